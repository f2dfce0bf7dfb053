package org.cardwright.engine.samav2.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamKey;
import org.cardwright.chips.samav2.SamKeyHolder;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samav2.SamEntries;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.samav2.SamAv2Layout.CardMaster;

/** One SAM, reserved for one card until it is closed. */
public final class ServiceSam implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(ServiceSam.class);

    private final SamLoan<ServiceSamRequirement.Opened> loan;
    private final List<Message> warnings = new ArrayList<>();

    ServiceSam(SamLoan<ServiceSamRequirement.Opened> loan) {
        this.loan = loan;
    }

    public Uid serial() {
        return loan.attached().serial();
    }

    public boolean holds(Set<String> labels) {
        return contents().serves(labels);
    }

    /** Does the cryptography of these keys of one card. */
    public KeyHolder holder(Uid card, KeySlot... slots) {
        return new SamKeyHolder(
                loan.sam().link(),
                key -> Arrays.stream(slots)
                        .filter(slot -> slot.name().equals(key.slot()))
                        .findFirst()
                        .map(slot -> new SamKey(
                                SamEntries.ref(master(slot.master().label())),
                                slot.diversification().input(card))),
                this::failure);
    }

    /** The limits that were near when the SAM was reserved. */
    public List<Message> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        loan.close();
    }

    SamContents contents() {
        return loan.sam().contents();
    }

    /** Throws {@link Outage} unless each key, by its label, has that many uses left. */
    void requireUses(Map<String, Integer> uses) {
        for (Map.Entry<String, Integer> use : new TreeMap<>(uses).entrySet()) {
            int counter = master(use.getKey()).counter();
            long left;
            try {
                left = new SamAv2(loan.sam().link()).counter(counter).remaining();
            } catch (CardException e) {
                throw failure(e);
            }
            if (left < use.getValue()) {
                throw new Outage(TEXTS.get("exhausted", serial(), use.getKey(), counter));
            }
            if (left < SamReading.FEW_USES) {
                warnings.add(TEXTS.get("nearLimit", serial(), use.getKey(), counter, left));
            }
        }
    }

    private CardMaster master(String label) {
        return Objects.requireNonNull(contents().keys().get(label), label);
    }

    private Refusal failure(CardException cause) {
        loan.discard();
        return new Outage(TEXTS.get("failed", serial(), cause.message())).because(cause);
    }
}
