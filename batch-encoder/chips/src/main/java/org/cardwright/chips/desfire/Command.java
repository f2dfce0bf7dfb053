package org.cardwright.chips.desfire;

import java.util.Arrays;
import java.util.Optional;

/** The native commands. GetDFNames is left out on purpose: sent under authentication it can disable a card. */
enum Command {
    AUTHENTICATE_LEGACY(0x0A, "Authenticate"),
    AUTHENTICATE_ISO(0x1A, "AuthenticateISO"),
    AUTHENTICATE_AES(0xAA, "AuthenticateAES"),
    AUTHENTICATE_EV2_FIRST(0x71, "AuthenticateEV2First"),
    AUTHENTICATE_EV2_NON_FIRST(0x77, "AuthenticateEV2NonFirst"),
    GET_VERSION(0x60, "GetVersion"),
    READ_SIGNATURE(0x3C, "Read_Sig"),
    SELECT_APPLICATION(0x5A, "SelectApplication"),
    GET_APPLICATION_IDS(0x6A, "GetApplicationIDs"),
    CREATE_APPLICATION(0xCA, "CreateApplication"),
    DELETE_APPLICATION(0xDA, "DeleteApplication"),
    FORMAT_PICC(0xFC, "FormatPICC"),
    FREE_MEMORY(0x6E, "FreeMemory"),
    GET_CARD_UID(0x51, "GetCardUID"),
    GET_KEY_SETTINGS(0x45, "GetKeySettings"),
    CHANGE_KEY_SETTINGS(0x54, "ChangeKeySettings"),
    GET_KEY_VERSION(0x64, "GetKeyVersion"),
    CHANGE_KEY(0xC4, "ChangeKey"),
    SET_CONFIGURATION(0x5C, "SetConfiguration"),
    GET_FILE_IDS(0x6F, "GetFileIDs"),
    GET_ISO_FILE_IDS(0x61, "GetISOFileIDs"),
    CREATE_STD_DATA_FILE(0xCD, "CreateStdDataFile"),
    CREATE_BACKUP_DATA_FILE(0xCB, "CreateBackupDataFile"),
    CREATE_VALUE_FILE(0xCC, "CreateValueFile"),
    CREATE_LINEAR_RECORD_FILE(0xC1, "CreateLinearRecordFile"),
    CREATE_CYCLIC_RECORD_FILE(0xC0, "CreateCyclicRecordFile"),
    CREATE_TRANSACTION_MAC_FILE(0xCE, "CreateTransactionMACFile"),
    DELETE_FILE(0xDF, "DeleteFile"),
    GET_FILE_SETTINGS(0xF5, "GetFileSettings"),
    CHANGE_FILE_SETTINGS(0x5F, "ChangeFileSettings"),
    READ_DATA(0xBD, "ReadData"),
    WRITE_DATA(0x3D, "WriteData"),
    /** EV2 and later: the same two commands without the card's own chaining of frames. */
    READ_DATA_UNCHAINED(0xAD, "ReadData"),
    WRITE_DATA_UNCHAINED(0x8D, "WriteData"),
    GET_VALUE(0x6C, "GetValue"),
    CREDIT(0x0C, "Credit"),
    DEBIT(0xDC, "Debit"),
    LIMITED_CREDIT(0x1C, "LimitedCredit"),
    WRITE_RECORD(0x3B, "WriteRecord"),
    READ_RECORDS(0xBB, "ReadRecords"),
    CLEAR_RECORD_FILE(0xEB, "ClearRecordFile"),
    COMMIT_TRANSACTION(0xC7, "CommitTransaction"),
    ABORT_TRANSACTION(0xA7, "AbortTransaction");

    private final int code;
    private final String title;

    Command(int code, String title) {
        this.code = code;
        this.title = title;
    }

    static Optional<Command> of(int code) {
        return Arrays.stream(values()).filter(command -> command.code == code).findFirst();
    }

    String title() {
        return title;
    }

    /** Under EV2 messaging only these may travel plain, as their file says. Every other command has a MAC at least. */
    boolean followsFile() {
        return switch (this) {
            case READ_DATA,
                    WRITE_DATA,
                    READ_DATA_UNCHAINED,
                    WRITE_DATA_UNCHAINED,
                    GET_VALUE,
                    CREDIT,
                    DEBIT,
                    LIMITED_CREDIT,
                    WRITE_RECORD,
                    READ_RECORDS,
                    CHANGE_FILE_SETTINGS -> true;
            default -> false;
        };
    }

    /** Starts the command's bytes. */
    Request request() {
        return new Request(this).u8(code);
    }
}
