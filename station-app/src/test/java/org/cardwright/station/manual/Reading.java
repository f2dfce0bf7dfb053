package org.cardwright.station.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cardwright.station.Cli;
import org.cardwright.testing.SoftHsm;

/** Someone who types the manual's commands at a {@link Computer}, one after the other, and checks what the page says. */
final class Reading {
    private static final Pattern PROGRAM = Pattern.compile("(?:\\./)?cardwright (.*?)(?: > (\\S+))?");

    /** The capitals that stand for something that an earlier command has printed. */
    private static final Map<String, Pattern> BLANKS = Map.of(
            "GRANT", Pattern.compile("\\b(G[0-9A-F]{10,})\\b"),
            "STATION", Pattern.compile("\\b(ST[0-9A-F]{12})\\b"),
            "RECORD", Pattern.compile("Print and sign (\\S+)/record\\.pdf"),
            "DIGEST", Pattern.compile("[Dd]igest +([0-9A-F]{64})"),
            "CSN", Pattern.compile("card read --uid (\\w+)"));

    /** Tools that ask the terminal itself for a secret, which is given them as an option. */
    private static final Map<String, String> SECRETS = Map.of(
            "softhsm2-util --init-token", " --pin " + SoftHsm.PIN + " --so-pin " + SoftHsm.OFFICER_PIN,
            "openssl genpkey", " -pass pass:sample-words",
            "openssl pkey", " -passin pass:sample-words");

    final Computer computer;

    private final Addresses addresses = new Addresses();
    private final StringBuilder seen = new StringBuilder();

    Reading(Computer computer) {
        this.computer = computer;
    }

    /** Types lines of the test's own, which read like those of a page, and gives the last one's result. */
    Cli.Result type(String lines) throws IOException, InterruptedException {
        Cli.Result last = null;
        for (String line : lines.lines().toList()) {
            last = follow(Step.of("", line));
        }
        return last;
    }

    Cli.Result follow(Step step) throws IOException, InterruptedException {
        String command = computer.readers.rename(addresses.redirect(fillIn(step.command())));
        Matcher program = PROGRAM.matcher(command);
        Cli.Result result = program.matches() ? run(step, program.group(1), program.group(2)) : shell(command);
        String screen = result.err().isEmpty() ? result.out() : result.err();
        assertThat(result.exit())
                .as("the exit code of %s, after:%n%s", command, screen)
                .isEqualTo(step.exitCode());
        assertThat(screen).as(command).doesNotContain("\tat ", "internal fault");
        step.prints().forEach(text -> assertThat(screen).as(command).contains(text));
        seen.append(screen);
        computer.people.see(result.out());
        return result;
    }

    private Cli.Result run(Step step, String arguments, String outputFile) throws IOException, InterruptedException {
        Run run = computer.start(arguments);
        if (Addresses.isServer(step.command())) {
            int port = addresses.await(step.command(), run);
            if (arguments.contains("sim serve")) {
                computer.readers.lay(0, port);
            }
            return new Cli.Result(0, "", run.shows("(?s)(.*)"));
        }
        if (arguments.matches(".*reader name \\S+")) {
            run.shows("(Lay any card)");
            computer.readers.lay(0, "desfire-ev1", Situations.FIRST_CARD);
        }
        Cli.Result result = run.end();
        if (outputFile != null) {
            Files.writeString(computer.file(outputFile), result.out());
        }
        return result;
    }

    /** Only tools that stay within the folder: any other command is for {@link Exemption}, or for this list. */
    private Cli.Result shell(String command) throws IOException, InterruptedException {
        assertThat(command)
                .as("a command that is run or exempt")
                .matches("(printf|sed|mkdir|openssl (genpkey|pkey|dgst)|softhsm2-util|xmlsec1) .*")
                .doesNotContain("cardwright --", "./cardwright", " /");
        return computer.shell(command
                + SECRETS.entrySet().stream()
                        .filter(tool -> command.startsWith(tool.getKey()))
                        .map(Map.Entry::getValue)
                        .collect(Collectors.joining()));
    }

    private String fillIn(String command) {
        return Pattern.compile("\\b(" + String.join("|", BLANKS.keySet()) + ")\\b")
                .matcher(command)
                .replaceAll(blank -> BLANKS.get(blank.group())
                        .matcher(seen)
                        .results()
                        .reduce((earlier, later) -> later)
                        .orElseThrow(() -> new AssertionError(
                                "Nothing before has printed the " + blank.group() + " of " + command))
                        .group(1));
    }
}
