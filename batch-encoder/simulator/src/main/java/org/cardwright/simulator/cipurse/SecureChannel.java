package org.cardwright.simulator.cipurse;

import static org.cardwright.simulator.cipurse.Crypto.BLOCK;
import static org.cardwright.simulator.cipurse.Fields.join;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cardwright.simulator.card.Apdu;

/** Secure messaging under one frame key: the card's side, and the terminal's for a SAM. */
final class SecureChannel {
    private static final byte[] Q = "t".repeat(BLOCK).getBytes(StandardCharsets.US_ASCII);
    private static final int MAC = 8;
    private static final int MIC = 4;
    private static final int HEADER = 4;

    private byte[] key;

    SecureChannel(byte[] firstFrameKey) {
        key = firstFrameKey;
    }

    Request openCommand(Apdu wrapped) {
        byte[] field = wrapped.data();
        byte[] header = header(wrapped);
        Fields in = new Fields(field);
        int smi = in.number(1);
        int leLength = smi & 1;
        require(Request.validSmi(smi));
        require(wrapped.le() == 0 && wrapped.hasLe() == (leLength == 1 || Request.answerMode(smi) != Request.PLAIN));
        int mode = Request.commandMode(smi);
        byte[] data = in.take(in.remaining() - leLength - (mode == Request.MAC ? MAC : 0));
        byte[] le = in.take(leLength);
        byte[] opening = join(header, new byte[] {(byte) field.length, (byte) smi});
        if (mode == Request.ENC) {
            Fields inner = new Fields(decipher(data));
            require(Arrays.equals(inner.take(HEADER), header));
            data = inner.take(inner.remaining() - MIC);
            require(Arrays.equals(inner.take(MIC), Crypto.mic(join(opening, data, le))));
        } else {
            byte[] mac = mac(join(opening, data, le));
            require(mode == Request.PLAIN || Arrays.equals(mac, in.take(MAC)));
        }
        header[0] &= ~Request.SECURE_CLASS;
        byte[] lc = data.length == 0 ? Fields.NOTHING : Fields.bytes(data.length, 1);
        return new Request(Apdu.parse(join(header, lc, data, le)).orElseThrow(), smi);
    }

    byte[] sealAnswer(byte[] data, int status, int smi) {
        byte[] sw = Fields.bytes(status, 2);
        if (Request.answerMode(smi) == Request.ENC) {
            return join(encipher(join(data, Crypto.mic(join(data, sw)), sw)), sw);
        }
        byte[] mac = mac(join(data, sw));
        return Request.answerMode(smi) == Request.MAC ? join(data, mac, sw) : join(data, sw);
    }

    /** The MAC or cryptogram that a terminal needs for this command. */
    byte[] commandElement(Apdu plain, int smi) {
        require(Request.validSmi(smi) && plain.hasLe() == ((smi & 1) == 1));
        byte[] header = header(plain);
        byte[] data = plain.data();
        byte[] le = plain.hasLe() ? Fields.bytes(plain.le(), 1) : Fields.NOTHING;
        int mode = Request.commandMode(smi);
        int body = mode == Request.ENC ? pad(new byte[HEADER + data.length + MIC]).length : data.length + mode * MAC;
        byte[] covered = join(header, new byte[] {(byte) (1 + body + le.length), (byte) smi}, data, le);
        return mode == Request.ENC
                ? encipher(join(header, data, Crypto.mic(covered)))
                : Arrays.copyOf(mac(covered), mode * MAC);
    }

    /** Checks a card's answer for a terminal. Returns its data and status if they were enciphered. */
    byte[] openAnswer(byte[] answer, int smi) {
        int mode = Request.answerMode(smi);
        require(answer.length >= 2 + (mode == Request.MAC ? MAC : 0));
        Fields in = new Fields(answer);
        byte[] body = in.take(answer.length - 2 - (mode == Request.MAC ? MAC : 0));
        byte[] claimed = in.take(in.remaining() - 2);
        byte[] sw = in.take(2);
        if (mode != Request.ENC) {
            byte[] mac = mac(join(body, sw));
            require(mode == Request.PLAIN || Arrays.equals(mac, claimed));
            return Fields.NOTHING;
        }
        byte[] inner = decipher(body);
        byte[] data = Arrays.copyOf(inner, Math.max(0, inner.length - MIC - 2));
        require(Arrays.equals(inner, join(data, Crypto.mic(join(data, sw)), sw)));
        return join(data, sw);
    }

    private byte[] mac(byte[] message) {
        byte[] before = key;
        for (Fields blocks = new Fields(pad(message)); blocks.remaining() > 0; ) {
            key = Crypto.oneWay(key, blocks.take(BLOCK));
        }
        return Arrays.copyOf(Crypto.oneWay(before, key), MAC);
    }

    private byte[] encipher(byte[] message) {
        return run(true, pad(message));
    }

    private byte[] decipher(byte[] cryptogram) {
        require(cryptogram.length > 0 && cryptogram.length % BLOCK == 0);
        byte[] padded = run(false, cryptogram);
        int length = padded.length - 1;
        while (length > 0 && padded[length] == 0) {
            length--;
        }
        byte[] message = Arrays.copyOf(padded, length);
        require(Arrays.equals(pad(message), padded));
        return message;
    }

    private byte[] run(boolean encrypt, byte[] input) {
        ByteBuffer out = ByteBuffer.allocate(input.length);
        for (Fields blocks = new Fields(input); blocks.remaining() > 0; ) {
            key = Crypto.oneWay(Q, key);
            out.put(Crypto.aes(encrypt, key, blocks.take(BLOCK)));
        }
        return out.array();
    }

    private static byte[] pad(byte[] message) {
        return join(message, new byte[] {(byte) 0x80}, new byte[BLOCK - 1 - message.length % BLOCK]);
    }

    private static byte[] header(Apdu apdu) {
        return new byte[] {
            (byte) (apdu.cla() | Request.SECURE_CLASS), (byte) apdu.ins(), (byte) apdu.p1(), (byte) apdu.p2()
        };
    }

    private static void require(boolean condition) {
        Refused.unless(condition, Refused.WRONG_PROOF);
    }
}
