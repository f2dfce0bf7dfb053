package org.cardwright.profiles.desfire;

import java.util.List;
import java.util.stream.LongStream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * How much of a card a layout takes. NXP publishes only part of the costs, so this is a planning figure: the card's own
 * FreeMemory decides.
 */
public record MemoryEstimate(int bytes) {
    private static final Texts TEXTS = Texts.of(MemoryEstimate.class);
    private static final int UNIT = 32;
    private static final int APPLICATION = 96;
    private static final int TRANSACTION_MAC = 96;
    private static final double MARGIN = 0.1;

    private record CardSize(String name, int free) {}

    private static final List<CardSize> SIZES =
            List.of(new CardSize("2K", 2304), new CardSize("4K", 4864), new CardSize("8K", 7936));

    /** With every file, those that only some cards get included. */
    public static MemoryEstimate of(DesfireLayout layout) {
        return total(layout.applications().stream().mapToLong(application -> cost(application, application.files())));
    }

    public static MemoryEstimate of(DesfireImage image) {
        return total(image.applications().stream()
                .mapToLong(each -> cost(
                        each.application(),
                        each.files().stream().map(FileImage::file).toList())));
    }

    void report(YamlNode layout) {
        layout.note(TEXTS.get("memory", bytes, SIZES.stream().map(this::verdict).toList()));
        if (SIZES.stream().allMatch(size -> bytes > size.free() * (1 + MARGIN))) {
            layout.error(
                    TEXTS.get("memory.none", bytes, SIZES.get(SIZES.size() - 1).free()));
        }
    }

    private Message verdict(CardSize size) {
        if (bytes <= size.free() * (1 - MARGIN)) {
            return TEXTS.get("memory.fits", size.name());
        }
        return bytes > size.free() * (1 + MARGIN)
                ? TEXTS.get("memory.tooSmall", size.name())
                : TEXTS.get("memory.uncertain", size.name());
    }

    private static MemoryEstimate total(LongStream costs) {
        return new MemoryEstimate((int) Math.min(Integer.MAX_VALUE, costs.sum()));
    }

    private static long cost(Application application, List<DesfireFile> files) {
        return APPLICATION
                + (long) UNIT * application.keys().size()
                + (application.transactionMac().isPresent() ? TRANSACTION_MAC : 0)
                + files.stream().mapToLong(file -> UNIT + content(file)).sum();
    }

    private static long content(DesfireFile file) {
        return switch (file.type()) {
            case STANDARD -> rounded(file.size());
            case BACKUP -> 2 * rounded(file.size());
            case VALUE -> UNIT;
            case LINEAR, CYCLIC -> rounded((long) file.size() * file.records());
        };
    }

    private static long rounded(long size) {
        return (size + UNIT - 1) / UNIT * UNIT;
    }
}
