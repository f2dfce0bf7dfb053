package org.cardwright.engine.samav2;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.samav2.DeliverySession;
import org.cardwright.chips.samav2.KeyEntry;
import org.cardwright.chips.samav2.KeyRef;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.chips.samav2.UsageCounter;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.samav2.SamAv2Layout;
import org.cardwright.profiles.samav2.SamAv2Layout.CardMaster;

/**
 * One SAM's way from its delivery state to its profile. Until its host key goes in, last, entry 0 holds a loading key
 * that follows from the host key and the profile. So a SAM that is pulled half way is open to nobody, and cannot be
 * finished as another kind with this one's keys left inside.
 */
final class SamLoading implements Candidate {
    private static final Texts TEXTS = Texts.of(SamLoading.class);

    private enum Stage {
        /** An AV2 in AV1 mode, with the delivered key or, after a pull, the loading key; or an AV3 not yet activated. */
        DELIVERED,
        /** An AV3 that was pulled between its activation and the loading key. */
        ACTIVATED,
        LOADING,
        FINISHED
    }

    private final CardLink link;
    private final SamAv2 sam;
    private final SamVersion version;
    private final BoundProfile profile;
    private final SamAv2Layout layout;
    private final Map<String, ClearKey> masters;
    private Stage stage = Stage.DELIVERED;

    /** The session that the inspection opened, in which the loading goes on. */
    private Optional<DeliverySession> inspected = Optional.empty();

    private SamLoading(
            CardLink link, SamAv2 sam, SamVersion version, BoundProfile profile, Map<String, ClearKey> masters) {
        this.link = link;
        this.sam = sam;
        this.version = version;
        this.profile = profile;
        this.layout = profile.layout(SamAv2Layout.class);
        this.masters = masters;
    }

    /** The masters go by label, and stay the lender's. */
    static SamLoading meet(CardLink link, BoundProfile profile, Map<String, ClearKey> masters)
            throws CardException, Rejection {
        SamAv2 sam = new SamAv2(link);
        SamVersion version =
                sam.version().orElseThrow(() -> new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("chip.other")));
        // Nothing protects the UID, and host keys derived from a garbled one could never be found again.
        if (!sam.version().equals(Optional.of(version))) {
            throw MalformedReplyException.unsteady("SAM GetVersion");
        }
        return new SamLoading(link, sam, version, profile, masters);
    }

    @Override
    public Uid uid() {
        return version.uid();
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        // A garbled challenge looks like a wrong key, so a SAM is called a stranger's only at the second try.
        for (int attempt = 0; attempt < 2; attempt++) {
            Optional<Stage> found = findStage(job);
            if (found.isPresent()) {
                stage = found.get();
                return;
            }
        }
        throw foreign();
    }

    private Optional<Stage> findStage(CardJob job) throws CardException, Rejection {
        if (!version.av2Mode() && version.av3()) {
            // Only the activation itself can prove the delivered key, and it changes nothing if that is wrong.
            return Optional.of(Stage.DELIVERED);
        }
        if (!version.av2Mode()) {
            inspected = sam.openAsDelivered();
            // In AV1 mode the loading key can be proved only by the switch itself.
            return inspected.isPresent() || job.resumed() ? Optional.of(Stage.DELIVERED) : Optional.empty();
        }
        if (sam.holdsHostKey(KeyRef.MASTER, hostKey(job.keys()))) {
            if (firstOtherEntry().isPresent()) {
                throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("otherKind"));
            }
            return Optional.of(Stage.FINISHED);
        }
        try (Secret loadingKey = loadingKey(job.keys())) {
            if (sam.holdsHostKey(KeyRef.MASTER, loadingKey)) {
                return Optional.of(Stage.LOADING);
            }
        }
        // One that somebody else activated may hold their keys.
        boolean ours = version.av3() && job.resumed() && sam.holdsHostKey(KeyRef.MASTER, zeroKey());
        return ours ? Optional.of(Stage.ACTIVATED) : Optional.empty();
    }

    @Override
    public void write(CardJob job) throws CardException, Rejection {
        if (stage != Stage.FINISHED) {
            load(job.keys());
        }
    }

    void load(CardKeys keys) throws CardException, Rejection {
        try (Secret loadingKey = loadingKey(keys)) {
            if (stage != Stage.LOADING && version.av3()) {
                activate(loadingKey);
            } else if (stage == Stage.DELIVERED) {
                leaveAv1Mode(loadingKey);
            }
            if (!sam.authenticate(KeyRef.MASTER, loadingKey)) {
                throw MalformedReplyException.wrongProof("SAM AuthenticateHost");
            }
        }
        KeyRef limitsKey = SamEntries.limitsKey(layout);
        sam.changeKeyEntry(limitsKey.entry(), KeyEntry.hostKey(limitsKey.version()), limitsKey(keys));
        for (CardMaster key : layout.cardMasters()) {
            // The limit goes first, so that no key is ever without one. Once handed over, a counter is done.
            if (stage != Stage.LOADING
                    || !sam.counter(key.counter()).changedBy().equals(limitsKey)) {
                sam.changeCounter(key.counter(), key.limit(), limitsKey);
            }
            sam.changeKeyEntry(key.entry(), SamEntries.entry(key), master(key).material());
        }
        if (layout.factoryKeys().isPresent()) {
            Secret zeros = zeroKey();
            sam.changeKeyEntry(layout.factoryKeys().get().desEntry(), KeyEntry.factoryKey(false), zeros);
            sam.changeKeyEntry(layout.factoryKeys().get().aesEntry(), KeyEntry.factoryKey(true), zeros);
        }
        sam.changeKeyEntry(KeyRef.MASTER.entry(), KeyEntry.samMaster(), hostKey(keys));
    }

    /** An AV3 is activated under its delivered key, which the loading key replaces before any other goes in. */
    private void activate(Secret loadingKey) throws CardException, Rejection {
        boolean active = stage == Stage.ACTIVATED;
        for (int attempt = 0; attempt < 2 && !active; attempt++) {
            active = sam.switchToAv2(zeroKey());
        }
        if (!active) {
            throw foreign();
        }
        if (!sam.authenticate(KeyRef.MASTER, zeroKey())) {
            throw MalformedReplyException.wrongProof("SAM AuthenticateHost");
        }
        sam.changeKeyEntry(KeyRef.MASTER.entry(), KeyEntry.samMaster(), loadingKey);
    }

    private static Secret zeroKey() {
        return Secret.owning(new byte[KeyAlgorithm.AES128.keyLength()]);
    }

    /** The switch cannot be undone, yet it comes first: what it does to other entries is not public. */
    private void leaveAv1Mode(Secret loadingKey) throws CardException, Rejection {
        for (int attempt = 0; attempt < 2; attempt++) {
            Optional<DeliverySession> delivered = inspected.isPresent() ? inspected : sam.openAsDelivered();
            inspected = Optional.empty();
            if (delivered.isPresent()) {
                try (DeliverySession session = delivered.get()) {
                    session.setMasterKey(loadingKey);
                }
            }
            if (sam.switchToAv2(loadingKey)) {
                return;
            }
        }
        throw foreign();
    }

    /** Card keys are proved while no protection is on, and the settings are then read under it. */
    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        KeyRef limitsKey = SamEntries.limitsKey(layout);
        require(sam.holdsHostKey(limitsKey, limitsKey(job.keys())), "readBack.key", limitsKey.entry());
        for (CardMaster key : layout.cardMasters()) {
            require(SamEntries.holds(link, key, master(key)), "readBack.key", key.entry());
        }
        require(sam.authenticate(KeyRef.MASTER, hostKey(job.keys())), "readBack.key", KeyRef.MASTER.entry());
        OptionalInt other = firstOtherEntry();
        require(other.isEmpty(), "readBack.entry", other.orElse(0));
        for (CardMaster key : layout.cardMasters()) {
            UsageCounter counter = sam.counter(key.counter());
            require(
                    counter.limit() == key.limit() && counter.changedBy().equals(limitsKey),
                    "readBack.counter",
                    key.counter());
        }
    }

    private OptionalInt firstOtherEntry() throws CardException {
        for (Map.Entry<Integer, KeyEntry> wanted : SamEntries.all(layout).entrySet()) {
            if (!sam.keyEntry(wanted.getKey()).equals(wanted.getValue())) {
                return OptionalInt.of(wanted.getKey());
            }
        }
        return OptionalInt.empty();
    }

    private Secret hostKey(CardKeys keys) {
        return keys.get(layout.hostKey().name());
    }

    private Secret limitsKey(CardKeys keys) {
        return keys.get(layout.limitsKey().name());
    }

    private Secret loadingKey(CardKeys keys) {
        try (BlockKey host = BlockKey.aes(hostKey(keys).expose())) {
            return Secret.owning(host.cmac(host.zeroBlock(), profile.digest().toArray()));
        }
    }

    private ClearKey master(CardMaster key) {
        return Objects.requireNonNull(masters.get(key.master().label()));
    }

    private static void require(boolean holds, String finding, int number) throws Rejection {
        if (!holds) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get(finding, number));
        }
    }

    private static Rejection foreign() {
        return new Rejection(RejectReason.FOREIGN_KEYS, TEXTS.get("foreign"));
    }

    @Override
    public void close() {
        inspected.ifPresent(DeliverySession::close);
        sam.close();
    }
}
