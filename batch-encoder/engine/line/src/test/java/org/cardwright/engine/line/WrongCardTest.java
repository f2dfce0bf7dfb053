package org.cardwright.engine.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.chips.Chips;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.CardNotes;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.simulator.card.SimulatedCard;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two ways in which a card can be given keys that are not its own, each tried at every exchange of a visit. */
@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class WrongCardTest {
    @TempDir
    Path folder;

    private Rehearsal rehearsal;
    private BatchRequest request;
    private BoundProfile profile;
    private Encoder encoder;

    private void prepare(String name) {
        rehearsal = new Rehearsal(folder);
        request = rehearsal.sample(name, 2);
        profile = rehearsal.station().bind(request.profile());
        encoder = Chips.of(profile.chip())
                .encoder(
                        rehearsal.station(), new BatchContext(profile, Rehearsal.OPERATOR, Optional.empty(), Map.of()));
    }

    @AfterEach
    void close() {
        encoder.close();
        rehearsal.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"jalisco", "tesc-desfire", "tesc-classic", "apolopay", "quito", "quito-ticket", "artesp"})
    void aBlankThatTakesACardsPlaceUnseenGetsNoneOfItsKeysAndPassesForNothing(String name) {
        prepare(name);
        List<String> faults = new ArrayList<>();
        for (int exchange = 1, last = cleanExchanges(); exchange <= last; exchange++) {
            SimulatedCard stranger = blank(1);
            SimulatedCard card = blank(0);
            int swapAt = exchange;
            Optional<String> failure = make(
                    new Link(card, (number, command) -> (number < swapAt ? card : stranger).transmit(command)),
                    0,
                    false);
            if (failure.isEmpty() && exchange < last) {
                faults.add(exchange + ": passed");
            }
            finish(stranger, 1).ifPresent(why -> faults.add(swapAt + ": " + why));
        }
        assertThat(faults).isEmpty();
    }

    /** The serial of a Calypso card lies within its answer to Select, and a ticket's signature covers all that is read. */
    @ParameterizedTest
    @ValueSource(strings = {"quito", "quito-ticket"})
    void aWrongBitInTheMiddleOfAnAnswerLosesNoCard(String name) {
        prepare(name);
        List<String> faults = new ArrayList<>();
        for (int exchange = 1, last = cleanExchanges(); exchange <= last; exchange++) {
            for (int fromEnd : new int[] {5, 13}) {
                SimulatedCard card = blank(0);
                int garbleAt = exchange;
                make(
                        new Link(card, (number, command) -> {
                            byte[] answer = card.transmit(command);
                            if (number == garbleAt && answer.length >= fromEnd) {
                                answer[answer.length - fromEnd] ^= 0x10;
                            }
                            return answer;
                        }),
                        0,
                        false);
                finish(card, 0).ifPresent(why -> faults.add(garbleAt + ": " + why));
            }
        }
        assertThat(faults).isEmpty();
    }

    private int cleanExchanges() {
        CountingLink link = new CountingLink(new DirectLink(blank(0)));
        assertThat(make(link, 0, false)).isEmpty();
        return link.exchanges();
    }

    private Uid uid(int row) {
        return request.order().row(row).uid().orElseThrow();
    }

    private SimulatedCard blank(int row) {
        return Chips.of(profile.chip()).simulatedBlank(rehearsal.station(), profile, uid(row));
    }

    private Optional<String> finish(SimulatedCard card, int row) {
        card.reset();
        return make(new DirectLink(card), row, true);
    }

    /** Why that row's card could not be made. */
    private Optional<String> make(CardLink link, int row, boolean resumed) {
        CardNotes notes = new MemoryNotes();
        CardData data = new CardSealer(rehearsal.station(), profile)
                .seal(
                        new CardData(
                                uid(row),
                                request.order().row(row).serial(),
                                profile.profile().exampleColumns(),
                                Instant.parse("2026-01-05T12:00:00Z")),
                        notes);
        try (CardKeys keys = encoder.needsCardKeys()
                        ? VaultKeys.derive(rehearsal.station().vault(), profile, List.of(uid(row)))
                                .get(0)
                        : new CardKeys(Map.of());
                Candidate candidate = encoder.meet(link)) {
            if (!candidate.uid().equals(uid(row))) {
                return Optional.of("it is another card");
            }
            CardJob job = new CardJob(data, profile.image(data), keys, resumed, notes);
            candidate.inspect(job);
            candidate.write(job);
            candidate.verify(job);
            return Optional.empty();
        } catch (CardException e) {
            return Optional.of(e.message().toString());
        } catch (Rejection e) {
            return Optional.of(e.detail().toString());
        }
    }

    /** Gives each exchange its number, from 1. */
    private static final class Link implements CardLink {
        private final SimulatedCard first;
        private final BiFunction<Integer, byte[], byte[]> answers;
        private int exchanges;

        Link(SimulatedCard first, BiFunction<Integer, byte[], byte[]> answers) {
            this.first = first;
            this.answers = answers;
        }

        @Override
        public byte[] atr() {
            return first.atr();
        }

        @Override
        public byte[] transmit(byte[] command) {
            return answers.apply(++exchanges, command);
        }
    }

    private static final class MemoryNotes implements CardNotes {
        private final Map<String, String> notes = new HashMap<>();

        @Override
        public Optional<String> get(String name) {
            return Optional.ofNullable(notes.get(name));
        }

        @Override
        public void put(String name, String value) {
            notes.put(name, value);
        }
    }
}
