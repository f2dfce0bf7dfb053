package org.cardwright.simulator.desfire;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The native commands, by their codes. */
enum Instruction {
    AUTHENTICATE(Authentication.LEGACY),
    AUTHENTICATE_ISO(Authentication.ISO),
    AUTHENTICATE_AES(Authentication.AES),
    AUTHENTICATE_EV2_FIRST(0x71),
    AUTHENTICATE_EV2_NON_FIRST(0x77),
    GET_VERSION(0x60),
    READ_SIGNATURE(0x3C),
    GET_CARD_UID(0x51),
    SELECT_APPLICATION(0x5A),
    GET_APPLICATION_IDS(0x6A),
    GET_DF_NAMES(0x6D),
    CREATE_APPLICATION(0xCA),
    DELETE_APPLICATION(0xDA),
    FORMAT(0xFC),
    FREE_MEMORY(0x6E),
    SET_CONFIGURATION(0x5C),
    GET_KEY_SETTINGS(0x45),
    CHANGE_KEY_SETTINGS(0x54),
    GET_KEY_VERSION(0x64),
    CHANGE_KEY(0xC4),
    GET_FILE_IDS(0x6F),
    GET_ISO_FILE_IDS(0x61),
    GET_FILE_SETTINGS(0xF5),
    CHANGE_FILE_SETTINGS(0x5F),
    CREATE_STANDARD_FILE(0xCD),
    CREATE_BACKUP_FILE(0xCB),
    CREATE_VALUE_FILE(0xCC),
    CREATE_LINEAR_FILE(0xC1),
    CREATE_CYCLIC_FILE(0xC0),
    CREATE_TRANSACTION_MAC_FILE(0xCE),
    DELETE_FILE(0xDF),
    READ_DATA_UNCHAINED(0xAD),
    WRITE_DATA_UNCHAINED(0x8D),
    READ_DATA(0xBD),
    WRITE_DATA(0x3D),
    GET_VALUE(0x6C),
    CREDIT(0x0C),
    DEBIT(0xDC),
    LIMITED_CREDIT(0x1C),
    WRITE_RECORD(0x3B),
    READ_RECORDS(0xBB),
    CLEAR_RECORD_FILE(0xEB),
    COMMIT(0xC7),
    ABORT(0xA7);

    private static final Map<Integer, Instruction> BY_CODE =
            Stream.of(values()).collect(Collectors.toMap(instruction -> instruction.code, Function.identity()));
    private static final Set<Instruction> SINCE_EV1 = EnumSet.of(
            AUTHENTICATE_ISO,
            AUTHENTICATE_AES,
            GET_CARD_UID,
            GET_DF_NAMES,
            FREE_MEMORY,
            SET_CONFIGURATION,
            GET_ISO_FILE_IDS);

    private static final Set<Instruction> SINCE_EV2 = EnumSet.of(
            AUTHENTICATE_EV2_FIRST,
            AUTHENTICATE_EV2_NON_FIRST,
            READ_SIGNATURE,
            CREATE_TRANSACTION_MAC_FILE,
            READ_DATA_UNCHAINED,
            WRITE_DATA_UNCHAINED);

    final int code;

    Instruction(int code) {
        this.code = code;
    }

    static Instruction of(int code, DesfireModel model) {
        Instruction instruction = BY_CODE.get(code);
        if (instruction == null
                || (model == DesfireModel.ORIGINAL_4K && SINCE_EV1.contains(instruction))
                || (!model.sinceEv2() && SINCE_EV2.contains(instruction))
                || (model == DesfireModel.LIGHT && instruction != GET_VERSION)) {
            throw Status.UNKNOWN_COMMAND.refusal();
        }
        return instruction;
    }
}
