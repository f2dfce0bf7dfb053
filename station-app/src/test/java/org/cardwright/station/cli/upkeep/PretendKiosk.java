package org.cardwright.station.cli.upkeep;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cardwright.engine.kiosk.Kiosk;

/** Makes this process a kiosk's, with a helper that only takes note. The real one is tried by {@code installer/test}. */
public final class PretendKiosk implements AutoCloseable {
    private final ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    private volatile String network = "dhcp";
    private volatile byte[] installed = new byte[0];
    private volatile boolean refusing;

    public PretendKiosk(Path root) throws IOException {
        for (String folder : List.of("run", "etc/cardwright", "srv/cardwright/import", "srv/cardwright/export")) {
            Files.createDirectories(root.resolve(folder));
        }
        socket.bind(UnixDomainSocketAddress.of(root.resolve("run/cardwright-helper.socket")));
        new Thread(this::serve).start();
        System.setProperty(Kiosk.PROPERTY, root.toString());
    }

    public String network() {
        return network;
    }

    public byte[] installed() {
        return installed;
    }

    void refuseAll() {
        refusing = true;
    }

    @Override
    public void close() throws IOException {
        System.clearProperty(Kiosk.PROPERTY);
        socket.close();
    }

    private void serve() {
        while (socket.isOpen()) {
            try (SocketChannel station = socket.accept()) {
                String answer = answer(Channels.newInputStream(station));
                Channels.newOutputStream(station).write((answer + "\n").getBytes(StandardCharsets.US_ASCII));
            } catch (ClosedChannelException e) {
                return;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private String answer(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next > '\n'; next = in.read()) {
            line.append((char) next);
        }
        String[] words = line.toString().split(" ", -1);
        if (refusing) {
            return "refused failed";
        } else if (words[0].equals("network")) {
            network = line.substring("network ".length());
        } else if (words[0].equals("update")) {
            installed = in.readNBytes(Integer.parseInt(words[1]));
        }
        return words[0].equals("show") ? "ok " + network : "ok";
    }
}
