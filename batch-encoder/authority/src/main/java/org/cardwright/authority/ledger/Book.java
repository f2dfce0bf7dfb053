package org.cardwright.authority.ledger;

import com.fasterxml.jackson.databind.JavaType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/**
 * A state that is the sum of its entries. Every use takes the book's lock and first reads what other processes have
 * added, so a decision is always made on the whole truth. Thread-safe.
 *
 * <p>A stored line is one transaction: 64 hex digits, a space, and {@code {"format":1,"entries":[...]}}. The digits are
 * SHA-256 of the previous line's digest and this line's JSON.
 *
 * @param <S> the state, which callers may look at only inside {@link #read} and {@link #write}
 * @param <E> an entry
 */
public final class Book<S, E> implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Book.class);
    private static final int FORMAT = 1;
    private static final int DIGEST_DIGITS = 64;
    private static final int JSON_START = DIGEST_DIGITS + 1;

    /** Decides on the state as it is. The entries take effect after it returns: all, or none if it throws. */
    @FunctionalInterface
    public interface Decision<S, E, R> {
        R decide(S state, Consumer<E> entries);
    }

    private record Line<E>(int format, List<E> entries) {}

    private final String name;
    private final BookStorage storage;
    private final JavaType lineType;
    private final S state;
    private final BiConsumer<S, E> apply;
    private byte[] lastDigest = new byte[0];
    private long lineCount;

    Book(String name, BookStorage storage, Class<E> entryType, S empty, BiConsumer<S, E> apply) {
        this.name = name;
        this.storage = storage;
        this.lineType = Json.MAPPER.getTypeFactory().constructParametricType(Line.class, entryType);
        this.state = empty;
        this.apply = apply;
    }

    public <R> R read(Function<S, R> query) {
        return write((current, entries) -> query.apply(current));
    }

    /** Returns once the decision's entries are on disk. Throws {@link Outage} while the storage is away. */
    public synchronized <R> R write(Decision<S, E, R> decision) {
        try {
            storage.lockAndCatchUp(this::replay);
            List<E> entries = new ArrayList<>();
            R result = decision.decide(state, entries::add);
            if (!entries.isEmpty()) {
                commit(entries);
            }
            return result;
        } finally {
            storage.unlock();
        }
    }

    /** A {@link #write} that has nothing to return. */
    public void update(BiConsumer<S, Consumer<E>> decision) {
        write((current, entries) -> {
            decision.accept(current, entries);
            return true;
        });
    }

    private void commit(List<E> entries) {
        byte[] json;
        try {
            json = Json.MAPPER.writerFor(lineType).writeValueAsBytes(new Line<>(FORMAT, entries));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] digest = chain(json, 0);
        storage.append(Bytes.concat((Bytes.hex(digest) + " ").getBytes(StandardCharsets.US_ASCII), json));
        advance(digest, entries);
    }

    private void replay(byte[] line) {
        if (line.length <= JSON_START) {
            throw damaged();
        }
        byte[] digest = chain(line, JSON_START);
        if (!Bytes.hex(digest).equals(new String(line, 0, DIGEST_DIGITS, StandardCharsets.US_ASCII))) {
            throw damaged();
        }
        Line<E> parsed;
        try {
            parsed = Json.MAPPER.readValue(line, JSON_START, line.length - JSON_START, lineType);
        } catch (IOException e) {
            // The digest is right, so the line is as some version wrote it.
            throw TEXTS.notReady("book.newer", name, lineCount + 1).because(e);
        }
        if (parsed.format() > FORMAT) {
            throw TEXTS.notReady("book.newer", name, lineCount + 1);
        }
        advance(digest, parsed.entries());
    }

    private void advance(byte[] digest, List<E> entries) {
        entries.forEach(entry -> apply.accept(state, entry));
        lastDigest = digest;
        lineCount++;
    }

    private byte[] chain(byte[] bytes, int from) {
        MessageDigest sha256 = Bytes.sha256();
        sha256.update(lastDigest);
        sha256.update(bytes, from, bytes.length - from);
        return sha256.digest();
    }

    private Refusal damaged() {
        return TEXTS.notReady("book.damaged", name, lineCount + 1);
    }

    @Override
    public synchronized void close() {
        storage.close();
    }
}
