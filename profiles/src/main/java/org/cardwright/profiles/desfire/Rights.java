package org.cardwright.profiles.desfire;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Who may do what with a file: each right is a key number, {@link #FREE} or {@link #NEVER}.
 *
 * @param additional further sets of the four rights, where several keys share one. Only an EV2 or later takes them
 */
public record Rights(int read, int write, int readWrite, int change, List<Rights> additional) {
    static final int FREE = 0x0E;
    public static final int NEVER = 0x0F;

    public Rights(int read, int write, int readWrite, int change) {
        this(read, write, readWrite, change, List.of());
    }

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
                .formatted(words(Rights::read), words(Rights::write), words(Rights::readWrite), words(Rights::change));
    }

    private String words(ToIntFunction<Rights> right) {
        IntStream others = additional.stream().mapToInt(right).filter(holder -> holder != NEVER);
        return IntStream.concat(IntStream.of(right.applyAsInt(this)), others)
                .mapToObj(Rights::word)
                .collect(Collectors.joining(" or "));
    }

    private static String word(int right) {
        return switch (right) {
            case FREE -> "free";
            case NEVER -> "never";
            default -> Integer.toString(right);
        };
    }
}
