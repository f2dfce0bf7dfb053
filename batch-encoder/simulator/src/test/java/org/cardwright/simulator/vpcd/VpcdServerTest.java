package org.cardwright.simulator.vpcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.MemoryCardStore;
import org.junit.jupiter.api.Test;

class VpcdServerTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private final CardStore store = new MemoryCardStore();
    private final Slot slot = new Slot(store, Timing.NONE);

    private CompletableFuture<Void> serve(VpcdServer server) {
        Runnable present = () -> slot.insert(store.findOrBlank("desfire-ev1", HEX.parseHex("04010203040506")));
        return CompletableFuture.runAsync(() -> server.serve(slot, present), task -> new Thread(task).start());
    }

    private static void expect(Socket socket, String sent, String answer) throws IOException {
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(HEX.parseHex(sent));
        assertThat(socket.getInputStream().readNBytes(answer.length() / 2))
                .asHexString()
                .isEqualTo(answer);
    }

    @Test
    void oneClientAfterAnotherMeetsTheSameCard() throws Exception {
        CompletableFuture<Void> serving;
        try (VpcdServer server = VpcdServer.listen(0)) {
            serving = serve(server);
            try (Socket first = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                expect(first, "000101" + "000104", "00063B8180018080");
                expect(first, "000B90CA0000050100000F0100" + "00FF00", "00029100");
            }
            try (Socket second = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                expect(second, "0005906A000000", "00050100009100");
            }
            assertThatThrownBy(() -> VpcdServer.listen(server.port())).hasMessageContaining("Choose another port");
        }
        serving.get(60, TimeUnit.SECONDS);
    }

    @Test
    void connectsToAWaitingReaderWhoseResetEndsAnExchange() throws Exception {
        try (ServerSocket reader = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                VpcdServer server = VpcdServer.connect(reader.getLocalPort())) {
            CompletableFuture<Void> serving = serve(server);
            try (Socket card = reader.accept()) {
                expect(card, "00059060000000", "00090401010100180591AF");
                expect(card, "000102" + "0005906A000000", "00029100");
            }
            serving.get(60, TimeUnit.SECONDS);
        }
    }
}
