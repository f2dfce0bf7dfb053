package org.cardwright.journal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;

/**
 * The file that says how long the journal is, so that a cut-off tail shows and opening need not read from the start.
 *
 * @param through what the last seal's MAC was taken of
 * @param sealed the end of the last seal line
 * @param proof vouches for {@code sealed}; empty until the first seal
 * @param reached the end at the last close, which is past {@code sealed} if the vault was away
 */
record Head(int format, Position through, Position sealed, Bytes proof, Position reached) {
    static final int FORMAT = 1;
    static final Head NEW = new Head(FORMAT, Position.START, Position.START, Bytes.EMPTY, Position.START);
    private static final Texts TEXTS = Texts.of(Head.class);

    Head {
        Stream.of(through, sealed, reached).forEach(position -> Objects.requireNonNull(position.hash()));
        Objects.requireNonNull(proof);
    }

    static Head load(Path file) {
        if (!Files.exists(file)) {
            throw TEXTS.checkFailed("head.missing", file);
        }
        return Json.load(file, Head.class, FORMAT, () -> TEXTS.checkFailed("head.damaged", file));
    }

    Head reaching(Position end) {
        return new Head(format, through, sealed, proof, end);
    }

    void requireFoundIn(Path log) {
        if (!LineReader.holds(log, sealed) || !LineReader.holds(log, reached)) {
            throw TEXTS.checkFailed("head.notHeld", reached.sequence());
        }
    }

    boolean isGenuine(Sealer sealer) {
        return sealed.equals(Position.START)
                || new Seal(sealer, through).head(sealed).proof.equals(proof);
    }

    void requireGenuine(Sealer sealer) {
        if (!isGenuine(sealer)) {
            throw TEXTS.checkFailed("head.forged", sealed.sequence());
        }
    }
}
