package org.cardwright.station.cli.profile;

import java.io.IOException;
import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.ProfileCheck;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code profile check}. */
@Command(
        name = "check",
        description = {
            "Names each mistake in a profile with its line, says which card sizes it fits, and warns of irreversible settings and unset parameters.",
            "Exits with 1 if there is a mistake. Needs no home; with one, it applies the home's parameters."
        })
final class CheckProfileCommand extends StationCommand {
    @Mixin
    private ProfileArgument argument = new ProfileArgument();

    @Option(names = "--json", description = "Prints it as JSON.")
    private boolean json;

    record Line(String severity, int line, String message) {}

    record Report(boolean usable, @Nullable Bytes digest, List<Line> findings) {}

    @Override
    protected int run(Invocation invocation) throws IOException {
        ProfileCheck check = Profiles.check(
                argument.source(invocation), profile -> ProfileArgument.storedValues(invocation, profile));
        if (json) {
            List<Line> lines = check.findings().stream()
                    .map(finding -> new Line(
                            finding.severity().title().toString(),
                            finding.line(),
                            finding.message().toString()))
                    .toList();
            invocation
                    .terminal()
                    .json(new Report(
                            check.profile().isPresent(),
                            check.profile().map(Profile::digest).orElse(null),
                            lines));
        } else {
            print(invocation.terminal(), check);
        }
        return check.profile().isPresent() ? DONE : CHECK_FAILED;
    }

    private void print(Terminal terminal, ProfileCheck check) {
        check.profile()
                .ifPresent(profile -> terminal.say("%s: %s (chip: %s)\nSHA-256 %s\n"
                        .formatted(
                                profile.name(), profile.title(), profile.chip().id(), profile.digest())));
        check.findings().forEach(finding -> terminal.say(finding.describe()));
        if (check.profile().isPresent()) {
            terminal.say("\nOK, with " + count(check, Finding.Severity.WARNING) + ".");
        } else {
            terminal.note("cardwright: %s cannot be used: %s, the first on line %d."
                    .formatted(
                            argument.word(),
                            count(check, Finding.Severity.ERROR),
                            check.findings().get(0).line()));
        }
    }

    private static String count(ProfileCheck check, Finding.Severity severity) {
        long count = check.findings().stream()
                .filter(finding -> finding.severity() == severity)
                .count();
        return count + " " + severity.title() + (count == 1 ? "" : "s");
    }
}
