package org.cardwright.chips.pcsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Bytes;
import org.cardwright.common.Outage;
import org.cardwright.common.Uid;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.testing.Pcscd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the real pcscd. */
class PcscReaderTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Duration MOMENT = Duration.ofMillis(300);
    private static final int READERS = 3;

    private static Pcscd pcscd;

    private final List<AutoCloseable> opened = new ArrayList<>();

    @BeforeAll
    static void startService(@TempDir Path folder) throws Exception {
        pcscd = new Pcscd(folder, READERS);
        pcscd.serveThisProcess();
        assertThatThrownBy(PcscReaders::names).isInstanceOf(Outage.class).hasMessageContaining("start pcscd");
        pcscd.start();
    }

    @AfterAll
    static void stopService() throws IOException {
        pcscd.close();
    }

    @AfterEach
    void takeCardsAway() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @Test
    void readersAreFoundByAnyPartOfTheirNameThatIsTheirsAlone() {
        assertThat(PcscReaders.names()).contains(pcscd.readerName(0), pcscd.readerName(2));
        assertThat(PcscReaders.resolve("virtual b 00 00")).isEqualTo(pcscd.readerName(1));
        assertThatThrownBy(() -> PcscReaders.resolve("Virtual")).hasMessageContaining("more than one");
        assertThatThrownBy(() -> PcscReaders.resolve("ACR122")).hasMessageContaining(pcscd.readerName(0));
    }

    @Test
    void aReleasedCardIsNotOfferedAgainButItsSuccessorIsEvenIfNobodySawTheReaderEmpty() throws Exception {
        CardReader reader = reader(0);
        lay(0, desfire(1));
        assertThat(uidOn(next(reader))).isEqualTo(uid(1));
        reader.offerAgain();
        assertThat(uidOn(next(reader))).isEqualTo(uid(1));
        reader.release();
        assertThat(reader.awaitCard(MOMENT)).isEmpty();

        pcscd.remove(0);
        lay(0, desfire(2));

        assertThat(uidOn(next(reader))).isEqualTo(uid(2));
    }

    @Test
    void aPulledCardIsLostAndACardInUseIsNoOneElses() throws Exception {
        lay(1, desfire(3));
        CardLink card = next(reader(1));
        assertThatThrownBy(() -> reader(1).awaitCard(MOMENT))
                .isInstanceOf(Outage.class)
                .hasMessageContaining("Another program");

        pcscd.remove(1);

        assertThatThrownBy(() -> uidOn(card)).isInstanceOf(CardLostException.class);
    }

    @Test
    void aReaderOutlivesTheServiceAndBeingUnplugged() throws Exception {
        CardReader reader = reader(2);
        lay(2, desfire(4));
        CardLink card = next(reader);

        pcscd.stop();
        assertThatThrownBy(() -> uidOn(card)).isInstanceOf(CardLostException.class);
        reader.offerAgain();
        assertThatThrownBy(() -> reader.awaitCard(MOMENT))
                .isInstanceOf(Outage.class)
                .hasMessageContaining("not running");
        pcscd.start(2);
        assertThatThrownBy(() -> reader.awaitCard(MOMENT))
                .isInstanceOf(Outage.class)
                .hasMessageContaining("not plugged in");
        pcscd.stop();
        pcscd.start();

        assertThat(uidOn(next(reader))).isEqualTo(uid(4));
    }

    @Test
    void readersExchangeAtTheSameTime() throws Exception {
        CyclicBarrier allInside = new CyclicBarrier(READERS);
        List<Callable<String>> exchanges = new ArrayList<>();
        for (int number = 0; number < READERS; number++) {
            lay(number, new Answering(command -> {
                allInside.await(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
                return "9000";
            }));
        }
        for (int number = 0; number < READERS; number++) {
            CardReader reader = reader(number);
            exchanges.add(() -> send(next(reader), "8001000000"));
        }
        ExecutorService threads = Executors.newFixedThreadPool(READERS);
        opened.add(threads::shutdownNow);

        for (Future<String> answer : threads.invokeAll(exchanges)) {
            assertThat(answer.get()).isEqualTo("9000");
        }
    }

    @Test
    void onlyTheTransportsOwnStatusesAreResolvedOnTheWay() throws Exception {
        Map<String, String> answers = Map.of(
                "9060000000", "616C91AF",
                "00A4040001AA00", "6102",
                "00C0000002", "BEEF9000",
                "00B2010400", "6C01",
                "00B2010401", "559000");
        lay(0, new Answering(answers::get));
        CardLink card = next(reader(0));

        assertThat(send(card, "9060000000")).isEqualTo("616C91AF");
        assertThat(send(card, "00A4040001AA00")).isEqualTo("BEEF9000");
        assertThat(send(card, "00B2010400")).isEqualTo("559000");
    }

    private CardReader reader(int number) {
        CardReader reader = PcscReaders.open(pcscd.readerName(number));
        opened.add(0, reader);
        return reader;
    }

    private void lay(int reader, SimulatedCard card) throws IOException, InterruptedException {
        VpcdServer server = VpcdServer.listen(0);
        Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
        new Thread(() -> server.serve(slot, () -> slot.insert(card))).start();
        pcscd.insert(reader, server.port());
        opened.add(() -> pcscd.remove(reader));
        opened.add(server);
    }

    private static CardLink next(CardReader reader) {
        return await().atMost(TIMEOUT)
                .pollInSameThread()
                .ignoreException(Outage.class)
                .until(() -> reader.awaitCard(MOMENT), Optional::isPresent)
                .orElseThrow();
    }

    private static SimulatedCard desfire(int number) {
        return SimulatedChips.blank("desfire-ev1", uid(number).bytes());
    }

    private static Uid uid(int number) {
        return Uid.of(SimulatedChips.byId("desfire-ev1").sampleUid(number));
    }

    private static Uid uidOn(CardLink card) throws CardException {
        return new Desfire(card).version().uid();
    }

    private static String send(CardLink card, String command) throws CardLostException {
        return Bytes.hex(card.transmit(HexFormat.of().parseHex(command)));
    }

    private interface Answers {
        String to(String command) throws Exception;
    }

    private static final class Answering extends SimulatedCard {
        private final Answers answers;

        Answering(Answers answers) {
            super("test", new byte[7]);
            this.answers = answers;
        }

        @Override
        public byte[] atr() {
            return HexFormat.of().parseHex("3B8180018080");
        }

        @Override
        protected byte[] process(byte[] command) {
            try {
                return HexFormat.of().parseHex(answers.to(Bytes.hex(command)));
            } catch (Exception e) {
                return HexFormat.of().parseHex("6F00");
            }
        }

        @Override
        public void reset() {}

        @Override
        public void save(StateWriter out) {}

        @Override
        public void load(StateReader in) {}
    }
}
