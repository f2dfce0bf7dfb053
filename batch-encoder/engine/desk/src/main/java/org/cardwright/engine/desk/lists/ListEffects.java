package org.cardwright.engine.desk.lists;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Quantity;

/** Says what a list does, from its lines of {@code card,product,number,argument}. */
final class ListEffects {
    private static final Texts TEXTS = Texts.of(ListEffects.class);
    private static final int CARD = 0;
    private static final int PRODUCT = 1;
    private static final int NUMBER = 2;
    private static final int ARGUMENT = 3;
    private static final int MAX_PRODUCTS = 20;

    // FNV-1a. Counting by 64-bit hashes keeps two million lines in little memory.
    private static final long HASH_START = 0xCBF29CE484222325L;
    private static final long HASH_PRIME = 0x100000001B3L;

    private ListEffects() {}

    static List<Message> of(ListKind kind, String lines) {
        return switch (kind) {
            case LAM ->
                List.of(TEXTS.get(
                        "list.does.lam",
                        cardsWithCode(lines, ListEntry.BLOCK),
                        cardsWithCode(lines, ListEntry.DEACTIVATE),
                        cardsWithCode(lines, ListEntry.REACTIVATE)));
            case SUSPENSIONS -> List.of(TEXTS.get("list.does.suspend", cards(entries(lines))));
            case RENEWALS -> List.of(TEXTS.get("list.does.renew", cards(entries(lines))));
            case LOADS -> loads(lines);
        };
    }

    static Message changes(String earlier, String lines) {
        long[] before = distinct(earlier.lines());
        long[] after = distinct(lines.lines());
        long same = Arrays.stream(after)
                .filter(line -> Arrays.binarySearch(before, line) >= 0)
                .count();
        return TEXTS.get("list.changes", after.length - same, before.length - same, same);
    }

    private static List<Message> loads(String lines) {
        List<Message> effects = new ArrayList<>(List.of(TEXTS.get("list.does.load", cards(entries(lines)))));
        Map<Long, LongSummaryStatistics> products = entries(lines)
                .collect(Collectors.groupingBy(
                        entry -> Long.parseLong(entry[PRODUCT]),
                        TreeMap::new,
                        Collectors.summarizingLong(entry -> Long.parseLong(entry[ARGUMENT]))));
        products.entrySet().stream()
                .limit(MAX_PRODUCTS)
                .forEach(product -> effects.add(TEXTS.get(
                        "list.does.product",
                        product.getKey(),
                        product.getValue().getCount(),
                        Quantity.cents(product.getValue().getSum()).text(),
                        product.getValue().getSum())));
        long skipped = lines.lines().count()
                - distinct(entries(lines)
                                .filter(entry -> !entry[NUMBER].equals("0"))
                                .map(entry -> String.join(",", entry[CARD], entry[PRODUCT], entry[NUMBER])))
                        .length;
        if (skipped > 0) {
            effects.add(TEXTS.get("list.does.skip", skipped));
        }
        return effects;
    }

    private static int cardsWithCode(String lines, int code) {
        String ending = "," + code;
        return cards(lines.lines().filter(line -> line.endsWith(ending)).map(line -> line.split(",", -1)));
    }

    private static int cards(Stream<String[]> entries) {
        return distinct(entries.map(entry -> entry[CARD])).length;
    }

    private static Stream<String[]> entries(String lines) {
        return lines.lines().map(line -> line.split(",", -1));
    }

    /** Sorted. */
    private static long[] distinct(Stream<String> texts) {
        long[] hashes = texts.mapToLong(
                        text -> text.chars().asLongStream().reduce(HASH_START, (hash, c) -> (hash ^ c) * HASH_PRIME))
                .sorted()
                .toArray();
        return IntStream.range(0, hashes.length)
                .filter(i -> i == 0 || hashes[i] != hashes[i - 1])
                .mapToLong(i -> hashes[i])
                .toArray();
    }
}
