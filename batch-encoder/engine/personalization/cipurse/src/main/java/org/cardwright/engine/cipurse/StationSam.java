package org.cardwright.engine.cipurse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cardwright.common.Actor;
import org.cardwright.common.Outage;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.cipurse.CipurseLayout;

/** What a station's own CIPURSE SAM does besides making cards, and the activation codes of such SAMs. */
public final class StationSam {

    private static final Texts TEXTS = Texts.of(StationSam.class);

    private final Station station;

    public StationSam(Station station) {
        this.station = station;
    }

    /**
     * AES-256-CBC with a zero IV under the messaging key of an attached SAM of that profile, from which annex X's MACs
     * are made. It throws {@link Outage} while there is none.
     *
     * @deprecated The engine uses {@code StationChips}, which names no chip.
     */
    @Deprecated
    public UnaryOperator<byte[]> messagingCipher(String samProfile) {
        ChipContext context = StationChipContext.of(station, CipurseChip.SAM);
        Profile sam = new CipurseSamRequirement(context, samProfile).profile().profile();
        return new CipurseSamMaintenance().cipher(context, station.bind(sam));
    }

    /** The code to hand to the manager of a SAM that was made with this vault. The caller wipes it. */
    public Secret activationCode(Actor officer, Actor second, Uid csn) {
        DualControl both = DualControl.Rule.SAM_ACTIVATION_CODE.require(officer, second);
        for (BoundProfile kind : station.profiles().forReading(Chip.CIPURSE_SAM)) {
            Optional<String> version = station.ledger()
                    .card(kind.name(), csn)
                    .filter(made -> made.status() == CardStatus.ENCODED)
                    .map(made -> made.notes().get(CipurseCandidate.CODE_VERSION));
            Optional<KeySlot> code = kind.layout(CipurseLayout.class).activationCode();
            if (version.isPresent() && code.isPresent()) {
                KeySlot slot = code.get().withVersion(Integer.parseInt(version.get()));
                station.journal()
                        .append(
                                "sam.code-shown",
                                officer.name(),
                                both.fields(Map.of("uid", csn.toString(), "second", second.name())));
                return station.vault().derive(List.of(slot.derivation(csn))).get(0);
            }
        }
        throw TEXTS.badInput("sam.notMadeHere", csn);
    }
}
