package org.cardwright.engine.issuing;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.FactoryDesk;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;

/** Encodes a card as its chip's encoder does, and then issues it before it counts as made. */
public final class IssuingEncoder implements Encoder {
    private static final int ROWS_REMEMBERED = 1000;

    private final Encoder chip;
    private final FactoryDesk desk;

    /** Closing it is left to whoever made {@code chip}. */
    public IssuingEncoder(Encoder chip, FactoryDesk desk) {
        this.chip = chip;
        this.desk = desk;
    }

    /** Refuses the order, before any card is touched, if the scheme's rules would refuse a row. */
    public static void check(Station station, Actor actor, BoundProfile profile, Order order, Progress progress) {
        FactoryDesk desk = new FactoryDesk(station, actor, profile);
        Uid sample = Uid.of(new byte[profile.chip().uidLengths().get(0)]);
        Set<Map<String, String>> passed = new HashSet<>();
        order.requireEach(progress, row -> {
            if (!passed.contains(row.columns())) {
                IssueColumns.request(row.columns())
                        .ifPresent(request -> desk.rehearse(
                                profile.image(new CardData(
                                        sample,
                                        row.serial(),
                                        row.columns(),
                                        station.clock().instant())),
                                request));
                if (passed.size() < ROWS_REMEMBERED) {
                    passed.add(row.columns());
                }
            }
        });
    }

    @Override
    public Candidate meet(CardLink card) throws CardException, Rejection {
        return new IssuingCandidate(chip.meet(card), card, desk);
    }

    @Override
    public boolean needsCardKeys() {
        return chip.needsCardKeys();
    }

    @Override
    public List<Message> warnings() {
        return chip.warnings();
    }
}
