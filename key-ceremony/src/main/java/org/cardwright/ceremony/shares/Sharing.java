package org.cardwright.ceremony.shares;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;

/** Splits a secret into shares of which any k give it back, and fewer tell nothing about it. */
public final class Sharing {
    public static final int SMALLEST_THRESHOLD = 2;
    public static final int LARGEST_THRESHOLD = 9;
    public static final int MOST_SHARES = 15;

    private static final Texts TEXTS = Texts.of(Sharing.class);
    private static final String INDEXES = "ACDEFGHJKLMNPQR";

    private Sharing() {}

    public static void requirePossible(int threshold, int count) {
        if (threshold < SMALLEST_THRESHOLD
                || threshold > LARGEST_THRESHOLD
                || count < threshold
                || count > MOST_SHARES) {
            throw TEXTS.badInput("sharing.impossible", threshold, count, LARGEST_THRESHOLD, MOST_SHARES);
        }
    }

    /** Under a new, random set name. The caller wipes the shares. */
    public static List<Share> split(Secret secret, int threshold, int count, RandomGenerator random) {
        requirePossible(threshold, count);
        byte[] template = new byte[Share.lengthFor(secret.length()) - "MS1".length()];
        template[0] = (byte) Gf32.valueOf((char) ('0' + threshold));
        fillRandomly(template, Share.SET_AT, Share.INDEX_AT, random);

        List<Share> shares = new ArrayList<>();
        for (int i = 0; i < threshold - 1; i++) {
            byte[] values = template.clone();
            fillRandomly(values, Share.PAYLOAD_AT, values.length - Checksum.LENGTH, random);
            shares.add(finish(values, INDEXES.charAt(i)));
        }
        for (int bit = 0; bit < secret.length() * Byte.SIZE; bit++) {
            int value = secret.expose()[bit / Byte.SIZE] >> (Byte.SIZE - 1 - bit % Byte.SIZE) & 1;
            template[Share.PAYLOAD_AT + bit / Gf32.BITS] |= (byte) (value << (Gf32.BITS - 1 - bit % Gf32.BITS));
        }
        try (Share whole = finish(template, Share.SECRET_INDEX)) {
            List<Share> points = new ArrayList<>(shares);
            points.add(whole);
            for (int i = threshold - 1; i < count; i++) {
                shares.add(interpolate(points, INDEXES.charAt(i)));
            }
        }
        return shares;
    }

    /** Needs exactly the threshold. A forged share gives another secret and no error, so compare its check value. */
    public static Secret recover(List<Share> shares) {
        requireOneSet(shares);
        try (Share whole = interpolate(shares, Share.SECRET_INDEX)) {
            byte[] secret = new byte[whole.payloadBits() / Byte.SIZE];
            for (int bit = 0; bit < secret.length * Byte.SIZE; bit++) {
                int value = whole.values()[Share.PAYLOAD_AT + bit / Gf32.BITS] >> (Gf32.BITS - 1 - bit % Gf32.BITS) & 1;
                secret[bit / Byte.SIZE] |= (byte) (value << (Byte.SIZE - 1 - bit % Byte.SIZE));
            }
            return Secret.owning(secret);
        }
    }

    private static void requireOneSet(List<Share> shares) {
        if (shares.isEmpty()) {
            throw TEXTS.badInput("sharing.none");
        }
        Share first = shares.get(0);
        Set<Character> indexes = new HashSet<>();
        for (Share share : shares) {
            if (!share.set().equals(first.set())
                    || share.threshold() != first.threshold()
                    || share.payloadBits() != first.payloadBits()) {
                throw TEXTS.badInput("sharing.mixed");
            }
            if (!indexes.add(share.index())) {
                throw TEXTS.badInput("sharing.repeated", share.index());
            }
        }
        boolean theSecretItself = shares.size() == 1 && first.index() == Share.SECRET_INDEX;
        if (!theSecretItself && shares.size() != first.threshold()) {
            throw TEXTS.badInput("sharing.count", first.threshold(), shares.size());
        }
    }

    /** Lagrange, character by character. The checksum is linear, so it comes out right as well. */
    private static Share interpolate(List<Share> points, char index) {
        int x = Gf32.valueOf(index);
        byte[] result = new byte[points.get(0).values().length];
        for (Share point : points) {
            int own = Gf32.valueOf(point.index());
            int weight = 1;
            for (Share other : points) {
                int theirs = Gf32.valueOf(other.index());
                if (theirs != own) {
                    weight = Gf32.times(weight, Gf32.times(x ^ theirs, Gf32.inverse(own ^ theirs)));
                }
            }
            for (int i = 0; i < result.length; i++) {
                result[i] ^= (byte) Gf32.times(weight, point.values()[i]);
            }
        }
        return new Share(result);
    }

    private static Share finish(byte[] values, char index) {
        values[Share.INDEX_AT] = (byte) Gf32.valueOf(index);
        Checksum.complete(values);
        return new Share(values);
    }

    private static void fillRandomly(byte[] values, int from, int to, RandomGenerator random) {
        for (int i = from; i < to; i++) {
            values[i] = (byte) random.nextInt(Gf32.MASK + 1);
        }
    }
}
