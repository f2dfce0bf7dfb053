package org.cardwright.chips.pcsc;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.chips.reader.internal.KernelDriver;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;

/**
 * The readers plugged into this computer. Every call asks the service afresh, so readers may come and go and the
 * service may start late or restart. Thread-safe.
 */
public final class PcscReaders {
    private static final Texts TEXTS = Texts.of(PcscReaders.class);

    private static final Pattern CONTACTLESS = Pattern.compile("\\[.*\\b(PICC|CL|Contactless)\\b.*]");

    private PcscReaders() {}

    /**
     * Names the readers that are plugged in now.
     *
     * @throws Outage while the service is down or not installed
     */
    public static List<String> names() {
        try (PcscContext context = PcscContext.open()) {
            return context.terminals().stream()
                    .map(terminal -> terminal.getName())
                    .toList();
        }
    }

    /**
     * Gives the full name of the plugged-in reader that has this name, or else this text in its name in any case.
     * Of the slots of one dual reader, it gives the contactless one.
     *
     * @throws Refusal if there is no such reader, or more than one
     */
    public static String resolve(String nameOrPart) {
        return resolve(nameOrPart, names());
    }

    static String resolve(String nameOrPart, List<String> names) {
        if (names.contains(nameOrPart)) {
            return nameOrPart;
        }
        if (names.isEmpty()) {
            throw new Outage(KernelDriver.problem().orElseGet(() -> TEXTS.get("reader.none")));
        }
        String part = nameOrPart.toLowerCase(Locale.ROOT);
        List<String> matches = names.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(part))
                .toList();
        if (matches.isEmpty()) {
            throw TEXTS.notReady("reader.unknown", nameOrPart, quoted(names));
        }
        List<String> contactless = matches.stream()
                .filter(name -> CONTACTLESS.matcher(name).find())
                .toList();
        if (contactless.size() == 1
                && matches.stream().map(PcscReaders::device).distinct().count() == 1) {
            return contactless.get(0);
        }
        if (matches.size() > 1) {
            throw TEXTS.badInput("reader.ambiguous", nameOrPart, quoted(matches));
        }
        return matches.get(0);
    }

    /** The reader of exactly this name. It need not be there yet: until it is, waiting for a card is an outage. */
    public static CardReader open(String name) {
        return new PcscReader(name);
    }

    /** pcsc-lite names a slot after its device, then its interface in brackets. */
    private static String device(String name) {
        return name.replaceFirst(" \\[.*", "");
    }

    private static List<String> quoted(List<String> names) {
        return names.stream().map(name -> '"' + name + '"').toList();
    }
}
