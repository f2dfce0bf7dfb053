package org.cardwright.profiles.field;

/** Where a field's value comes from when a card is encoded. */
public enum Origin {
    /** Nowhere: the field stays blank. */
    NONE,
    /** The profile, a parameter or a key's version. */
    CONSTANT,
    SERIAL,
    UID,
    TIME,
    COLUMN,
    /** The vault, which makes a MAC or a signature for each card. */
    SEAL,
    /** Other fields of its record: it is a parity bit or a CRC. */
    CHECK
}
