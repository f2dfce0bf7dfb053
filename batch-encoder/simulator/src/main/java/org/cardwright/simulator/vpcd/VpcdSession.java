package org.cardwright.simulator.vpcd;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import jdk.net.ExtendedSocketOptions;
import org.cardwright.simulator.field.NoAnswerException;
import org.cardwright.simulator.field.Slot;

/** One connection. Each message is a 2-byte length and a payload; a payload of one byte controls the reader. */
final class VpcdSession {
    private static final byte POWER_OFF = 0;
    private static final byte POWER_ON = 1;
    private static final byte RESET = 2;
    private static final byte GET_ATR = 4;

    private final Socket socket;
    private final Slot slot;
    private final Runnable presentCard;
    private final DataInputStream in;
    private final boolean quickAck;

    VpcdSession(Socket socket, Slot slot, Runnable presentCard) throws IOException {
        this.socket = socket;
        this.slot = slot;
        this.presentCard = presentCard;
        socket.setTcpNoDelay(true);
        in = new DataInputStream(socket.getInputStream());
        quickAck = socket.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
    }

    /** Ends by an exception: the peer has gone, or the card has. */
    void run() throws IOException, NoAnswerException {
        presentCard.run();
        while (true) {
            byte[] message = read(ByteBuffer.wrap(read(Short.BYTES)).getChar());
            if (message.length == 1) {
                control(message[0]);
            } else {
                send(slot.transmit(message));
            }
        }
    }

    private void control(byte request) throws IOException {
        switch (request) {
            case POWER_OFF, POWER_ON, RESET -> slot.reset();
            case GET_ATR -> send(slot.card().orElseThrow(EOFException::new).atr());
            default -> throw new IOException("The peer does not speak vpcd");
        }
    }

    private byte[] read(int length) throws IOException {
        if (quickAck) {
            // vpcd sends length and payload apart, and a delayed ACK between them costs 40 ms. Linux forgets the
            // option.
            socket.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return bytes;
    }

    private void send(byte[] payload) throws IOException {
        socket.getOutputStream()
                .write(ByteBuffer.allocate(Short.BYTES + payload.length)
                        .putShort((short) payload.length)
                        .put(payload)
                        .array());
    }
}
