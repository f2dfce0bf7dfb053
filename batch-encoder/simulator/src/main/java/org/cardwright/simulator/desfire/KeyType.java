package org.cardwright.simulator.desfire;

/** An application's kind of key, in the order of the two bits that name it. */
enum KeyType {
    DES(16, 8),
    TRIPLE_DES(24, 16),
    AES(16, 16);

    private static final int SHIFT = 6;

    final int keyLength;
    final int challengeLength;

    KeyType(int keyLength, int challengeLength) {
        this.keyLength = keyLength;
        this.challengeLength = challengeLength;
    }

    /** From bits 7 and 6. */
    static KeyType of(int settings) {
        Status.BAD_PARAMETER.unless(settings >> SHIFT < values().length);
        return values()[settings >> SHIFT];
    }

    int bits() {
        return switch (this) {
                    case DES -> 0;
                    case TRIPLE_DES -> 1;
                    case AES -> 2;
                }
                << SHIFT;
    }
}
