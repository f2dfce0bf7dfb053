package org.cardwright.chips.cipurse;

import org.cardwright.common.Bytes;

/** The commands of cards and SAMs, with their class and instruction bytes. */
enum Instruction {
    GET_UID(0xFF, 0xCA),
    SELECT(0x00, 0xA4),
    GET_CHALLENGE(0x00, 0x84),
    MUTUAL_AUTHENTICATE(0x00, 0x82),
    CREATE_FILE(0x00, 0xE0),
    DELETE_FILE(0x00, 0xE4),
    READ_FILE_ATTRIBUTES(0x80, 0xCE),
    UPDATE_FILE_ATTRIBUTES(0x80, 0xDE),
    UPDATE_KEY(0x80, 0x52),
    UPDATE_KEY_ATTRIBUTES(0x80, 0x4E),
    READ_BINARY(0x00, 0xB0),
    UPDATE_BINARY(0x00, 0xD6),
    READ_RECORD(0x00, 0xB2),
    UPDATE_RECORD(0x00, 0xDC),
    APPEND_RECORD(0x00, 0xE2),
    READ_VALUE(0x80, 0x34),
    INCREASE_VALUE(0x80, 0x32),
    DECREASE_VALUE(0x80, 0x30),
    PERFORM_TRANSACTION(0x80, 0x7E),
    CANCEL_TRANSACTION(0x80, 0x7C),
    VERIFY_SAM_PASSWORD(0x80, 0x18),
    AUTHENTICATE_SAM(0x80, 0xA8),
    AUTHENTICATE_CBP(0x80, 0xA6),
    GENERATE_SM_ELEMENTS(0x80, 0x56),
    VERIFY_SM_ELEMENTS(0x80, 0x58),
    DIVERSIFY(0x80, 0x76),
    LOAD_KEY(0x80, 0x72);

    final byte cla;
    final byte ins;

    Instruction(int cla, int ins) {
        this.cla = (byte) cla;
        this.ins = (byte) ins;
    }

    String title() {
        return name().replace('_', ' ');
    }

    Command with(int p1, int p2, byte[]... data) {
        return new Command(title(), new byte[] {cla, ins, (byte) p1, (byte) p2}, Bytes.concat(data));
    }
}
