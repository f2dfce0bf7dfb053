package org.cardwright.profiles.ultralight;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Layout;
import org.cardwright.profiles.OriginalityKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * A ticket whose balance is what its one-way counter still lacks of FFFFFF.
 *
 * @param fields of pages 04 to 0E; page 0F holds the signature
 * @param defaultBalance the clean amount for an order row that states none
 * @param locks lock bytes 0 and 1
 * @param originalityRequired a chip without NXP's signature is rejected
 */
public record TicketLayout(
        RecordLayout fields,
        int counter,
        String balanceColumn,
        String defaultBalance,
        CalypsoKey signatureKey,
        Bytes locks,
        boolean originalityRequired)
        implements Layout {
    public static final int FIRST_DATA_PAGE = 0x04;
    public static final int SIGNATURE_PAGE = 0x0F;
    public static final int FULL_COUNTER = 0xFFFFFF;
    private static final int PAGE_SIZE = 4;
    private static final Texts TEXTS = Texts.of(TicketLayout.class);

    public TicketLayout(
            RecordLayout fields,
            int counter,
            String balanceColumn,
            String defaultBalance,
            CalypsoKey signatureKey,
            Bytes locks) {
        this(fields, counter, balanceColumn, defaultBalance, signatureKey, locks, false);
    }

    /** Reads the {@code layout} of an {@code ultralight} profile. */
    public static TicketLayout parse(YamlNode layout, Scope scope) {
        YamlNode balance = layout.get("balance").required();
        String column = balance.get("from").oneOf(scope.columnNames());
        int size = (SIGNATURE_PAGE - FIRST_DATA_PAGE) * PAGE_SIZE;
        RecordLayout fields = RecordLayout.read(layout.get("fields").required(), size, scope);
        String defaultBalance = scope.column(column)
                .map(amounts -> readDefault(balance.get("default"), amounts, scope))
                .orElse("");
        YamlNode locks = layout.get("locks").required();
        Bytes lockBytes = Bytes.of(Bytes.concat(
                locks.get("byte-0").hex(1).toArray(), locks.get("byte-1").hex(1).toArray()));
        warnOfLockedPages(locks, lockBytes, layout.get("rewritten-from-page").integer(FIRST_DATA_PAGE, SIGNATURE_PAGE));
        return new TicketLayout(
                fields,
                balance.get("counter").integer(0, 2),
                column,
                defaultBalance,
                CalypsoKey.read(layout.get("signature"), scope),
                lockBytes,
                OriginalityKey.isRequired(layout));
    }

    /** None: a SAM signs, and the ticket holds no key. */
    @Override
    public List<KeySlot> keySlots() {
        return List.of();
    }

    @Override
    public TicketImage image(CardData card) {
        String stated = card.columns().getOrDefault(balanceColumn, "");
        String balance = stated.isEmpty() ? defaultBalance : stated;
        Map<String, String> columns = new HashMap<>(card.columns());
        columns.put(balanceColumn, balance);
        RecordData data = fields.fill(new CardData(card.uid(), card.serial(), columns, card.time()));
        return new TicketImage(
                this,
                data,
                FULL_COUNTER - new BigDecimal(balance).movePointRight(2).intValueExact(),
                locks);
    }

    /** Holds the column's values, and the default, to what a counter can stand for. */
    private static String readDefault(YamlNode node, Column column, Scope scope) {
        scope.checkColumn(column, clean -> withinRange(column, clean));
        return node.attempt(() -> withinRange(column, column.type().normalize(node.text())), "");
    }

    private static String withinRange(Column column, String clean) {
        long cents = column.type().cents(clean).orElse(0);
        if (cents < 1 || cents >= FULL_COUNTER) {
            throw TEXTS.badInput("balance.range");
        }
        return clean;
    }

    private static void warnOfLockedPages(YamlNode node, Bytes locks, int firstRewritten) {
        byte[] bytes = locks.toArray();
        int bits = (bytes[1] & 0xFF) << 8 | (bytes[0] & 0xFF);
        List<Integer> pages = IntStream.rangeClosed(firstRewritten, SIGNATURE_PAGE)
                .filter(page -> (bits >> page & 1) == 1)
                .boxed()
                .toList();
        if (!pages.isEmpty()) {
            int safe = bits & ((1 << firstRewritten) - 1);
            node.warn(TEXTS.get(
                    "locks.tooMany",
                    "%02X".formatted(bytes[0]),
                    "%02X".formatted(bytes[1]),
                    pages,
                    "%02X".formatted(safe & 0xFF),
                    "%02X".formatted(safe >> 8)));
        }
    }
}
