package org.cardwright.authority.offline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.Block;
import org.cardwright.authority.protocol.Authority.Used;
import org.cardwright.authority.protocol.Authority.Welcome;
import org.cardwright.authority.protocol.Call;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.Dropped.Reason;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.MessagingKey;

/** A grant as a station reads it from a file. The blocks stay there, and are read when their cards come. */
public final class GrantFile {
    static final int BLOCK = 852;

    /** A block, and where its first card is in the grant's list. */
    public record Part(String grant, int offset, Block block) {}

    private final Path file;
    private final LinkTerms terms;
    private final MessagingKey key;
    private final Consumer<Dropped> drops;
    private final Map<RevocationKind, List<RevocationPage>> lists = new EnumMap<>(RevocationKind.class);
    private final List<Used> used = new ArrayList<>();
    private final List<Long> blockPositions = new ArrayList<>();
    private final GrantStatus status;
    private final Welcome welcome;

    /** Refuses a file that lacks a line, was changed before its blocks, or is for another station. */
    public GrantFile(Path file, LinkTerms terms, MessagingKey key, Consumer<Dropped> drops) {
        this.file = file;
        this.terms = terms;
        this.key = key;
        this.drops = drops;
        try (EnvelopeFile lines = new EnvelopeFile(file)) {
            status = lines.read(drops, () -> next(lines, Call.STATUS.answerType(), GrantStatus.class));
            welcome = lines.read(drops, () -> next(lines, Call.HELLO.answerType(), Welcome.class));
            lines.read(drops, () -> readRest(lines));
        }
    }

    /** Who a grant file claims to be from. */
    public static String sender(Path file) {
        try (EnvelopeFile lines = new EnvelopeFile(file)) {
            return lines.read(
                            dropped -> {}, () -> Envelope.parse(lines.nextLine().orElseThrow(lines::incomplete)))
                    .header()
                    .senderId();
        }
    }

    private GrantFile readRest(EnvelopeFile lines) {
        for (RevocationKind kind : RevocationKind.values()) {
            List<RevocationPage> pages = new ArrayList<>();
            do {
                pages.add(next(lines, kind.eventType(), RevocationPage.class));
            } while ((long) pages.size() * RevocationPage.MAX_ITEMS
                    < pages.get(0).total());
            lists.put(kind, pages);
        }
        int count = status.granted().count();
        for (int from = 0; from < count; from += CardList.PAGE_CARDS) {
            used.add(next(lines, Call.USED.answerType(), Used.class));
        }
        for (int from = 0; from < count; from += Authority.BLOCK_CARDS) {
            blockPositions.add(lines.position());
            if (lines.nextLine().isEmpty()) {
                throw lines.incomplete();
            }
        }
        return this;
    }

    private <T> T next(EnvelopeFile lines, int eventType, Class<T> type) {
        return payload(lines.nextLine().orElseThrow(lines::incomplete), eventType, type);
    }

    private <T> T payload(byte[] line, int eventType, Class<T> type) {
        Envelope.Authentic message = Envelope.parse(line).authenticate(terms.station(), key);
        if (message.header().eventType() != eventType) {
            throw new Dropped(Reason.MALFORMED, message.header());
        }
        return message.payload(type);
    }

    public GrantStatus status() {
        return status;
    }

    public Welcome welcome() {
        return welcome;
    }

    public List<RevocationPage> list(RevocationKind kind) {
        return List.copyOf(lists.getOrDefault(kind, List.of()));
    }

    public List<Used> used() {
        return List.copyOf(used);
    }

    /** Refuses if a block is changed or cut short, which opening does not notice. */
    public void checkBlocks() {
        for (int number = 0; number < blockPositions.size(); number++) {
            blockOf(number * Authority.BLOCK_CARDS);
        }
    }

    /** The block that holds the card at this place in the grant's list. */
    public Block blockOf(int index) {
        int number = index / Authority.BLOCK_CARDS;
        try (EnvelopeFile lines = new EnvelopeFile(file)) {
            return lines.read(drops, () -> {
                Part part = payload(
                        lines.lineAt(blockPositions.get(number)).orElseThrow(lines::incomplete), BLOCK, Part.class);
                if (!part.grant().equals(status.id()) || part.offset() != number * Authority.BLOCK_CARDS) {
                    throw new Dropped(Reason.FORGED, null);
                }
                return part.block();
            });
        }
    }
}
