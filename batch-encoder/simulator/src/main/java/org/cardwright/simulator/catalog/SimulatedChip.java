package org.cardwright.simulator.catalog;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.SimulatorException;

/**
 * One kind of simulated card.
 *
 * @param samplePrefix the hex with which sample UIDs begin; a counter fills the rest
 * @param uidLengths the lengths that its UID may have, the usual one first
 * @param factory makes a blank card from this id and a UID
 */
public record SimulatedChip(
        String id, String samplePrefix, List<Integer> uidLengths, BiFunction<String, byte[], SimulatedCard> factory) {

    public SimulatedCard blank(byte[] uid) {
        if (!uidLengths.contains(uid.length)) {
            throw new SimulatorException("A %s has a UID of %s bytes, and %s has %d. Check the UID and the chip."
                    .formatted(
                            id,
                            uidLengths.stream().map(String::valueOf).collect(Collectors.joining(" or ")),
                            HexFormat.of().withUpperCase().formatHex(uid),
                            uid.length));
        }
        return factory.apply(id, uid);
    }

    /** A UID of this chip's shape. Different counters give different UIDs. */
    public byte[] sampleUid(long counter) {
        byte[] prefix = HexFormat.of().parseHex(samplePrefix);
        byte[] uid = Arrays.copyOf(prefix, uidLengths.get(0));
        long rest = counter;
        for (int i = uid.length - 1; i >= prefix.length; i--) {
            uid[i] = (byte) rest;
            rest >>>= 8;
        }
        if (rest != 0) {
            throw new SimulatorException("The sample UIDs of " + id + " are used up. Start a new rehearsal home.");
        }
        return uid;
    }
}
