package org.cardwright.station.cli.ceremony;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.station.Cardwright;
import org.cardwright.station.Cli;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;

/** Sample people at the terminal: standard input that answers whichever question was last asked. */
public final class Conversation extends InputStream {
    private static final Pattern STEP = Pattern.compile("Step (\\d+) of \\d+, ([A-Za-z ]+\\d*)");
    private static final Pattern SHEET =
            Pattern.compile("Holder: (\\S+)\\R(?s:.*?)  Check value: (\\w{6})(?s:.*?)\\R\\R((?: {4}[0-9A-Z ]+\\R)+)");

    /** Each person's secret and its check value, by kind of sheet and name. */
    public final Map<String, List<String>> sheets = new HashMap<>();

    /** Said once each, in place of the usual answer at that step. */
    final Map<Integer, String> asides = new HashMap<>();

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private String lastSheet;
    private InputStream line = InputStream.nullInputStream();

    /** Has this line ready before the first question, as for a token's PIN. */
    public Conversation typingFirst(String text) {
        line = new ByteArrayInputStream((text + "\n").getBytes(StandardCharsets.UTF_8));
        return this;
    }

    public Cli.Result run(Cli cli, Object... arguments) {
        return runCommand(cli, "ceremony", arguments);
    }

    public Cli.Result runCommand(Cli cli, String command, Object... arguments) {
        screen.reset();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int exit = Cardwright.run(
                new Invocation(new Terminal(this, out, screen)),
                Stream.concat(Stream.of("--home", cli.home(), command), Stream.of(arguments))
                        .map(String::valueOf)
                        .toArray(String[]::new));
        return new Cli.Result(exit, out.toString(StandardCharsets.UTF_8), screen.toString(StandardCharsets.UTF_8));
    }

    @Override
    public int read() throws IOException {
        if (line.available() == 0) {
            line = new ByteArrayInputStream((answer() + "\n").getBytes(StandardCharsets.UTF_8));
        }
        return line.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        bytes[offset] = (byte) read();
        return 1;
    }

    /** The sample network's key that is typed at that step. */
    static String sectorKey(int step) {
        return "5A4B3C2D1E%02X".formatted(step);
    }

    private String answer() {
        String seen = screen.toString(StandardCharsets.UTF_8);
        SHEET.matcher(seen)
                .results()
                .forEach(sheet -> sheets.put(
                        (sheet.group(3).contains("MS1") ? "share " : "component ") + sheet.group(1),
                        List.of(sheet.group(3).replaceAll("\\s+", " "), sheet.group(2))));
        SHEET.matcher(seen)
                .results()
                .forEach(sheet -> lastSheet = sheet.group(3).replaceAll("\\s+", " "));
        MatchResult step =
                STEP.matcher(seen).results().reduce((earlier, later) -> later).orElseThrow();
        String person =
                "sample-" + step.group(2).strip().toLowerCase(Locale.ROOT).replace(' ', '-');
        String question = seen.lines().reduce((earlier, later) -> later).orElseThrow();
        String aside = asides.remove(Integer.valueOf(step.group(1)));
        if (aside != null) {
            return aside;
        }
        return switch (question.substring(0, question.indexOf(' '))) {
            case "Exception," -> "Someone came in.";
            case "Name" -> person;
            case "Number" -> "bag " + step.group(1);
            case "Sheet" -> lastSheet;
            case "Share" -> sheets.get("share " + person).get(0);
            case "Component" -> sheets.get("component " + person).get(0);
            case "Its" -> sheets.get("component " + person).get(1);
            case "Sector", "The" -> sectorKey(Integer.parseInt(step.group(1)));
            default -> "";
        };
    }
}
