package org.cardwright.profiles.desfire;

/** Who may do what with a file: each right is a key number, {@link #FREE} or {@link #NEVER}. */
public record Rights(int read, int write, int readWrite, int change) {
    static final int FREE = 0x0E;
    public static final int NEVER = 0x0F;

    /** The four rights as DESFire's 16-bit number, which travels low byte first. */
    public int bits() {
        return read << 12 | write << 8 | readWrite << 4 | change;
    }

    boolean readable() {
        return read != NEVER || readWrite != NEVER;
    }

    boolean writable() {
        return write != NEVER || readWrite != NEVER;
    }

    @Override
    public String toString() {
        return "read %s, write %s, read-write %s, change %s"
                .formatted(word(read), word(write), word(readWrite), word(change));
    }

    private static String word(int right) {
        return switch (right) {
            case FREE -> "free";
            case NEVER -> "never";
            default -> Integer.toString(right);
        };
    }
}
