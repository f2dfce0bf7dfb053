package org.cardwright.simulator.cipurse;

/**
 * Every choice that stands in for a fact which is not public. Real chips will differ; the station takes each of these
 * from its profile, and never from here.
 */
final class StandIn {
    // Access rights. Only 01, 02, 10 and 40 are known, from one source.
    static final int MAY_DECREASE = 0x04;
    static final int MAY_INCREASE = 0x08;
    static final int MAY_UPDATE_KEY_ATTRIBUTES = 0x04;
    static final int MAY_ACTIVATE = 0x08;
    static final int MAY_UPDATE_ATTRIBUTES = 0x80;

    // A value record: value, minimum and maximum, signed and high byte first. An amount is as wide as the value.
    static final int VALUE_LENGTH = 4;
    static final int VALUE_RECORD_LENGTH = 12;

    static final int MAX_PENDING_CHANGES = 16;
    static final int FILE_OVERHEAD = 16;
    static final int KEY_OVERHEAD = 24;

    // EF.ID_INFO goes on with the UID or CSN here.
    static final int ID_INFO_SERIAL_OFFSET = 16;

    // A SAM application's files. A key file's SFID is its number.
    static final int SAM_USE_FID = 0x0F01;
    static final int SAM_PASSWORD_FID = 0x0F02;
    static final int SAM_MAY_PERSONALIZE = 0x01;
    static final int SAM_PASSWORD_TRIES = 3;
    static final int SAM_KEY_RECORD_LENGTH = 36;

    static final String CARD_ATR = "3B80800101";
    static final String SAM_ATR = "3B800181";

    private StandIn() {}
}
