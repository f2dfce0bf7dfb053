package org.cardwright.engine.qualify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Message;
import org.cardwright.common.Product;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/**
 * What one reader and one card showed. It holds no key and no command's bytes.
 *
 * @param simulated the card was the simulator's, so this says nothing about hardware
 */
public record Qualification(
        Instant time,
        String reader,
        boolean simulated,
        String chip,
        Uid uid,
        Bytes atr,
        List<Finding> findings,
        List<CommandTime> commands,
        CardState cardState) {
    private static final int FORMAT = 1;
    private static final Texts TEXTS = Texts.of(Qualification.class);

    /** What became of an assumption. */
    public enum Verdict {
        HELD,
        BROKEN,
        NOT_TRIED;

        public Message title() {
            return TEXTS.get("verdict." + word(this));
        }
    }

    /** How the card was left. */
    public enum CardState {
        AS_DELIVERED,
        CHANGED_FOR_GOOD,
        NOT_RESTORED;

        public Message title() {
            return TEXTS.get("state." + word(this));
        }
    }

    /** One assumption. The detail says why it did not hold, or was not tried. */
    public record Finding(String id, Message assumption, Verdict verdict, Optional<Message> detail) {}

    /** All exchanges of one command, each timed from the station to the card and back. */
    public record CommandTime(String command, long exchanges, double meanMillis, double slowestMillis) {}

    long count(Verdict verdict) {
        return findings.stream().filter(finding -> finding.verdict() == verdict).count();
    }

    /** Something was tried, none of it broke, and the run came to its end. */
    public boolean passed() {
        return count(Verdict.HELD) > 0 && count(Verdict.BROKEN) == 0 && cardState != CardState.NOT_RESTORED;
    }

    public Message summary() {
        return TEXTS.get("summary", count(Verdict.HELD), count(Verdict.BROKEN), count(Verdict.NOT_TRIED));
    }

    public Message subject() {
        return simulated ? TEXTS.get("subject.simulated", chip, uid) : TEXTS.get("subject.real", chip, uid, reader);
    }

    public String fileName() {
        return "qualification-%s-%s.json"
                .formatted(uid, time.truncatedTo(ChronoUnit.SECONDS).toString().replaceAll("[-:]", ""));
    }

    /** As JSON, in English. */
    public void writeTo(Path file) {
        ObjectNode report = Json.MAPPER
                .createObjectNode()
                .put("format", FORMAT)
                .put("version", Product.VERSION)
                .put("time", time.toString())
                .put("system", System.getProperty("os.name") + " " + System.getProperty("os.version"))
                .put("reader", reader)
                .put("simulated", simulated)
                .put("chip", chip)
                .put("uid", uid.toString())
                .put("atr", atr.toString())
                .put("passed", passed())
                .put("card", word(cardState));
        ArrayNode assumptions = report.putArray("assumptions");
        for (Finding finding : findings) {
            ObjectNode entry = assumptions
                    .addObject()
                    .put("id", finding.id())
                    .put("assumption", finding.assumption().toString())
                    .put("verdict", word(finding.verdict()));
            finding.detail().ifPresent(detail -> entry.put("detail", detail.toString()));
        }
        report.set("commands", Json.MAPPER.valueToTree(commands));
        Json.store(file, report);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
