package org.cardwright.engine.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.CardNotes;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;

/** One profile, one simulated card and the steps of a visit, with no station around them. */
final class Bench implements CardNotes {
    static final Uid UID = Uid.fromHex("04A1B2C3D4E580");

    final BoundProfile profile;
    final SimulatedCard card;
    final Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
    final List<String> commands = new ArrayList<>();
    private final Vault vault;
    Serial serial = new Serial(1_234_567);
    Map<String, String> columns = Map.of();
    KeyHolders holders = KeyHolders.IN_MEMORY;
    OriginalityRule originality = new OriginalityRule(false, true);
    int writeExchanges;

    Bench(Vault vault, BoundProfile profile, SimulatedCard card) {
        this.vault = vault;
        this.profile = profile;
        this.card = card;
    }

    Bench(Vault vault, BoundProfile profile) {
        this(vault, profile, SimulatedChips.blank("desfire-ev1", UID.bytes()));
    }

    CardLink present(Fault fault) {
        slot.insert(card, fault);
        commands.clear();
        SimulatedLink link = new SimulatedLink(slot);
        return new CardLink() {
            @Override
            public byte[] atr() {
                return link.atr();
            }

            @Override
            public byte[] transmit(byte[] command) throws CardLostException {
                commands.add("%02X%02X".formatted(command[0], command[1]));
                return link.transmit(command);
            }

            @Override
            public void reset() {
                link.reset();
            }
        };
    }

    void encode(boolean resumed, Fault fault) throws CardException, Rejection {
        try (CardKeys keys = keys();
                Candidate candidate = meet(present(fault))) {
            CardJob job = job(keys, resumed);
            candidate.inspect(job);
            candidate.write(job);
            writeExchanges = slot.exchanges();
            candidate.verify(job);
        }
    }

    void encode() throws CardException, Rejection {
        encode(false, Fault.NONE);
    }

    void verify() throws CardException, Rejection {
        try (CardKeys keys = keys();
                Candidate candidate = meet(present(Fault.NONE))) {
            candidate.verify(job(keys, true));
        }
    }

    /** Asserts that the card is turned away for that reason with its memory untouched, and returns the detail. */
    String refusal(RejectReason reason) {
        Bytes before = memory();
        Rejection rejection = catchThrowableOfType(Rejection.class, this::encode);
        assertThat(rejection).isNotNull();
        assertThat(rejection.reason()).isEqualTo(reason);
        assertThat(memory()).isEqualTo(before);
        return rejection.getMessage();
    }

    CardKeys keys() {
        return VaultKeys.derive(vault, profile, List.of(UID)).get(0);
    }

    Desfire driver() {
        return new Desfire(present(Fault.NONE));
    }

    /** The card in the profile's first application, authenticated with the profile's key there. */
    Desfire under(int number) throws CardException {
        Application application = application();
        Desfire driver = driver();
        driver.select(application.aid());
        driver.authenticate(number, ChipTerms.key(application.keys().get(number)), new ClearKeys(keys()));
        return driver;
    }

    Application application() {
        return profile.layout(DesfireLayout.class).applications().get(0);
    }

    Bytes memory() {
        return memory(card);
    }

    static Bytes memory(SimulatedCard card) {
        StateWriter out = new StateWriter();
        card.save(out);
        return Bytes.of(out.take());
    }

    /** A DESFire card is resumed from what it holds, so no note is kept for it. */
    @Override
    public Optional<String> get(String name) {
        return Optional.empty();
    }

    @Override
    public void put(String name, String value) {}

    /** As the first card after a restart: the encoder has seen no keys yet. */
    private Candidate meet(CardLink link) throws CardException, Rejection {
        return new DesfireEncoder(holders, originality, UidRecognition.of(profile.layout(DesfireLayout.class)))
                .meet(link, () -> Optional.of(keys()));
    }

    private CardJob job(CardKeys keys, boolean resumed) {
        CardData data = new CardData(UID, serial, columns, Instant.parse("2026-01-15T12:00:00Z"));
        return new CardJob(
                data, profile.image(data), holders.needsCardKeys() ? keys : new CardKeys(Map.of()), resumed, this);
    }
}
