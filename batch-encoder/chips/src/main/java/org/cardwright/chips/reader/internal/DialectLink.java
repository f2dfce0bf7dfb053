package org.cardwright.chips.reader.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Outage;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** Turns the drivers' storage-card commands into one reader's, and tells a reader's refusal from a card's. */
final class DialectLink implements CardLink {
    private static final Texts TEXTS = Texts.of(DialectLink.class);
    private static final int HEADER = 5;
    private static final int KEY_LENGTH = 6;
    private static final byte[] LOAD_KEY = {(byte) 0xFF, (byte) 0x82, 0, 0, KEY_LENGTH};
    private static final byte[] AUTHENTICATE = {(byte) 0xFF, (byte) 0x86, 0, 0, 5};
    private static final byte[] DIRECT_TRANSMIT = {(byte) 0xFF, 0, 0, 0};
    private static final int KEY_TYPE_AT = 8;
    private static final int KEY_NUMBER_AT = 9;
    private static final byte KEY_B = 0x61;
    private static final Set<Integer> UNKNOWN_TO_READER = Set.of(0x6A81, 0x6D00, 0x6E00);

    private final CardLink link;
    private final ReaderDialect dialect;
    private final byte[] key = new byte[KEY_LENGTH];
    private final Set<Byte> usedSlots = new HashSet<>();

    /** The slot that was last given {@link #key}. A reset may empty it. */
    private @Nullable Byte filledSlot;

    private boolean halted;

    DialectLink(CardLink link, ReaderDialect dialect) {
        this.link = link;
        this.dialect = dialect;
    }

    @Override
    public byte[] atr() {
        return link.atr();
    }

    @Override
    public byte[] transmit(byte[] command) throws CardLostException {
        if (begins(command, LOAD_KEY) && command.length == HEADER + KEY_LENGTH) {
            System.arraycopy(command, HEADER, key, 0, KEY_LENGTH);
            return Arrays.equals(key, new byte[KEY_LENGTH]) && !usedSlots.isEmpty() ? overwriteSlots() : load(false);
        }
        if (halted) {
            reset();
        }
        if (begins(command, AUTHENTICATE) && command.length == KEY_NUMBER_AT + 1) {
            return authenticate(command.clone());
        }
        byte[] answer = link.transmit(command);
        if (begins(command, DIRECT_TRANSMIT) && UNKNOWN_TO_READER.contains(status(answer))) {
            throw new Outage(TEXTS.get("dialect.noRawFrames", dialect.reader()));
        }
        return answer;
    }

    @Override
    public void reset() throws CardLostException {
        halted = false;
        filledSlot = null;
        link.reset();
    }

    private byte[] authenticate(byte[] command) throws CardLostException {
        boolean keyB = command[KEY_TYPE_AT] == KEY_B;
        if (filledSlot == null || filledSlot != dialect.keyLoading().slot(keyB)) {
            load(keyB);
        }
        command[KEY_NUMBER_AT] = dialect.keyLoading().keyNumber(keyB);
        byte[] answer = link.transmit(command);
        // A Classic halts after a wrong key, and no reader promises to wake it.
        halted = status(answer) != Reply.SUCCESS;
        return answer;
    }

    private byte[] load(boolean keyB) throws CardLostException {
        byte[] answer = loadInto(dialect.keyLoading().slot(keyB), key);
        if (status(answer) != Reply.SUCCESS) {
            dialect.remember(findKeyLoading(status(answer)));
            answer = loadInto(dialect.keyLoading().slot(keyB), key);
        }
        if (status(answer) == Reply.SUCCESS) {
            filledSlot = dialect.keyLoading().slot(keyB);
            usedSlots.add(filledSlot);
        }
        return answer;
    }

    /** Tries with a key of zeros, the known way first: its refusal may have been garbled. */
    private KeyLoading findKeyLoading(int refusal) throws CardLostException {
        Set<KeyLoading> ways = new LinkedHashSet<>(List.of(dialect.keyLoading()));
        ways.addAll(List.of(KeyLoading.values()));
        for (KeyLoading way : ways) {
            if (status(loadInto(way.slot(false), new byte[KEY_LENGTH])) == Reply.SUCCESS) {
                return way;
            }
        }
        Arrays.fill(key, (byte) 0);
        throw new Outage(TEXTS.get("dialect.noKeySlot", dialect.reader(), "%04X".formatted(refusal)));
    }

    /** The driver ends a visit by loading zeros, which must reach every slot that has held a key. */
    private byte[] overwriteSlots() throws CardLostException {
        byte[] answer = {};
        filledSlot = null;
        for (byte slot : usedSlots) {
            answer = loadInto(slot, key);
        }
        return answer;
    }

    private byte[] loadInto(byte slot, byte[] value) throws CardLostException {
        try (Secret command = Secret.owning(Bytes.concat(LOAD_KEY, value))) {
            command.expose()[3] = slot;
            return link.transmit(command.expose());
        }
    }

    private static boolean begins(byte[] command, byte[] start) {
        return command.length >= start.length && Arrays.equals(command, 0, start.length, start, 0, start.length);
    }

    private static int status(byte[] answer) {
        int end = answer.length;
        return end < 2 ? 0 : (answer[end - 2] & 0xFF) << 8 | (answer[end - 1] & 0xFF);
    }
}
