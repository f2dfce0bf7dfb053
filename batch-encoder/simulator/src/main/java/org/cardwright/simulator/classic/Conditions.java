package org.cardwright.simulator.classic;

/** What a sector's access bits allow, by the tables of the MF1S50 data sheet. A key is {@code 'A'} or {@code 'B'}. */
final class Conditions {
    /** The columns of the two tables; each row is a value of C1 C2 C3. */
    enum Right {
        READ("AB", "AB", "AB", "B", "AB", "B", "AB", ""),
        WRITE("AB", "", "", "B", "B", "", "B", ""),
        INCREMENT("AB", "", "", "", "", "", "B", ""),
        DECREMENT("AB", "AB", "", "", "", "", "AB", ""),
        WRITE_KEYS("A", "A", "", "B", "B", "", "", ""),
        READ_ACCESS("A", "A", "A", "AB", "AB", "AB", "AB", "AB"),
        WRITE_ACCESS("", "A", "", "B", "", "B", "", ""),
        READ_KEY_B("A", "A", "A", "", "", "", "", "");

        private final String keysByCondition;

        Right(String... keys) {
            this.keysByCondition = String.join(",", keys);
        }

        private boolean heldBy(char key, int condition) {
            return keysByCondition.split(",", -1)[condition].indexOf(key) >= 0;
        }
    }

    static final int TRAILER_GROUP = 3;

    private final int byte6;
    private final int byte7;
    private final int byte8;

    Conditions(byte[] trailer) {
        byte6 = trailer[6] & 0xFF;
        byte7 = trailer[7] & 0xFF;
        byte8 = trailer[8] & 0xFF;
    }

    /** A sector whose bits disagree with their inverted copy is blocked for good. */
    boolean intact() {
        return (byte6 & 0x0F) + (byte7 >> 4) == 0x0F
                && (byte6 >> 4) + (byte8 & 0x0F) == 0x0F
                && (byte7 & 0x0F) + (byte8 >> 4) == 0x0F;
    }

    boolean allows(char key, Right right, int group) {
        boolean keyIsData = key == 'B' && Right.READ_KEY_B.heldBy('A', condition(TRAILER_GROUP));
        return intact() && !keyIsData && right.heldBy(key, condition(group));
    }

    private int condition(int group) {
        return 4 * ((byte7 >> (4 + group)) & 1) + 2 * ((byte8 >> group) & 1) + ((byte8 >> (4 + group)) & 1);
    }
}
