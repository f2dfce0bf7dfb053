package org.cardwright.engine.tokens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Optional;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.Counter;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.line.Batches;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TescTokensTest {
    private Counter counter;

    @BeforeEach
    void open(@TempDir Path folder) {
        counter = new Counter(folder, "apolopay");
    }

    @AfterEach
    void close() {
        counter.close();
    }

    @Test
    void aRefusedCardIsReportedWithItsReasonAndTheNextCardIsServed() {
        Uid ticket = blank("ultralight-ev1", "04A1B2C3D4E5F6");

        assertThatThrownBy(() -> add(ticket, Fault.NONE)).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.message().key()).isEqualTo("token.refused");
            assertThat(refusal).hasMessageContaining("DESFire");
        });

        assertThat(status("tesc-desfire", ticket)).contains(CardStatus.REJECTED);
        assertThat(Batches.of(counter.station()).unfinished()).isEmpty();
        Uid next = blank("desfire-ev1", "04A1B2C3D4E5F7");
        add(next, Fault.NONE);
        assertThat(status("tesc-desfire", next)).contains(CardStatus.ENCODED);
    }

    @Test
    void aPulledCardIsReportedAsPulledAndFinishedWhenItReturns() {
        Uid card = blank("desfire-ev1", "04A1B2C3D4E5F6");

        assertThatThrownBy(() -> add(card, Fault.pulledAfter(12))).hasMessageContaining("card left");

        assertThat(status("tesc-desfire", card)).contains(CardStatus.INTERRUPTED);
        assertThat(Batches.of(counter.station()).unfinished()).isEmpty();
        add(card, Fault.NONE);
        assertThat(status("tesc-desfire", card)).contains(CardStatus.ENCODED);
    }

    @Test
    void aBadContactGetsAnotherAttemptAndNoLineIsStarted() {
        Uid lost = blank("desfire-ev1", "04A1B2C3D4E5F6");
        Uid garbled = blank("desfire-ev1", "04A1B2C3D4E5F7");

        add(lost, Fault.answerLost(12));
        add(garbled, Fault.answerGarbled(12));

        assertThat(status("tesc-desfire", lost)).contains(CardStatus.ENCODED);
        assertThat(status("tesc-desfire", garbled)).contains(CardStatus.ENCODED);
        assertThat(Batches.of(counter.station()).latest()).isEmpty();
    }

    private Uid blank(String chip, String hex) {
        Uid uid = Uid.fromHex(hex);
        counter.station().simulatedCards().put(SimulatedChips.blank(chip, uid.bytes()));
        return uid;
    }

    private Receipt add(Uid card, Fault fault) {
        return counter.at(
                card,
                fault,
                at -> new TescTokens(counter.station())
                        .add(Counter.AGENT, at.link(), Optional.empty(), Optional.empty(), Progress.NONE));
    }

    private Optional<CardStatus> status(String profile, Uid card) {
        return counter.station().ledger().card(profile, card).map(CardRecord::status);
    }
}
