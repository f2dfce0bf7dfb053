package org.cardwright.ceremony.shares;

/** The field of 32 elements, modulo x^5 + x^3 + 1, and the characters that write them. */
final class Gf32 {
    static final String ALPHABET = "QPZRY9X8GF2TVDW0S3JN54KHCE6MUA7L";
    static final int BITS = 5;
    static final int MASK = 31;

    private static final int MODULUS = 0b101001;

    private Gf32() {}

    /** Negative for a character outside the alphabet. */
    static int valueOf(char upperCase) {
        return ALPHABET.indexOf(upperCase);
    }

    /** Has no branch that depends on its operands. */
    static int times(int left, int right) {
        int product = 0;
        int shifted = left;
        for (int bit = 0; bit < BITS; bit++) {
            product ^= -(right >> bit & 1) & shifted;
            shifted = shifted << 1 ^ (-(shifted >> (BITS - 1)) & MODULUS);
        }
        return product;
    }

    /** Every element but zero has order 31, so its inverse is its 30th power. */
    static int inverse(int value) {
        int power = 1;
        for (int i = 1; i < MASK; i++) {
            power = times(power, value);
        }
        return power;
    }
}
