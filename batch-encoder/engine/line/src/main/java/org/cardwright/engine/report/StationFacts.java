package org.cardwright.engine.report;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Product;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.library.Profiles;

/** What an inspector asks of a station first: which it is, what it is doing, its vault, and its versions. */
public final class StationFacts {
    private static final Texts TEXTS = Texts.of(StationFacts.class);

    /** One line of it. */
    public record Fact(Message name, Message value) {}

    private StationFacts() {}

    public static List<Fact> of(Station station) {
        Message mode = station.isRehearsal() ? TEXTS.get("facts.rehearsal") : TEXTS.get("facts.production");
        Message platform = Message.verbatim("Java %s · %s %s"
                .formatted(Runtime.version(), System.getProperty("os.name"), System.getProperty("os.arch")));
        return List.of(
                new Fact(
                        TEXTS.get("facts.station"),
                        TEXTS.get("facts.pair", station.home().identity().stationId(), mode)),
                new Fact(TEXTS.get("facts.line"), line(Batches.of(station))),
                new Fact(TEXTS.get("facts.vault"), vault(station::vault)),
                new Fact(TEXTS.get("facts.profiles"), profiles(station.profiles())),
                new Fact(TEXTS.get("facts.version"), Message.verbatim(Product.NAME + " " + Product.VERSION)),
                new Fact(TEXTS.get("facts.platform"), platform),
                new Fact(TEXTS.get("facts.components"), TEXTS.get("facts.list", components())));
    }

    private static Message line(Batches batches) {
        return batches.latest()
                .map(Line::status)
                .filter(status -> !status.state().hasEnded())
                .map(status -> TEXTS.get("facts.encoding", status.profile(), status.batch()))
                .orElse(TEXTS.get("facts.idle"));
    }

    private static Message profiles(StationProfiles profiles) {
        List<String> installed = profiles.installedNames();
        int builtIn = Profiles.builtInNames().size();
        return installed.isEmpty()
                ? TEXTS.get("facts.builtIn", builtIn)
                : TEXTS.get("facts.installed", builtIn, installed);
    }

    private static Message vault(Supplier<Vault> vault) {
        try {
            return vault.get().describe().title();
        } catch (Refusal away) {
            return away.message();
        }
    }

    /** The libraries that touch keys and records, by the names of their files, which carry their versions. */
    private static List<String> components() {
        return Stream.of(
                        "org/bouncycastle/LICENSE.class",
                        "org/xipki/pkcs11/wrapper/Session.class",
                        "org/h2/Driver.class",
                        "org/jasypt/salt/SaltGenerator.class",
                        "javafx/scene/Node.class")
                .map(resource ->
                        String.valueOf(StationFacts.class.getClassLoader().getResource(resource)))
                .map(Pattern.compile("([^/]+)\\.jar!")::matcher)
                .filter(Matcher::find)
                .map(jar -> jar.group(1))
                .toList();
    }
}
