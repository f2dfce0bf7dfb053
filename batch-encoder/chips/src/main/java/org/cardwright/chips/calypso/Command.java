package org.cardwright.chips.calypso;

import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** A card's or SAM's command: its instruction byte, and what each of its refusals means. */
enum Command {
    SELECT_APPLICATION(0x00, 0xA4, "Select Application"),
    SELECT_FILE(0x00, 0xA4, "Select File"),
    GET_DATA(0x00, 0xCA, "Get Data"),
    GET_CHALLENGE(0x00, 0x84, "Get Challenge"),
    CHANGE_KEY(0x00, 0xD8, "Change Key"),
    OPEN_SESSION(0x00, 0x8A, "Open Session"),
    CLOSE_SESSION(0x00, 0x8E, "Close Session"),
    READ_RECORD(0x00, 0xB2, "Read Record"),
    UPDATE_RECORD(0x00, 0xDC, "Update Record"),
    WRITE_RECORD(0x00, 0xD2, "Write Record"),
    APPEND_RECORD(0x00, 0xE2, "Append Record"),
    INCREASE(0x00, 0x32, "Increase"),
    DECREASE(0x00, 0x30, "Decrease"),
    INVALIDATE(0x00, 0x04, "Invalidate"),
    REHABILITATE(0x00, 0x44, "Rehabilitate"),
    SV_GET(0x00, 0x7C, "SV Get"),
    SV_RELOAD(0x00, 0xB8, "SV Reload"),
    SV_DEBIT(0x00, 0xBA, "SV Debit"),

    UNLOCK(0x80, 0x20, "SAM Unlock"),
    SELECT_DIVERSIFIER(0x80, 0x14, "SAM Select Diversifier"),
    SAM_GET_CHALLENGE(0x80, 0x84, "SAM Get Challenge"),
    GIVE_RANDOM(0x80, 0x86, "SAM Give Random"),
    DIGEST_INIT(0x80, 0x8A, "SAM Digest Init"),
    DIGEST_UPDATE(0x80, 0x8C, "SAM Digest Update"),
    DIGEST_CLOSE(0x80, 0x8E, "SAM Digest Close"),
    DIGEST_AUTHENTICATE(0x80, 0x82, "SAM Digest Authenticate"),
    CARD_GENERATE_KEY(0x80, 0x12, "SAM Card Generate Key"),
    SV_PREPARE_LOAD(0x80, 0x56, "SAM SV Prepare Load"),
    SV_PREPARE_DEBIT(0x80, 0x54, "SAM SV Prepare Debit"),
    SV_CHECK(0x80, 0x58, "SAM SV Check"),
    PSO_COMPUTE(0x80, 0x2A, "SAM PSO Compute Signature"),
    PSO_VERIFY(0x80, 0x2A, "SAM PSO Verify Signature"),
    READ_DATA(0x80, 0xBE, "SAM Read Data"),
    READ_KEY_PARAMETERS(0x80, 0xBC, "SAM Read Key Parameters"),
    DATA_CIPHER(0x80, 0x16, "SAM Data Cipher"),
    GENERATE_KEY(0x80, 0x16, "SAM Generate Key"),
    WRITE_DATA(0x80, 0xD8, "SAM Write Ceilings or Parameters"),
    WRITE_KEY(0x80, 0x1A, "SAM Write Key");

    static final int POSTPONED_OR_UNSIGNED = 0x6200;
    static final int INVALIDATED = 0x6283;
    static final int BUFFER_FULL = 0x6400;
    static final int WRONG_LENGTH = 0x6700;
    static final int COUNTER_SPENT = 0x6900;
    static final int WRONG_FILE_TYPE = 0x6981;
    static final int NOT_AUTHORIZED = 0x6982;
    static final int NOT_NOW = 0x6985;
    static final int WRONG_PROOF = 0x6988;
    static final int WRONG_DATA = 0x6A80;
    static final int NO_FILE = 0x6A82;
    static final int NO_RECORD_OR_KEY = 0x6A83;
    static final int UNKNOWN_INSTRUCTION = 0x6D00;

    private static final Texts TEXTS = Texts.of(Command.class);
    private static final int SAM_CLASS = 0x80;

    private final int cla;
    private final int ins;
    private final String title;

    Command(int cla, int ins, String title) {
        this.cla = cla;
        this.ins = ins;
        this.title = title;
    }

    static Optional<String> titleOf(byte[] apdu) {
        return Arrays.stream(values())
                .filter(command -> command.cla == (apdu[0] & 0xFF) && command.ins == (apdu[1] & 0xFF))
                .map(command -> command.title)
                .reduce((one, other) -> one + " or " + other);
    }

    /** A command without data: header and Le. */
    byte[] asking(int p1, int p2, int le) {
        return Octets.of(cla, ins, p1, p2, le);
    }

    /** A command with data and no Le. */
    byte[] giving(int p1, int p2, byte[]... parts) {
        byte[] data = Bytes.concat(parts);
        if (data.length > Octets.MAX_DATA) {
            throw new IllegalArgumentException(title + " cannot carry " + data.length + " bytes");
        }
        return Bytes.concat(Octets.of(cla, ins, p1, p2, data.length), data);
    }

    /** A command with data and an Le of zero (ISO 7816-4 case 4). */
    byte[] givingAndAsking(int p1, int p2, byte[]... parts) {
        return Bytes.concat(giving(p1, p2, parts), new byte[1]);
    }

    Reply send(CardLink link, byte[] apdu) throws CardException {
        return Reply.to(link, title, apdu);
    }

    /** The data of a successful answer. */
    byte[] accept(Reply reply) throws CardRefusedException {
        if (reply.status() != Reply.SUCCESS) {
            throw refused(reply.status());
        }
        return reply.data();
    }

    byte[] exactly(int length, byte[] data) throws MalformedReplyException {
        if (data.length != length) {
            throw MalformedReplyException.wrongLength(title, data.length);
        }
        return data;
    }

    MalformedReplyException misshapen() {
        return new MalformedReplyException(title, TEXTS.get("misshapen"));
    }

    MalformedReplyException unproven() {
        return MalformedReplyException.wrongProof(title);
    }

    CardRefusedException refused(int status) {
        return new CardRefusedException(title, status, cla == SAM_CLASS ? samMeaning(status) : cardMeaning(status));
    }

    private Message cardMeaning(int status) {
        return switch (status) {
            case BUFFER_FULL -> TEXTS.get("card.bufferFull");
            case COUNTER_SPENT -> TEXTS.get("card.counterSpent");
            case WRONG_FILE_TYPE -> TEXTS.get("card.fileType");
            case NOT_AUTHORIZED -> this == CHANGE_KEY ? TEXTS.get("noChallenge") : TEXTS.get("card.notAuthorized");
            case NOT_NOW -> TEXTS.get("card.notNow");
            case WRONG_PROOF -> TEXTS.get("card.wrongProof");
            case WRONG_DATA ->
                this == INCREASE || this == DECREASE ? TEXTS.get("card.overflow") : TEXTS.get("wrongData");
            case NO_FILE -> TEXTS.get("card.noFile");
            case NO_RECORD_OR_KEY -> TEXTS.get("card.noRecord");
            default -> commonMeaning(status);
        };
    }

    private Message samMeaning(int status) {
        return switch (status) {
            case COUNTER_SPENT -> TEXTS.get("sam.counterSpent");
            case NOT_AUTHORIZED -> TEXTS.get("sam.busy");
            case NOT_NOW -> this == WRITE_KEY ? TEXTS.get("sam.noRoom") : TEXTS.get("sam.notNow");
            case WRONG_PROOF -> this == UNLOCK ? TEXTS.get("sam.wrongSecret") : TEXTS.get("sam.wrongProof");
            case WRONG_DATA -> this == WRITE_KEY ? TEXTS.get("sam.keyExists") : TEXTS.get("wrongData");
            case NO_RECORD_OR_KEY -> TEXTS.get("sam.noKey");
            default -> commonMeaning(status);
        };
    }

    private static Message commonMeaning(int status) {
        return switch (status) {
            case WRONG_LENGTH -> TEXTS.get("wrongLength");
            case UNKNOWN_INSTRUCTION -> TEXTS.get("unknownCommand");
            default -> TEXTS.get("unknownStatus");
        };
    }
}
