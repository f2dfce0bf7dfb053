package org.cardwright.authority.protocol;

/**
 * A grant's cards by outcome. Encoded, scrapped and outstanding always add up to granted.
 *
 * @param turnedAway cards that the station rejected and that were never the grant's
 */
public record Counts(int granted, int encoded, int scrapped, int outstanding, int turnedAway) {
    public static final Counts NONE = new Counts(0, 0, 0, 0, 0);
}
