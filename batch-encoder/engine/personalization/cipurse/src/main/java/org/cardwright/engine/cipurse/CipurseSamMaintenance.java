package org.cardwright.engine.cipurse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.cipurse.SamKeys;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.SamHandler;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.cipurse.CipurseLayout;

/** CIPURSE SAMs. Where one keeps its CSN, and what shows its kind, are data of the station's profiles. */
final class CipurseSamMaintenance implements SamHandler, SamHandler.Messaging {
    private static final Texts TEXTS = Texts.of(CipurseSamMaintenance.class);

    @Override
    public Optional<Uid> identify(ChipContext context, CardLink link) throws CardException {
        return identify(context::profilesForReading, link);
    }

    static Optional<Uid> identify(Function<Chip, List<BoundProfile>> profiles, CardLink link) throws CardException {
        if (Recognition.contactlessUid(link).isPresent()
                || Recognition.chipInfo(link).isEmpty()) {
            return Optional.empty();
        }
        for (BoundProfile profile : profiles.apply(Chip.CIPURSE_SAM)) {
            Optional<Uid> csn = Recognition.csn(link, profile.layout(CipurseLayout.class));
            if (csn.isPresent()) {
                return csn;
            }
        }
        throw TEXTS.notReady("sam.noCsn");
    }

    @Override
    public SamReading read(ChipContext context, CardLink link) throws CardException {
        Uid csn = identify(context, link).orElseThrow(() -> TEXTS.notReady("sam.noCsn"));
        Optional<BoundProfile> kind = kindOf(context, link);
        if (kind.isEmpty()) {
            new Cipurse(link).selectMaster();
            boolean blank = Recognition.attributes(link)
                    .filter(master -> master.keys().stream().allMatch(FolderAttributes.Key::looksLikeFactoryKey))
                    .isPresent();
            return new SamReading(
                    csn,
                    Chip.CIPURSE_SAM,
                    TEXTS.get(blank ? "sam.blank" : "sam.unknown"),
                    List.of(),
                    List.of(),
                    List.of());
        }
        CipurseLayout layout = kind.get().layout(CipurseLayout.class);
        List<Message> notes = new ArrayList<>(List.of(TEXTS.get("sam.keysOfProfile")));
        if (Recognition.isUnfinished(link, layout)) {
            notes.add(TEXTS.get("unfinished"));
        }
        layout.activationCode().ifPresent(code -> notes.add(TEXTS.get("sam.hasCode")));
        List<SamReading.Key> keys = layout.samKeys().stream()
                .map(key -> new SamReading.Key(
                        "key " + key.number(),
                        key.master().map(MasterKey::label).orElse(KeyHolder.FACTORY),
                        OptionalInt.empty(),
                        ""))
                .toList();
        return new SamReading(csn, Chip.CIPURSE_SAM, Message.verbatim(kind.get().name()), keys, List.of(), notes);
    }

    /** Only a finished SAM of a known kind can serve a station. */
    @Override
    public void unlock(ChipContext context, CardLink link, Optional<Secret> given) throws CardException {
        Optional<BoundProfile> kind = kindOf(context, link);
        if (kind.isEmpty()
                || new CipurseSamRequirement(context, kind.get().name())
                        .open(link, given)
                        .isEmpty()) {
            throw TEXTS.checkFailed("sam.notFinished");
        }
    }

    @Override
    public Optional<Messaging> messaging() {
        return Optional.of(this);
    }

    /** Annex X's MACs are made from it. */
    @Override
    public UnaryOperator<byte[]> cipher(ChipContext context, BoundProfile sam) {
        CipurseSamRequirement need = new CipurseSamRequirement(context, sam.name());
        int keyId = sam.layout(CipurseLayout.class).samKeys().stream()
                .filter(key -> key.master().map(MasterKey::algorithm).equals(Optional.of(KeyAlgorithm.AES256)))
                .findFirst()
                .orElseThrow(() -> TEXTS.notReady("sam.lacks", sam.name(), KeyAlgorithm.AES256.id()))
                .keyId();
        return blocks -> {
            try (SamLoan<ActivatedSam> loan = context.borrow(need)) {
                return loan.sam().commands().encipher(keyId, blocks);
            } catch (CardException e) {
                throw SamKeys.failure(e);
            }
        };
    }

    static Optional<BoundProfile> kindOf(ChipContext context, CardLink link) throws CardException {
        for (BoundProfile profile : context.profilesForReading(Chip.CIPURSE_SAM)) {
            if (Recognition.carries(link, profile.layout(CipurseLayout.class))) {
                return Optional.of(profile);
            }
        }
        return Optional.empty();
    }
}
