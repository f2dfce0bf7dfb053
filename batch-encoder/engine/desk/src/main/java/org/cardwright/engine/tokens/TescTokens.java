package org.cardwright.engine.tokens;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.classic.ClassicSize;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ActionField;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;

/** A new token is a new card in its scheme, so it is made as a batch of one: under a grant, with a serial of its own. */
public final class TescTokens {
    public static final List<String> PROFILES = Schemes.builtInProfiles(Capabilities::hasTokens);

    /** What both front ends ask for to add a token. */
    public static final List<ActionField> FIELDS = List.of(ActionField.LAST_DAY, ActionField.TOKEN_SERIAL);

    private static final Texts TEXTS = Texts.of(TescTokens.class);
    private static final String READER = "Desk";

    private final StationProfiles profiles;
    private final Ledger ledger;
    private final Clock clock;
    private final boolean rehearsal;
    private final Batches batches;
    private final DeskJournal journal;

    public TescTokens(Station station) {
        profiles = station.profiles();
        ledger = station.ledger();
        clock = station.clock();
        rehearsal = station.isRehearsal();
        batches = Batches.of(station);
        journal = DeskJournal.of(station);
    }

    /** Whether this is the name of a token's profile, or of their family. */
    public static boolean isNamedBy(String name) {
        return PROFILES.contains(name)
                || !Schemes.builtInProfiles(scheme -> scheme.tokenFamily().equals(Optional.of(name)))
                        .isEmpty();
    }

    /**
     * Adds the token, or finishes the one that was begun on this card.
     *
     * @param serial empty for the one after this station's highest
     * @param until empty for the profile's validity
     */
    public Receipt add(
            Actor actor, CardLink card, Optional<Serial> serial, Optional<LocalDate> until, Progress progress) {
        actor.require(Role.DESK_AGENT);
        Profile profile = profileFor(ClassicSize.of(card.atr()).isPresent() ? Chip.CLASSIC : Chip.DESFIRE);
        BoundProfile bound = profiles.bind(profile);
        if (until.filter(LocalDate.ofInstant(clock.instant(), bound.timeZone())::isAfter)
                .isPresent()) {
            throw TEXTS.badInput("until.past");
        }
        Uid uid = uid(card);
        Optional<CardRecord> earlier = ledger.card(profile.name(), uid);
        if (earlier.filter(made -> made.status() == CardStatus.ENCODED).isPresent()) {
            throw TEXTS.checkFailed("token.present", uid);
        }
        Serial number = earlier.flatMap(CardRecord::serial).or(() -> serial).orElseGet(this::nextSerial);
        Order order = Order.generate(
                "desk",
                number,
                1,
                OrderRules.of(bound),
                index -> Optional.of(uid),
                index -> until.map(day -> Map.of("expiry", day.toString())).orElse(Map.of()));
        Outcome outcome = batches.encodeOne(
                new Actor(actor.name(), Set.of(Role.OPERATOR)),
                BatchRequest.of(profile, order),
                READER,
                card,
                progress);
        if (outcome instanceof Outcome.Rejected rejected) {
            throw TEXTS.checkFailed("token.refused", rejected.detail());
        }
        if (outcome instanceof Outcome.AlreadyDone) {
            throw TEXTS.checkFailed("token.present", uid);
        }
        if (outcome instanceof Outcome.Interrupted) {
            throw TEXTS.checkFailed("token.interrupted");
        }
        return journal.recordDone(numbered -> new Operation(
                numbered,
                Action.ISSUE,
                profile.name(),
                uid,
                number,
                clock.instant(),
                actor.name(),
                "",
                "token",
                0,
                List.of(),
                List.of(),
                null,
                false));
    }

    private Profile profileFor(Chip chip) {
        return PROFILES.stream()
                .map(profiles::named)
                .filter(profile -> profile.chip() == chip)
                .findFirst()
                .orElseThrow(() -> TEXTS.notReady("token.noProfile", chip.id(), PROFILES));
    }

    /** Both chips' tokens are numbered in one series. */
    private Serial nextSerial() {
        return PROFILES.stream()
                .flatMap(profile -> ledger.queries().highestSerial(profile).stream())
                .max(Comparator.naturalOrder())
                .or(() -> Optional.of(new Serial(0)).filter(zero -> rehearsal))
                .orElseThrow(() -> TEXTS.badInput("serial.first"))
                .plus(1);
    }

    private static Uid uid(CardLink card) {
        try (Classic reader = new Classic(card)) {
            return reader.uid();
        } catch (CardException e) {
            throw TEXTS.checkFailed("token.refused", e.message()).because(e);
        }
    }
}
