package org.cardwright.authority.ceilings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.cardwright.authority.ledger.Books;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class CeilingServerTest {
    private static final Uid SAM = Uid.fromHex("12345678");
    private static final byte[] REQUEST =
            HexFormat.of().parseHex("AC" + "12345678" + "04" + "0003C0" + "0003E8" + "1122334455667788");

    @TempDir
    Path folder;

    private final List<String> ciphered = new CopyOnWriteArrayList<>();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private volatile boolean masterAway;
    private Journal journal;
    private CeilingRegister register;
    private CeilingService service;

    @BeforeEach
    void open() {
        Clock clock = Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC);
        journal = kept(Journal.open(DurableFiles.folder(folder.resolve("journal")), Bytes.sha256()::digest, clock));
        register = kept(new CeilingRegister(Books.inFolder(folder), serial -> false));
        register.change(List.of(CeilingRegisterTest.increase(SAM, 500)), serial -> CeilingRegisterTest.DEFAULTS);
        service = new CeilingService(register, this::cipher, journal, clock);
    }

    @AfterEach
    void close() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @Test
    void theRequestHasTheManualsLayout() {
        CeilingRequest request = new CeilingRequest(SAM, 4, 960, 1000, Bytes.fromHex("1122334455667788"));

        assertThat(request.encode()).isEqualTo(REQUEST);
        assertThat(CeilingRequest.parse(REQUEST)).contains(request);
    }

    @Test
    void aRequestMayArriveByteByByte() throws IOException {
        Socket device = connect(listen(Duration.ofMinutes(2), 10));
        device.setTcpNoDelay(true);
        for (byte piece : REQUEST) {
            device.getOutputStream().write(piece);
            LockSupport.parkNanos(2_000_000);
        }

        assertThat(device.getInputStream().readAllBytes()).hasSize(53);
        assertThat(ciphered).containsExactly("12345678 4 1122334455667788 F3 1500");
    }

    @Test
    void whatIsRefusedGetsAClosedConnectionAndAJournalEntry() throws IOException {
        CeilingServer server = listen(Duration.ofMinutes(2), 10);
        for (byte[] request : List.of(
                changed(0, 0xAD),
                changed(5, 27),
                Arrays.copyOf(REQUEST, 12),
                Arrays.copyOf(REQUEST, 21),
                changed(1, 0))) {
            Socket device = connect(server);
            device.getOutputStream().write(request);
            device.shutdownOutput();
            assertThat(device.getInputStream().readAllBytes()).isEmpty();
        }

        assertThat(entries(CeilingService.REFUSED).map(entry -> entry.field("reason")))
                .containsExactly("malformed", "malformed", "malformed", "malformed", "unknown");
        assertThat(ciphered).isEmpty();
    }

    @Test
    void aSlowDeviceIsCutOff() throws IOException {
        Socket device = connect(listen(Duration.ofMillis(1), 10));

        assertThat(device.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void idleConnectionsMakeRoomForADeviceThatAsks() throws IOException {
        CeilingServer server = listen(Duration.ofHours(1), 2);
        Socket oldest = connect(server);
        connect(server);
        Socket device = connect(server);
        device.getOutputStream().write(REQUEST);

        assertThat(device.getInputStream().readAllBytes()).hasSize(53);
        assertThat(oldest.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void aRequestWhileTheMasterSamIsAwayCostsNothing() {
        masterAway = true;
        assertThat(service.answer(REQUEST, "device")).isEmpty();
        masterAway = false;

        assertThat(service.answer(REQUEST, "device")).isPresent();
        assertThat(ciphered).singleElement().asString().endsWith(" 1500");
        assertThat(entries(CeilingService.RAISED)).hasSize(1);
    }

    @Test
    void aFloodOfRefusalsIsCountedAndNotAllWritten() {
        for (int i = 0; i < CeilingService.FRUITLESS_ENTRIES_PER_MINUTE + 40; i++) {
            service.answer(new byte[1], "device");
        }
        service.endMinute();

        assertThat(entries(CeilingService.REFUSED)).hasSize(CeilingService.FRUITLESS_ENTRIES_PER_MINUTE);
        assertThat(entries(CeilingService.UNRECORDED).map(entry -> entry.field("count")))
                .containsExactly("40");
    }

    @Test
    void aPortInUseIsNamed() {
        int port = listen(Duration.ofMinutes(1), 1).port();
        InetSocketAddress same = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);

        assertThatThrownBy(() -> CeilingServer.listen(same, service, CeilingServer.Limits.USUAL))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(Integer.toString(port));
    }

    private byte[] cipher(CeilingRequest request, int kvc, int ceiling) {
        if (masterAway) {
            throw new Outage(Message.verbatim("away"));
        }
        ciphered.add(
                "%s %d %s %02X %d".formatted(request.serial(), request.counter(), request.challenge(), kvc, ceiling));
        return new byte[53];
    }

    private Stream<org.cardwright.journal.Entry> entries(String type) {
        return journal.read(Position.START, 10_000).stream()
                .filter(entry -> entry.type().equals(type));
    }

    private static byte[] changed(int index, int value) {
        byte[] request = REQUEST.clone();
        request[index] = (byte) value;
        return request;
    }

    private CeilingServer listen(Duration timeout, int connections) {
        return kept(CeilingServer.listen(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                service,
                new CeilingServer.Limits(timeout, connections)));
    }

    private Socket connect(CeilingServer server) throws IOException {
        return kept(new Socket(InetAddress.getLoopbackAddress(), server.port()));
    }

    private <T extends AutoCloseable> T kept(T closeable) {
        opened.push(closeable);
        return closeable;
    }
}
