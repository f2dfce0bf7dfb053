package org.cardwright.engine.order;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;

/** Says which serials an order has, and which it leaves out between them. */
final class SerialRanges {
    private static final Texts TEXTS = Texts.of(SerialRanges.class);
    private static final int MAX_LISTED = 8;

    private SerialRanges() {}

    static List<Message> describe(LongStream serials) {
        // With the sign bit flipped, unsigned numbers sort as signed ones.
        long[] sorted = serials.map(bits -> bits ^ Long.MIN_VALUE)
                .sorted()
                .map(bits -> bits ^ Long.MIN_VALUE)
                .toArray();
        List<String> ranges = new ArrayList<>();
        List<String> gaps = new ArrayList<>();
        int count = 0;
        int start = 0;
        for (int i = 0; i < sorted.length; i++) {
            boolean last = i + 1 == sorted.length;
            if (last || sorted[i + 1] != sorted[i] + 1) {
                list(ranges, sorted[start], sorted[i]);
                if (!last) {
                    list(gaps, sorted[i] + 1, sorted[i + 1] - 1);
                }
                count++;
                start = i + 1;
            }
        }
        return List.of(
                TEXTS.get("summary.ranges", sorted.length, count, ranges),
                gaps.isEmpty() ? TEXTS.get("summary.noGaps") : TEXTS.get("summary.gaps", count - 1, gaps));
    }

    private static void list(List<String> listed, long first, long last) {
        if (listed.size() < MAX_LISTED) {
            listed.add(new Serial(first) + (first == last ? "" : "-" + new Serial(last)));
        } else if (listed.size() == MAX_LISTED) {
            listed.add("...");
        }
    }
}
