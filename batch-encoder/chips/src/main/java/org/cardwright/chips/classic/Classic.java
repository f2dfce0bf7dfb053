package org.cardwright.chips.classic;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Set;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/**
 * One visit of a Classic card. The reader runs the card's cipher, so keys are lent to its volatile memory; closing
 * overwrites them there.
 *
 * <p>A trailer reads with zeros in place of its keys. So no method returns one, and only {@link #writeTrailer} writes one.
 */
public final class Classic implements AutoCloseable {
    public static final int BLOCK_SIZE = 16;

    private static final Texts TEXTS = Texts.of(Classic.class);
    private static final byte CLA_READER = (byte) 0xFF;
    private static final byte INS_LOAD_KEY = (byte) 0x82;
    private static final byte INS_AUTHENTICATE = (byte) 0x86;
    private static final byte INS_READ = (byte) 0xB0;
    private static final byte INS_WRITE = (byte) 0xD6;
    private static final byte AUTHENTICATE_VERSION = 0x01;
    private static final byte KEY_SLOT = 0x00;
    // 6300 is the usual answer of a reader to a wrong key; 6982 is the one that PC/SC part 3 names.
    private static final Set<Integer> WRONG_KEY = Set.of(0x6300, 0x6982);
    private static final int KEY_LENGTH = 6;
    private static final int ACCESS_LENGTH = 4;
    private static final int FIRST_LARGE_BLOCK = 128;

    private final CardLink card;
    private final byte[] keyInReader = new byte[KEY_LENGTH];
    private boolean keyLent;

    public Classic(CardLink card) {
        this.card = card;
    }

    /** Asked twice: nothing protects the answer, and keys derived from a garbled UID would lose the card. */
    public Uid uid() throws CardException {
        byte[] uid = accepted(Anticollision.COMMAND, Anticollision.ask(card));
        if (!Arrays.equals(uid, accepted(Anticollision.COMMAND, Anticollision.ask(card)))) {
            throw MalformedReplyException.unsteady(Anticollision.COMMAND);
        }
        if (uid.length != 4 && uid.length != 7) {
            throw MalformedReplyException.wrongLength(Anticollision.COMMAND, uid.length);
        }
        return Uid.of(uid);
    }

    /** Opens the sector of that block. False if the key is not the sector's, which leaves no sector open. */
    public boolean authenticate(int block, KeyType type, Secret key) throws CardException {
        lend(key.expose());
        byte[] target = {AUTHENTICATE_VERSION, 0, (byte) block, type.code(), KEY_SLOT};
        int status = Reply.to(card, "Authenticate", command(INS_AUTHENTICATE, 0, target))
                .status();
        if (status != Reply.SUCCESS && !WRONG_KEY.contains(status)) {
            throw new CardRefusedException("Authenticate", status, TEXTS.get("reader.unable"));
        }
        return status == Reply.SUCCESS;
    }

    public byte[] read(int block) throws CardException {
        requireTrailer(block, false);
        return readBlock(block);
    }

    /** Bytes 6 to 9 of a trailer: the access bits and the free byte. */
    public byte[] readAccess(int trailerBlock) throws CardException {
        try (Secret trailer = readTrailer(trailerBlock)) {
            return Arrays.copyOfRange(trailer.expose(), KEY_LENGTH, KEY_LENGTH + ACCESS_LENGTH);
        }
    }

    /** Whether the trailer shows this key B, where its rights let key A read it. */
    public boolean showsKeyB(int trailerBlock, Secret key) throws CardException {
        try (Secret trailer = readTrailer(trailerBlock);
                Secret shown =
                        Secret.owning(Arrays.copyOfRange(trailer.expose(), BLOCK_SIZE - KEY_LENGTH, BLOCK_SIZE))) {
            return shown.sameAs(key);
        }
    }

    public void write(int block, byte[] data) throws CardException {
        requireTrailer(block, false);
        if (block == 0 || data.length != BLOCK_SIZE) {
            throw new IllegalArgumentException("Only whole data blocks after the maker's can be written");
        }
        send("Write block " + block, command(INS_WRITE, block, data));
    }

    /**
     * Sets a sector's keys and rights.
     *
     * @param access the three access bytes and the free byte
     * @throws IllegalArgumentException before anything is sent, if the access bits would lose the sector
     */
    public void writeTrailer(int trailerBlock, Secret keyA, byte[] access, Secret keyB) throws CardException {
        requireTrailer(trailerBlock, true);
        if (keyA.length() != KEY_LENGTH || keyB.length() != KEY_LENGTH || !isConsistent(access)) {
            throw new IllegalArgumentException("This trailer would make its sector unusable");
        }
        try (Secret trailer = Secret.owning(Bytes.concat(keyA.expose(), access, keyB.expose()));
                Secret apdu = Secret.owning(command(INS_WRITE, trailerBlock, trailer.expose()))) {
            send("Write trailer " + trailerBlock, apdu.expose());
        }
    }

    /** Overwrites the key in the reader. Without a card the reader takes no command; its next key then replaces this one. */
    @Override
    public void close() {
        boolean lent = keyLent;
        keyLent = false;
        Arrays.fill(keyInReader, (byte) 0);
        if (lent) {
            try {
                card.transmit(command(INS_LOAD_KEY, KEY_SLOT, keyInReader));
            } catch (CardLostException e) {
                // The work's own outcome stands, and the next exchange with this card will report its loss.
            }
        }
    }

    /** Each of the three nibbles of conditions must stand beside its inverse. */
    private static boolean isConsistent(byte[] access) {
        if (access.length != ACCESS_LENGTH) {
            return false;
        }
        int inverted = (access[0] & 0xFF) | (access[1] & 0x0F) << 8;
        int plain = (access[1] & 0xF0) >> 4 | (access[2] & 0xFF) << 4;
        return (inverted ^ plain) == 0xFFF;
    }

    private void lend(byte[] key) throws CardException {
        if (keyLent && MessageDigest.isEqual(key, keyInReader)) {
            return;
        }
        keyLent = false;
        try (Secret apdu = Secret.owning(command(INS_LOAD_KEY, KEY_SLOT, key))) {
            int status = Reply.to(card, "Load key", apdu.expose()).status();
            if (status != Reply.SUCCESS) {
                throw new CardRefusedException("Load key", status, TEXTS.get("reader.unable"));
            }
        }
        System.arraycopy(key, 0, keyInReader, 0, KEY_LENGTH);
        keyLent = true;
    }

    private Secret readTrailer(int block) throws CardException {
        requireTrailer(block, true);
        return Secret.owning(readBlock(block));
    }

    private byte[] readBlock(int block) throws CardException {
        String name = "Read block " + block;
        byte[] data = send(name, new byte[] {CLA_READER, INS_READ, 0, (byte) block, BLOCK_SIZE});
        if (data.length != BLOCK_SIZE) {
            throw MalformedReplyException.wrongLength(name, data.length);
        }
        return data;
    }

    private byte[] send(String name, byte[] apdu) throws CardException {
        return accepted(name, Reply.to(card, name, apdu));
    }

    private static byte[] accepted(String name, Reply reply) throws CardRefusedException {
        if (reply.status() != Reply.SUCCESS) {
            throw new CardRefusedException(name, reply.status(), TEXTS.get("classic.refused"));
        }
        return reply.data();
    }

    private static byte[] command(byte instruction, int p2, byte[] data) {
        return Bytes.concat(new byte[] {CLA_READER, instruction, 0, (byte) p2, (byte) data.length}, data);
    }

    private static void requireTrailer(int block, boolean wanted) {
        int sectorBlocks = block < FIRST_LARGE_BLOCK ? 4 : 16;
        if (((block + 1) % sectorBlocks == 0) != wanted) {
            throw new IllegalArgumentException("Block " + block + (wanted ? " is no trailer" : " is a trailer"));
        }
    }
}
