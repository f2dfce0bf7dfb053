package org.cardwright.journal.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.cardwright.journal.TestSealer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerTest {
    private static final String ACTOR = "sample-operator";
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00.123456789Z");

    @TempDir
    Path folder;

    private Journal journal;
    private Ledger ledger;

    @BeforeEach
    void open() {
        openAt(NOON);
    }

    private void openAt(Instant now) {
        journal = Journal.open(folder.resolve("log"), new TestSealer("key"), Clock.fixed(now, ZoneOffset.UTC));
        ledger = Ledger.open(journal, folder.resolve("index"), Progress.NONE);
    }

    @AfterEach
    void close() {
        ledger.close();
        journal.close();
    }

    private static Uid uid(int card) {
        return Uid.fromHex("04%012X".formatted(card));
    }

    private static Visit visit(int card, String batch) {
        return new Visit("p", uid(card), batch, "reader", NOON);
    }

    private CardRecord encode(int card, String batch) {
        ledger.intend(ACTOR, visit(card, batch), new Serial(card), Map.of());
        return ledger.encoded(ACTOR, visit(card, batch), Map.of());
    }

    @Test
    void anIntentKeepsItsSerialStartAndNotesAcrossARestart() {
        ledger.intend(ACTOR, visit(1, "a"), new Serial(-1), Map.of("step", "1", "grant", "g"));
        CardRecord noted = ledger.note(ACTOR, visit(1, "a"), Map.of("step", "2"));
        encode(2, "a");
        close();
        open();
        assertThat(ledger.card("p", new Serial(-1))).contains(noted);
        assertThat(noted.status()).isEqualTo(CardStatus.INTERRUPTED);
        assertThat(noted.notes()).isEqualTo(Map.of("step", "2", "grant", "g"));
        Visit later = new Visit("p", uid(1), "b", "other", NOON.plusSeconds(99));
        assertThat(ledger.intend(ACTOR, later, new Serial(-1), Map.of()).started())
                .isEqualTo(NOON);
        assertThat(ledger.queries().highestSerial("p")).contains(new Serial(-1));
    }

    @Test
    void ofManyThreadsOneGetsTheSerial() {
        long winners = IntStream.range(0, 64)
                .parallel()
                .filter(card -> {
                    try {
                        ledger.intend(ACTOR, visit(card, "a"), new Serial(7), Map.of());
                        return true;
                    } catch (SerialTakenException e) {
                        return false;
                    }
                })
                .count();
        assertThat(winners).isOne();
    }

    @Test
    void aCardKeepsItsSerialButAnotherProfileIsApart() {
        encode(1, "a");
        assertThatThrownBy(() -> ledger.intend(ACTOR, visit(1, "b"), new Serial(2), Map.of()))
                .isInstanceOf(SerialTakenException.class);
        ledger.intend(ACTOR, new Visit("q", uid(1), "c", "reader", NOON), new Serial(2), Map.of());
        journal.append("desk.load", ACTOR, Map.of("uid", uid(1).toString()));
        assertThat(ledger.queries().history(uid(1)))
                .extracting(Entry::type)
                .containsExactly("card.intent", "card.encoded", "card.intent", "desk.load");
        assertThat(ledger.queries().latest("desk.load"))
                .contains(
                        ledger.queries().entries("desk.load", Position.START, 9).get(0));
    }

    @Test
    void rejectsBindNothingAndDowngradeNothing() {
        assertThat(ledger.rejected(ACTOR, visit(1, "a"), "wrong-chip", "d").serial())
                .isEmpty();
        encode(1, "a");
        assertThat(ledger.rejected(ACTOR, visit(1, "a"), "late", "d").status()).isEqualTo(CardStatus.ENCODED);
        ledger.intend(ACTOR, visit(2, "a"), new Serial(2), Map.of());
        assertThat(ledger.rejected(ACTOR, visit(2, "b"), "not-in-order", "d").status())
                .isEqualTo(CardStatus.INTERRUPTED);
        for (int i = 0; i < 2; i++) {
            ledger.rejected(ACTOR, new Visit("p", Uid.of(new byte[0]), "a", "reader", NOON), "mute", "d");
        }
        assertThat(ledger.queries().tally("a")).isEqualTo(new Tally(1, 2, 1, Map.of("mute", 2L)));
    }

    @Test
    void aBatchIsUnfinishedUntilClosedAndAgainWhenResumed() {
        ledger.openBatch(ACTOR, "a", "p", "order.csv", 5, Map.of("file", "x"));
        ledger.openBatch(ACTOR, "b", "p", "other.csv", 5, Map.of());
        ledger.closeBatch(ACTOR, "b");
        assertThat(ledger.queries().unfinishedBatches())
                .extracting(Batch::facts)
                .containsExactly(Map.of("file", "x"));
        ledger.openBatch(ACTOR, "b", "p", "other.csv", 5, Map.of());
        assertThat(ledger.queries().unfinishedBatches()).extracting(Batch::id).containsExactly("b", "a");
    }

    @Test
    void searchesAgreeWithAModelAfterRandomEntries() {
        Random random = new Random(2);
        Map<Long, CardRecord> model = new TreeMap<>();
        for (int step = 0; step < 400; step++) {
            int card = random.nextInt(60);
            Visit visit = visit(card, "b" + random.nextInt(3));
            CardRecord now =
                    switch (random.nextInt(3)) {
                        case 0 -> ledger.intend(ACTOR, visit, new Serial(card), Map.of());
                        case 1 -> ledger.rejected(ACTOR, visit, "r" + random.nextInt(2), "d");
                        default -> encode(card, visit.batch());
                    };
            model.put(now.id(), now);
            if (step % 100 == 50) {
                close();
                openAt(NOON.plus(Duration.ofDays(step / 100 + 1)));
            }
        }
        Instant from = NOON.plus(Duration.ofDays(3)).minusSeconds(1);
        Instant until = from.plus(Duration.ofDays(1));
        expect(model, CardQuery.ALL, card -> true);
        expect(model, CardQuery.ALL.withUid(uid(7)), card -> card.uid().equals(uid(7)));
        expect(
                model,
                CardQuery.ALL.withSerial(new Serial(9)).withProfile("p"),
                card -> card.uid().equals(uid(9)));
        expect(
                model,
                CardQuery.ALL.between(from, until),
                card -> card.time().isAfter(from) && card.time().isBefore(until));
        for (CardStatus status : CardStatus.values()) {
            expect(
                    model,
                    CardQuery.ALL.withStatus(status).withBatch("b1"),
                    card -> card.status() == status && card.batch().equals("b1"));
        }
    }

    private void expect(Map<Long, CardRecord> model, CardQuery query, Predicate<CardRecord> matches) {
        List<CardRecord> wanted = model.values().stream().filter(matches).toList();
        List<CardRecord> streamed = new ArrayList<>();
        ledger.queries().forEach(query, streamed::add);
        assertThat(streamed).isEqualTo(wanted);
        assertThat(ledger.queries().count(query)).isEqualTo(wanted.size());
        List<CardRecord> paged = new ArrayList<>();
        for (long before = Queries.NEWEST;
                paged.size() < wanted.size();
                before = paged.get(0).id()) {
            List<CardRecord> page = ledger.queries().search(query, before, 7);
            assertThat(page).isNotEmpty();
            page.forEach(card -> paged.add(0, card));
        }
        assertThat(paged).isEqualTo(wanted);
    }

    @Test
    void aDamagedIndexIsBuiltAgain() throws IOException {
        CardRecord card = encode(1, "a");
        close();
        Files.writeString(folder.resolve("index/index-1.mv.db"), "nonsense".repeat(9000));
        open();
        assertThat(ledger.card("p", uid(1))).contains(card);
    }

    @Test
    void anIndexAheadOfARestoredJournalIsBuiltAgainAndNoted() throws IOException {
        encode(1, "a");
        close();
        byte[] log = Files.readAllBytes(folder.resolve("log/journal.log"));
        byte[] head = Files.readAllBytes(folder.resolve("log/head.json"));
        open();
        encode(2, "a");
        close();
        Files.write(folder.resolve("log/journal.log"), log);
        Files.write(folder.resolve("log/head.json"), head);
        open();
        assertThat(ledger.queries().count(CardQuery.ALL)).isOne();
        assertThat(ledger.queries().latest("journal.index-was-ahead")).isPresent();
    }
}
