package org.cardwright.simulator.calypso;

/**
 * An elementary file, as it is ordered from the card's maker.
 *
 * @param access four characters, for command groups 0 to 3: A always, N never, or the index of a session's key
 */
public record FileOrder(int lid, int sfi, int type, int records, int size, String access) {
    public static final int LINEAR = 0x02;
    public static final int CYCLIC = 0x04;
    static final int COUNTERS = 0x09;
}
