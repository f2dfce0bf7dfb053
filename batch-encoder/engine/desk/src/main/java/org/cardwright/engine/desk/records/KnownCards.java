package org.cardwright.engine.desk.records;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.station.Station;
import org.jspecify.annotations.Nullable;

/** Each card's last known state and unfinished steps, which hold its holder's data and so are kept encrypted. */
public final class KnownCards implements AutoCloseable {
    /** A card as it was last read here. */
    public record Known(Snapshot card, Instant seen) {}

    private final Supplier<EncryptedFiles> opener;
    private @Nullable EncryptedFiles files;

    private KnownCards(Supplier<EncryptedFiles> opener) {
        this.opener = opener;
    }

    public static KnownCards of(Station station) {
        return station.service(KnownCards.class, unused -> new KnownCards(() -> new EncryptedFiles(station)));
    }

    public Optional<Known> last(String profile, Uid uid) {
        return files().load(cardFile(profile, uid), Known.class);
    }

    public void remember(String profile, Snapshot card, Instant seen) {
        files().store(cardFile(profile, card.uid()), new Known(card, seen));
    }

    /** Finds a card that another station encoded. */
    public Optional<Uid> bySerial(String profile, Serial serial) {
        return files().load(serialFile(profile, serial), Uid.class);
    }

    public void noteSerial(String profile, Serial serial, Uid uid) {
        files().store(serialFile(profile, serial), uid);
    }

    public void forget(String profile, Uid uid) {
        files().delete(cardFile(profile, uid));
    }

    public Optional<Pending> pending(String profile, Uid uid) {
        return files().load(pendingFile(profile, uid), Pending.class);
    }

    public void keepPending(String profile, Pending pending) {
        files().store(pendingFile(profile, pending.card().uid()), pending);
    }

    public void dropPending(String profile, Uid uid) {
        files().delete(pendingFile(profile, uid));
    }

    /** The card on which the holder of this document was last given a concession. */
    public Optional<Uid> concessionCard(String profile, String document) {
        return files().load(holderFile(profile, document), Uid.class);
    }

    public void noteConcession(String profile, String document, Uid uid) {
        files().store(holderFile(profile, document), uid);
    }

    public void forgetConcession(String profile, String document) {
        files().delete(holderFile(profile, document));
    }

    @Override
    public synchronized void close() {
        if (files != null) {
            files.close();
        }
    }

    /** Opened at first use: their key comes from the vault, and some of the desk's work is done with the vault locked. */
    private synchronized EncryptedFiles files() {
        if (files == null) {
            files = opener.get();
        }
        return files;
    }

    private static String cardFile(String profile, Uid uid) {
        String hex = uid.toString();
        return "cards/" + profile + "/" + hex.substring(hex.length() - 2) + "/" + hex;
    }

    private static String serialFile(String profile, Serial serial) {
        return "serials/" + profile + "/" + (serial.bits() & 0xFF) + "/" + serial;
    }

    private static String pendingFile(String profile, Uid uid) {
        return "pending/" + profile + "-" + uid;
    }

    private String holderFile(String profile, String document) {
        String name = files().opaqueName(
                        profile + "/" + document.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", ""));
        return "holders/" + name.substring(0, 2) + "/" + name;
    }
}
