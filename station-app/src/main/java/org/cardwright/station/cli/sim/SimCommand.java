package org.cardwright.station.cli.sim;

import java.util.Iterator;
import org.cardwright.common.Uid;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.batch.TimingOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sim}. */
@Command(name = "sim", description = "Offers simulated cards to other programs.", subcommands = SimCommand.Serve.class)
public final class SimCommand {
    private static final int HIGHEST_PORT = 65_535;

    static final class ChipIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SimulatedChips.ids().iterator();
        }
    }

    static final class Endpoint {
        @Option(names = "--port", paramLabel = "N", description = "Listens on this loopback port; 0 picks a free one.")
        private @Nullable Integer listen;

        @Option(
                names = "--connect",
                paramLabel = "N",
                description = "Connects to this loopback port, where vpcd waits.")
        private int connect;

        VpcdServer open() {
            return listen != null ? VpcdServer.listen(listen) : VpcdServer.connect(connect);
        }

        boolean isValid() {
            return listen != null ? listen >= 0 && listen <= HIGHEST_PORT : connect > 0 && connect <= HIGHEST_PORT;
        }
    }

    @Command(
            name = "serve",
            description = "Serves a simulated card in vpcd framing, one client after another, until stopped.",
            sortOptions = false)
    static final class Serve extends StationCommand {
        @Option(
                names = "--uid",
                paramLabel = "HEX",
                required = true,
                description = "The card; an unknown UID is a blank.")
        private Uid uid = Uid.of(new byte[0]);

        @Option(
                names = "--chip",
                paramLabel = "C",
                completionCandidates = ChipIds.class,
                description = "What a blank is: ${COMPLETION-CANDIDATES}. Default: desfire-ev1.")
        private String chip = "desfire-ev1";

        @ArgGroup(multiplicity = "1")
        private Endpoint endpoint = new Endpoint();

        @Mixin
        private TimingOption timing = new TimingOption();

        @Override
        protected int run(Invocation invocation) {
            if (!endpoint.isValid()) {
                throw badInput("A port is a number from 1 to " + HIGHEST_PORT + ".");
            }
            SimulatedChip blank = SimulatedChips.byId(chip);
            CardStore store = invocation.closeLater(store(invocation));
            SimulatedCard card = store.find(uid.bytes()).orElseGet(() -> blank.blank(uid.bytes()));
            store.put(card);
            try (Slot slot = new Slot(store, timing.timing());
                    VpcdServer server = endpoint.open()) {
                Thread stopper = new Thread(() -> {
                    invocation.awaitStop();
                    server.close();
                });
                stopper.setDaemon(true);
                stopper.start();
                invocation
                        .terminal()
                        .note("Serving the simulated %s %s on 127.0.0.1:%d."
                                .formatted(card.chip(), uid, server.port()));
                server.serve(slot, () -> slot.insert(store.findOrBlank(chip, uid.bytes())));
            }
            return DONE;
        }

        /** It does not own the home, so that a station can encode the served card meanwhile. */
        private static CardStore store(Invocation invocation) {
            if (invocation.hasHome() || invocation.namedFolder().isPresent()) {
                if (!invocation.hasHome()) {
                    Station.createRehearsal(invocation.folder()).close();
                }
                return Station.openSimulatedCards(invocation.home());
            }
            invocation.terminal().note("There is no home, so this card is forgotten when the command ends.");
            return new MemoryCardStore();
        }
    }
}
