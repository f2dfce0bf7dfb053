package org.cardwright.authority.ceilings;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cardwright.authority.ledger.Book;
import org.cardwright.authority.ledger.Books;
import org.cardwright.common.Uid;

/** Which SAMs may have their ceilings raised, and by how much. Any number of threads and processes may share it. */
public final class CeilingRegister implements AutoCloseable {
    private final Book<Map<Uid, RegisteredSam>, RegisteredSam> book;
    private final Predicate<Uid> revoked;

    /** A revoked SAM is refused, whatever its entry here says. */
    public CeilingRegister(Books books, Predicate<Uid> revoked) {
        this.book = books.open("sams", RegisteredSam.class, new HashMap<>(), (all, sam) -> all.put(sam.serial(), sam));
        this.revoked = revoked;
    }

    /** By serial. */
    public List<RegisteredSam> all() {
        return book.read(all -> all.values().stream()
                .sorted(Comparator.comparing(sam -> sam.serial().toString()))
                .toList());
    }

    public Optional<RegisteredSam> find(Uid serial) {
        return book.read(all -> Optional.ofNullable(all.get(serial)));
    }

    /** Makes all the changes or none, and returns the SAMs that now differ from before. */
    public List<RegisteredSam> change(List<SamChange> changes, Function<Uid, SamChange.Defaults> defaults) {
        return book.write((all, entries) -> {
            Map<Uid, RegisteredSam> after = new LinkedHashMap<>();
            for (SamChange change : changes) {
                Uid serial = change.serial();
                after.put(
                        serial,
                        change.applyTo(Optional.ofNullable(after.getOrDefault(serial, all.get(serial))), defaults));
            }
            List<RegisteredSam> changed = after.values().stream()
                    .filter(sam -> !sam.equals(all.get(sam.serial())))
                    .toList();
            changed.forEach(entries);
            return changed;
        });
    }

    /**
     * Decides on a higher ceiling, and has the decision on disk before returning. The new ceiling is the register's own
     * plus the available increase. What the SAM is said to have only chooses between that, a refusal, and the last
     * answer once more: so a false or repeated claim gains nothing, and a lost answer costs nothing.
     *
     * @param highest the most that this make of SAM can hold
     */
    public Ruling raise(Uid serial, int counter, long claimedCeiling, long highest) {
        if (revoked.test(serial)) {
            return Ruling.Refused.REVOKED;
        }
        return book.write((all, entries) -> {
            RegisteredSam sam = all.get(serial);
            if (sam == null) {
                return Ruling.Refused.UNKNOWN;
            }
            return switch (sam.state()) {
                case BLOCKED -> Ruling.Refused.BLOCKED;
                case STOLEN -> Ruling.Refused.STOLEN;
                case ENABLED -> rule(sam, counter, claimedCeiling, highest, entries);
            };
        });
    }

    @Override
    public void close() {
        book.close();
    }

    private static Ruling rule(
            RegisteredSam sam, int counter, long claimedCeiling, long highest, Consumer<RegisteredSam> entries) {
        Optional<RegisteredSam.Allowance> found = sam.allowance(counter);
        if (found.isEmpty()) {
            return sam.allowances().isEmpty() ? Ruling.Refused.EXHAUSTED : Ruling.Refused.OTHER_COUNTER;
        }
        RegisteredSam.Allowance allowance = found.get();
        int kvc = Objects.requireNonNullElse(sam.kvc(), 0);
        if (allowance.sent() && claimedCeiling < allowance.ceiling()) {
            return new Ruling.Granted(allowance.ceiling(), 0, kvc);
        }
        long spent = Math.min(allowance.available(), highest - allowance.ceiling());
        if (spent <= 0) {
            return Ruling.Refused.EXHAUSTED;
        }
        long ceiling = allowance.ceiling() + spent;
        if (ceiling <= claimedCeiling) {
            return Ruling.Refused.WOULD_LOWER;
        }
        entries.accept(
                sam.with(found, new RegisteredSam.Allowance(counter, ceiling, allowance.available() - spent, true)));
        return new Ruling.Granted(ceiling, spent, kvc);
    }
}
