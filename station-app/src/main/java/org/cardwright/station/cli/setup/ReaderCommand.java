package org.cardwright.station.cli.setup;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.common.Outage;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code reader}. */
@Command(
        name = "reader",
        description = "Lists, names and qualifies the card readers.",
        subcommands = {ReaderCommand.ListReaders.class, ReaderCommand.Name.class, QualifyCommand.class})
public final class ReaderCommand {
    static List<List<String>> rows(AttachedReaders attached) {
        List<List<String>> rows = new ArrayList<>();
        for (AttachedReaders.Reader reader : attached.readers()) {
            String state = reader.hasTwin() ? "connected; has a twin with no serial" : "connected";
            rows.add(List.of(reader.isNamed() ? reader.name() : "-", reader.systemName(), state));
        }
        attached.missing().forEach(name -> rows.add(List.of(name, "-", "unplugged")));
        return rows;
    }

    @Command(name = "list", description = "Lists the readers that are plugged in, and the named ones that are not.")
    static final class ListReaders extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            AttachedReaders attached = AttachedReaders.of(invocation.home());
            attached.problem().ifPresent(problem -> {
                throw new Outage(problem);
            });
            List<List<String>> rows = rows(attached);
            rows.add(0, List.of("NAME", "READER", "STATE"));
            invocation.terminal().table(rows);
            return DONE;
        }
    }

    @Command(
            name = "name",
            description = "Gives a reader the name on its label, which --reader then accepts. For an administrator.")
    static final class Name extends StationCommand {
        @Parameters(paramLabel = "NAME", description = "Up to 24 characters. An empty one takes the name away.")
        private String name = "";

        @Option(
                names = "--reader",
                paramLabel = "READER",
                description = "Which reader. Default: the one on which a card is laid next.")
        private @Nullable String reader;

        @Override
        protected int run(Invocation invocation) {
            StationSettings settings = new StationSettings(invocation.station());
            Actor actor = invocation.actor();
            String systemName;
            if (reader == null) {
                Runnable prompt =
                        () -> invocation.terminal().note("Lay any card on the reader that is to be " + name + "...");
                systemName =
                        settings.readerThatGetsACard(actor, prompt, (done, total) -> invocation.requireNotStopped());
            } else {
                systemName = AttachedReaders.resolve(invocation.home(), reader);
            }
            settings.nameReader(actor, systemName, name);
            invocation
                    .terminal()
                    .say(systemName + (name.isBlank() ? " has no name." : " is now " + name.strip() + "."));
            return DONE;
        }
    }
}
