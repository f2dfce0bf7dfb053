package org.cardwright.engine.chips.internal;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.SamHandler;
import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.simulator.card.SimulatedCard;

/** The registered chips at one station, for code that names no chip. It checks no role. Thread-safe. */
public final class StationChips {
    private static final Texts TEXTS = Texts.of(StationChips.class);

    private final Map<Chip, ChipContext> contexts;
    private final Function<Profile, BoundProfile> binding;

    private StationChips(Map<Chip, ChipContext> contexts, Function<Profile, BoundProfile> binding) {
        this.contexts = contexts;
        this.binding = binding;
    }

    /** Does no I/O. */
    public static StationChips of(Station station) {
        return new StationChips(
                ChipRegistry.all().stream()
                        .collect(Collectors.toUnmodifiableMap(
                                ChipDescriptor::chip, chip -> StationChipContext.of(station, chip))),
                station::bind);
    }

    /** The simulator's name for the chip that this profile is usually made on, such as {@code desfire-ev1}. */
    public static String simulatedModel(BoundProfile profile) {
        return ChipRegistry.of(profile.chip()).simulation().model(profile);
    }

    public ChipContext context(Chip chip) {
        return Objects.requireNonNull(contexts.get(chip), chip.id());
    }

    /** Prepares a batch. Refuses if the station lacks something that its cards need, such as a SAM. */
    public Encoder encoder(BatchContext batch) {
        Chip chip = batch.profile().chip();
        return ChipRegistry.of(chip).handler().encoder(context(chip), batch);
    }

    /** Decodes a card without writing to it. Empty for a chip that is not registered. */
    public Optional<CardReading> read(CardLink card) throws CardException {
        for (ChipDescriptor chip : ChipRegistry.all()) {
            Optional<CardReading> found = chip.handler().read(context(chip.chip()), card);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** A simulated card as its maker would deliver it for this profile, and for an order's row with these columns. */
    public SimulatedCard simulatedBlank(BoundProfile profile, Uid uid, Map<String, String> columns) {
        return ChipRegistry.of(profile.chip()).simulation().blank(context(profile.chip()), profile, uid, columns);
    }

    /**
     * AES-256-CBC with a zero IV under the messaging key of an attached SAM of that profile. The cipher throws
     * {@link Outage} while there is none.
     */
    public UnaryOperator<byte[]> messagingCipher(Profile sam) {
        return ChipRegistry.of(sam.chip())
                .sam()
                .flatMap(SamHandler::messaging)
                .orElseThrow(() -> TEXTS.badInput("sam.noMessaging", sam.name()))
                .cipher(context(sam.chip()), binding.apply(sam));
    }
}
