package org.cardwright.engine.cipurse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.ClearKeys;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** CIPURSE cards whose MF is delivered with eight keys. */
class EightKeyStockTest {
    @Test
    void aCardPulledAtAnyApduEndsWithNoFactoryKey(@TempDir Path folder) throws Exception {
        try (Rehearsal rehearsal = new Rehearsal(folder.resolve("home"))) {
            BatchRequest batch = rehearsal.survivesEveryFault(cards -> {
                BatchRequest request = rehearsal.sample("artesp-exempt", cards);
                for (int row = 0; row < cards; row++) {
                    rehearsal
                            .station()
                            .simulatedCards()
                            .put(SimulatedChips.blank(
                                    "cipurse-8-keys", uid(request, row).bytes()));
                }
                return request;
            });

            for (int row = 0; row < batch.order().size(); row++) {
                try (Cipurse card = new Cipurse(new DirectLink(rehearsal.card(uid(batch, row))))) {
                    for (int key = 1; key <= 8; key++) {
                        assertThat(card.authenticate(key, new ClearKeys(new CardKeys(Map.of())), KeyHolder.FACTORY))
                                .isFalse();
                    }
                }
            }
            assertThat(rehearsal.read(uid(batch, 0)).profiles()).containsExactly("artesp-exempt");
        }
    }

    private static Uid uid(BatchRequest request, int row) {
        return request.order().row(row).uid().orElseThrow();
    }
}
