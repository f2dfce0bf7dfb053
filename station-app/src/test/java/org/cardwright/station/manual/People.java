package org.cardwright.station.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.cardwright.testing.SoftHsm;

/** The sample people of the manual, who answer whatever the terminal asks. */
final class People {
    private static final Pattern SHEET = Pattern.compile("Holder: (\\S+)\\R(?s:.*?)\\R\\R((?: {4}[0-9A-Z ]+\\R)+)");
    private static final Pattern AT_KEYBOARD = Pattern.compile("Step \\d+ of \\d+, [^(:]*\\(([^)]+)\\)");

    private final Map<String, String> sheets = new HashMap<>();
    private int envelopes;
    private String lastResult = "";

    /** A code is typed by the command after the one that printed it. */
    void see(String result) {
        lastResult = result.strip();
    }

    String answer(String prompt, String screen) {
        SHEET.matcher(screen)
                .results()
                .forEach(sheet -> sheets.put(sheet.group(1), sheet.group(2).replaceAll("\\s", "")));
        String question = prompt.replaceFirst(": $", "");
        String lastWord = question.substring(question.lastIndexOf(' ') + 1);

        return switch (question.replaceFirst("[ ,].*", "")) {
            case "Password", "New" -> "the words of " + lastWord;
            case "Passphrase" -> "the words of vault";
            case "Once" ->
                answer(screen.lines().reduce((earlier, later) -> later).orElseThrow(), "");
            case "PIN" -> SoftHsm.PIN;
            case "Code", "Secret" -> lastResult;
            case "Name" -> seat(question.replaceFirst("Name of ", ""), screen);
            case "Number" -> "sample " + ++envelopes;
            case "Sheet", "Share" ->
                sheets.get(AT_KEYBOARD
                        .matcher(screen)
                        .results()
                        .reduce((earlier, later) -> later)
                        .orElseThrow()
                        .group(1));
            default -> {
                assertThat(question)
                        .as("a question that they know, after:%n%s", screen)
                        .containsIgnoringCase("press Enter");
                yield "";
            }
        };
    }

    private static String seat(String title, String screen) {
        assertThat(title).as("a seat in a ceremony, after:%n%s", screen).matches("Leader|Witness|Custodian \\d");
        return switch (title) {
            case "Leader" -> "sample-officer";
            case "Witness" -> "sample-auditor";
            default -> "sample-" + title.toLowerCase(Locale.ROOT).replace(' ', '-');
        };
    }
}
