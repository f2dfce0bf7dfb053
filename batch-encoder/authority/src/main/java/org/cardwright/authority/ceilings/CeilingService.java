package org.cardwright.authority.ceilings;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cardwright.common.Refusal;
import org.cardwright.journal.Journal;

/** Answers a device's request from the register, with the master SAM, and journals the outcome. One thread uses it. */
public final class CeilingService {
    public static final String RAISED = "ceiling.raised";
    public static final String REPEATED = "ceiling.repeated";
    public static final String REFUSED = "ceiling.refused";
    static final String UNRECORDED = "ceiling.unrecorded";
    /** Anyone can send requests, and must not be able to fill the disk with them. */
    static final int FRUITLESS_ENTRIES_PER_MINUTE = 600;

    private static final long HIGHEST_CEILING = 0xFFFFFA;

    /** The master SAM. */
    @FunctionalInterface
    public interface Cipher {
        /** The Write Ceilings command for that SAM, counter and challenge; a {@link Refusal} if there is none. */
        byte[] command(CeilingRequest request, int kvc, int ceiling);
    }

    private final CeilingRegister register;
    private final Cipher cipher;
    private final Journal journal;
    private final Clock clock;
    private Instant minute = Instant.MIN;
    private long fruitless;

    public CeilingService(CeilingRegister register, Cipher cipher, Journal journal, Clock clock) {
        this.register = register;
        this.cipher = cipher;
        this.journal = journal;
        this.clock = clock;
    }

    /** Empty if the connection is to be closed unanswered. */
    Optional<byte[]> answer(byte[] bytes, String peer) {
        Map<String, String> fields = new TreeMap<>(Map.of("peer", peer));
        CeilingRequest request = CeilingRequest.parse(bytes).orElse(null);
        if (request == null) {
            return refuse(fields, "malformed");
        }
        fields.put("uid", request.serial().toString());
        fields.put("counter", Integer.toString(request.counter()));
        fields.put("claimed.value", Integer.toString(request.value()));
        fields.put("claimed.ceiling", Integer.toString(request.ceiling()));
        try {
            Ruling ruling = register.raise(request.serial(), request.counter(), request.ceiling(), HIGHEST_CEILING);
            if (!(ruling instanceof Ruling.Granted granted)) {
                return refuse(fields, ((Ruling.Refused) ruling).id());
            }
            fields.put("ceiling", Long.toString(granted.ceiling()));
            if (granted.spent() > 0) {
                fields.put("increase", Long.toString(granted.spent()));
                journal.append(RAISED, Journal.SYSTEM, fields);
            } else {
                noteFruitless(REPEATED, fields);
            }
            return Optional.of(cipher.command(request, granted.kvc(), (int) granted.ceiling()));
        } catch (Refusal away) {
            fields.put("detail", away.message().toString());
            return refuse(fields, "unavailable");
        }
    }

    /** Journals how many entries the limit has kept back. */
    void endMinute() {
        if (fruitless > FRUITLESS_ENTRIES_PER_MINUTE) {
            String count = Long.toString(fruitless - FRUITLESS_ENTRIES_PER_MINUTE);
            journal.append(UNRECORDED, Journal.SYSTEM, Map.of("minute", minute.toString(), "count", count));
        }
        fruitless = 0;
    }

    private Optional<byte[]> refuse(Map<String, String> fields, String reason) {
        fields.put("reason", reason);
        noteFruitless(REFUSED, fields);
        return Optional.empty();
    }

    private void noteFruitless(String type, Map<String, String> fields) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MINUTES);
        if (!now.equals(minute)) {
            endMinute();
            minute = now;
        }
        if (++fruitless <= FRUITLESS_ENTRIES_PER_MINUTE) {
            journal.append(type, Journal.SYSTEM, fields);
        }
    }
}
