package org.cardwright.engine.ultralight;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cardwright.chips.crypto.Originality;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.ultralight.FrameRun;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.personalization.internal.SamBackedEncoder;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.engine.sealing.SealCheck;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.ultralight.TicketImage;
import org.cardwright.profiles.ultralight.TicketLayout;

/** Ultralight EV1 tickets. */
final class UltralightHandler implements ChipHandler {
    private static final Texts TEXTS = Texts.of(UltralightHandler.class);
    private static final String SIGNATURE = "PSO signature";

    @Override
    public Encoder encoder(ChipContext context, BatchContext batch) {
        TicketLayout layout = batch.profile().layout(TicketLayout.class);
        Supplier<SamLoan<WorkingSam>> signers = () -> WorkingSam.borrow(context, List.of(layout.signatureKey()));
        signers.get().close();
        OriginalityRule originality = context.originalityRule();
        return new SamBackedEncoder(context, link -> {
            Ultralight ticket = Ultralight.on(link)
                    .orElseThrow(() -> new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("reject.notEv1")));
            return new TicketCandidate(ticket, ticket.uid(), layout, signers, originality);
        });
    }

    @Override
    public Optional<CardReading> read(ChipContext context, CardLink link) throws CardException {
        Ultralight ticket = Ultralight.on(link).orElse(null);
        if (ticket == null) {
            return Optional.empty();
        }
        Uid uid = ticket.uid();
        try (FrameRun frames = ticket.rawFrames()) {
            return Optional.of(
                    frames.isEv1()
                            ? withOriginality(decode(context, frames, uid), frames.originality(uid))
                            : new CardReading(uid, "MIFARE Ultralight", List.of(), new CardView(List.of())));
        }
    }

    private static CardReading withOriginality(CardReading reading, Originality found) {
        List<CardView.Section> sections = new ArrayList<>(reading.view().sections());
        sections.add(new CardView.Section("Chip", "", List.of(OriginalityRule.field(found))));
        return new CardReading(reading.uid(), reading.chip(), reading.profiles(), new CardView(sections));
    }

    private static CardReading decode(ChipContext context, FrameRun ticket, Uid uid) throws CardException {
        for (BoundProfile profile : context.profilesForReading(Chip.ULTRALIGHT)) {
            TicketLayout layout = profile.layout(TicketLayout.class);
            TicketMemory memory = TicketMemory.read(ticket, layout.counter());
            TicketImage found =
                    new TicketImage(layout, layout.fields().decode(memory.data()), memory.counter(), memory.locks());
            if (memory.counter() != 0 && beginsAs(found, uid, context.clock().instant())) {
                CardReading reading =
                        new CardReading(uid, Chip.ULTRALIGHT.title(), List.of(profile.name()), view(found, memory));
                SealCheck.Verdict verdict = SignatureCheck.of(context, profile, uid, memory);
                return SealCheck.withVerdicts(reading, List.of(Map.entry(SIGNATURE, verdict)));
            }
        }
        return new CardReading(uid, Chip.ULTRALIGHT.title(), List.of(), pages(TicketMemory.read(ticket, 0)));
    }

    /** A ticket names no scheme, so it goes by its first page, such as Quito's version and network. */
    private static boolean beginsAs(TicketImage found, Uid uid, Instant now) {
        byte[] expected = found.layout()
                .image(new CardData(uid, Serial.of(uid), Map.of(), now))
                .data()
                .bytes();
        return Arrays.equals(found.data().bytes(), 0, Ultralight.PAGE_SIZE, expected, 0, Ultralight.PAGE_SIZE);
    }

    private static CardView view(TicketImage found, TicketMemory memory) {
        List<CardView.Section> sections = new ArrayList<>(found.view().sections());
        String signature = Bytes.hex(memory.page(TicketLayout.SIGNATURE_PAGE));
        sections.add(new CardView.Section("Signature", "page 0F", List.of(CardView.Field.of(SIGNATURE, signature))));
        return new CardView(sections);
    }

    private static CardView pages(TicketMemory memory) {
        List<CardView.Field> pages = IntStream.rangeClosed(0, TicketLayout.SIGNATURE_PAGE)
                .mapToObj(page -> CardView.Field.of("page %02X".formatted(page), Bytes.hex(memory.page(page))))
                .toList();
        return new CardView(List.of(new CardView.Section("Memory", "", pages)));
    }
}
