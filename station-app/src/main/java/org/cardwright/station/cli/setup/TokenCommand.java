package org.cardwright.station.cli.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.keys.internal.TokenQualifier;
import org.cardwright.engine.keys.internal.TokenReport;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code token} commands. */
@Command(name = "token", description = "Tries a PKCS#11 token.", subcommands = TokenCommand.Qualify.class)
public final class TokenCommand {
    @Command(
            name = "qualify",
            description =
                    "Tries each operation with throw-away keys, and says which profiles and ceremonies the token can"
                            + " serve. It needs no home, and leaves nothing on the token.")
    static final class Qualify extends StationCommand {
        @Mixin
        private TokenOptions options = new TokenOptions();

        @Option(names = "--json", description = "Prints JSON.")
        private boolean json;

        @Override
        protected int run(Invocation invocation) throws IOException {
            TokenChoice token = options.choice();
            List<Profile> profiles = Profiles.allBuiltIn();
            if (invocation.hasHome()) {
                Ceremonies.requireMayLoad(invocation.home(), Path.of(token.library()));
                profiles = new StationProfiles(invocation.home()).all();
            }
            token.requirePresent();
            TokenReport report;
            try (Secret pin =
                    invocation.pin(invocation.hasHome() && invocation.home().isRehearsal(), token)) {
                report = TokenQualifier.run(token, pin, profiles, invocation.progress("Trying the token"));
            }
            if (json) {
                invocation.terminal().json(fields(report));
            } else {
                print(invocation.terminal(), report);
            }
            return report.isUsable() ? DONE : CHECK_FAILED;
        }

        private static void print(Terminal terminal, TokenReport report) {
            terminal.say(report.token().title());
            terminal.say("Can hold a station's own keys: " + verdict(report.station()));
            terminal.say("Card keys derived in a second: " + report.cardKeysPerSecond());
            report.adaptations().forEach(terminal::say);
            table(
                    terminal,
                    List.of("KIND", "IMPORT", "GENERATE"),
                    report.kinds().stream()
                            .map(kind -> List.of(
                                    kind.algorithm().id(), yesOrNo(kind.importing()), yesOrNo(kind.generating()))));
            table(
                    terminal,
                    List.of("CEREMONY", "POSSIBLE"),
                    report.ceremonies().stream().map(Qualify::row));
            table(
                    terminal,
                    List.of("PROFILE", "POSSIBLE"),
                    report.profiles().stream().map(Qualify::row));
            report.kinds().stream()
                    .flatMap(kind -> Stream.concat(kind.importing().stream(), kind.generating().stream()))
                    .forEach(terminal::note);
        }

        private static void table(Terminal terminal, List<String> header, Stream<List<String>> rows) {
            terminal.say("");
            terminal.table(Stream.concat(Stream.of(header), rows).toList());
        }

        private static List<String> row(TokenReport.Service service) {
            return List.of(service.name(), verdict(service.obstacle()));
        }

        private static String yesOrNo(Optional<Message> obstacle) {
            return obstacle.isEmpty() ? "yes" : "no";
        }

        private static String verdict(Optional<Message> obstacle) {
            return yesOrNo(obstacle) + obstacle.map(why -> ". " + why).orElse("");
        }

        private static Map<String, Object> fields(TokenReport report) {
            Map<String, Object> kinds = new LinkedHashMap<>();
            report.kinds()
                    .forEach(kind -> kinds.put(
                            kind.algorithm().id(),
                            Map.of("import", outcome(kind.importing()), "generate", outcome(kind.generating()))));
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("label", report.token().label());
            fields.put("model", report.token().model());
            fields.put("station", outcome(report.station()));
            fields.put("cardKeysPerSecond", report.cardKeysPerSecond());
            fields.put(
                    "adaptations",
                    report.adaptations().stream().map(Message::toString).toList());
            fields.put("kinds", kinds);
            fields.put("ceremonies", outcomes(report.ceremonies()));
            fields.put("profiles", outcomes(report.profiles()));
            return fields;
        }

        private static Map<String, Object> outcomes(List<TokenReport.Service> services) {
            Map<String, Object> byName = new LinkedHashMap<>();
            services.forEach(service -> byName.put(service.name(), outcome(service.obstacle())));
            return byName;
        }

        private static Map<String, Object> outcome(Optional<Message> obstacle) {
            return obstacle.map(why -> Map.<String, Object>of("possible", false, "reason", why.toString()))
                    .orElse(Map.of("possible", true));
        }
    }
}
