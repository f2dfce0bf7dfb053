package org.cardwright.engine.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.classic.ClassicSize;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.field.RecordData;

/** MIFARE Classic 1K and 4K. */
final class ClassicHandler implements ChipHandler {
    private static final Texts TEXTS = Texts.of(ClassicHandler.class);

    /** ISO 14443-3: a 4-byte id that begins so is new at each power-up. */
    private static final byte RANDOM_ID = 0x08;

    @Override
    public Encoder encoder(ChipContext context, BatchContext batch) {
        ClassicLayout layout = batch.profile().layout(ClassicLayout.class);
        return link -> {
            ClassicSize size = ClassicSize.of(link.atr())
                    .orElseThrow(() ->
                            new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("wrongChip", Bytes.hex(link.atr()))));
            if (!IssuedClassic.fits(layout, size)) {
                throw new Rejection(RejectReason.TOO_LITTLE_MEMORY, TEXTS.get("needs4k"));
            }
            Classic card = new Classic(link);
            Uid uid = card.uid();
            if (uid.length() == 4 && uid.bytes()[0] == RANDOM_ID) {
                throw new Rejection(RejectReason.RANDOM_UID, TEXTS.get("randomId", uid));
            }
            return new ClassicCandidate(context, card, link, uid);
        };
    }

    @Override
    public Optional<CardReading> read(ChipContext context, CardLink link) throws CardException {
        Optional<IssuedClassic> met = IssuedClassic.on(context, link);
        if (met.isEmpty()) {
            return Optional.empty();
        }
        try (IssuedClassic card = met.get()) {
            List<String> carried = new ArrayList<>();
            List<CardView.Section> sections = new ArrayList<>();
            for (BoundProfile profile : context.profilesForReading(Chip.CLASSIC)) {
                context.supplyRehearsalKeys(List.of(profile.profile()));
                ClassicLayout layout = profile.layout(ClassicLayout.class);
                if (card.carries(layout)) {
                    carried.add(profile.name());
                    for (Sector sector : layout.sectors()) {
                        sections.add(section(card, sector));
                    }
                }
            }
            sections.add(0, new CardView.Section("Card", "", List.of(factorySectors(card))));
            String chip = "MIFARE Classic " + (card.size() == ClassicSize.ONE_K ? "1K" : "4K");
            return Optional.of(new CardReading(card.uid(), chip, carried, new CardView(sections)));
        }
    }

    private static CardView.Section section(IssuedClassic card, Sector sector) throws CardException {
        String detail = "sector " + sector.number();
        return new CardView.Section(
                sector.name(),
                detail,
                card.read(sector)
                        .map(RecordData::view)
                        .orElse(List.of(CardView.Field.of("content", "needs a key that this station lacks"))));
    }

    private static CardView.Field factorySectors(IssuedClassic card) throws CardException {
        List<Integer> open = card.factorySectors();
        String numbers = open.stream().map(String::valueOf).collect(Collectors.joining(" "));
        return CardView.Field.of("sectors with the factory key", open.isEmpty() ? "none" : numbers);
    }
}
