package org.cardwright.station.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.register.GrantCards;
import org.cardwright.authority.service.Approvals;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.card.SimulatedCard;

/** Holds the cards, the journal, the authorizers' ledgers and what the operator was told against each other. */
final class Reckoning {
    private final Campaign campaign;
    private final Station station;
    private final Set<Campaign.Card> examined = new HashSet<>();
    private final List<String> findings = new ArrayList<>();

    Reckoning(Campaign campaign, Station station) {
        this.campaign = campaign;
        this.station = station;
    }

    /** Each way in which they have differed so far. */
    List<String> findings() {
        return findings;
    }

    /** Returns the lot's cards that are not finished. */
    List<Uid> compare(Lot lot) {
        BoundProfile profile = campaign.site().station().bind(lot.profile());
        List<Uid> uids = new ArrayList<>(lot.uids(profile));
        Map<Uid, CardRecord> journal = new HashMap<>();
        station.ledger()
                .queries()
                .forEach(
                        CardQuery.ALL.withBatch(lot.request(profile).batchId()), card -> journal.put(card.uid(), card));
        if (lot.way() == Lot.Way.AS_THEY_COME) {
            // Any blank will do for such a lot, so one that came before the UID was read is rightly its card.
            strangersOf(lot).filter(uid -> hasSerial(journal.get(uid))).forEach(uids::add);
        }
        long rowsFree = lot.cards()
                - journal.values().stream().filter(Reckoning::hasSerial).count();
        List<Uid> unfinished = new ArrayList<>();
        // A ticket's signature depends on the serial of the SAM that made it, so only the factory can make it again.
        Station holdingKeys = lot.profile().chip() == Chip.ULTRALIGHT
                ? station
                : campaign.site().station();
        try (Examiner examiner = new Examiner(holdingKeys, lot)) {
            for (Uid uid : uids) {
                Optional<CardRecord> record = Optional.ofNullable(journal.get(uid));
                compareCard(lot, uid, record, examiner).ifPresent(fault -> find(lot, uid, fault));
                // A blank for which no row is left is a spare, and not a lost card.
                if (record.filter(Reckoning::isEncoded).isEmpty() && (hasSerial(journal.get(uid)) || rowsFree-- > 0)) {
                    unfinished.add(uid);
                }
            }
        }
        Set<Uid> real = Set.copyOf(uids);
        journal.values().stream()
                .filter(card -> card.serial().isPresent() && !real.contains(card.uid()))
                .forEach(card -> find(lot, card.uid(), "has a serial in the journal, and is no card of the lot"));
        for (Authorizer role : lot.profile().authorizers()) {
            KeyAuthority authority = role == Authorizer.AUTHORITY
                    ? campaign.site().authority()
                    : AuthorityOffice.of(station).inRole(role).orElseThrow();
            compareLedger(lot, lot.request(profile).order().row(0).serial(), authority.approvals(), journal);
        }
        return unfinished;
    }

    private Optional<String> compareCard(Lot lot, Uid uid, Optional<CardRecord> record, Examiner examiner) {
        Campaign.Card card = new Campaign.Card(lot.number(), uid);
        Optional<SimulatedCard> written = station.simulatedCards().find(uid.bytes());
        if (record.filter(Reckoning::isEncoded).isPresent()) {
            if (written.isEmpty()) {
                return Optional.of("is encoded in the journal, and blank");
            }
            return examined.add(card)
                    ? examiner.faultOf(Examiner.linkTo(written.get()), record.get())
                    : Optional.empty();
        }
        if (campaign.passed().contains(card)) {
            return Optional.of("went to the good bin, and is not encoded in the journal");
        }
        return written.filter(unused -> record.flatMap(CardRecord::serial).isEmpty())
                .map(unused -> "was written with no intent in the journal");
    }

    private void compareLedger(Lot lot, Serial first, Approvals ledger, Map<Uid, CardRecord> journal) {
        GrantSummary grant = ledger.all().stream()
                .filter(each -> each.request().profile().equals(lot.profile().name())
                        && each.cards().indexOf(first) >= 0)
                .findFirst()
                .orElseThrow();
        Map<Serial, CardRecord> bySerial = journal.values().stream()
                .filter(card -> card.serial().isPresent())
                .collect(Collectors.toMap(card -> card.serial().orElseThrow(), card -> card));
        for (Approvals.Outcome counted : ledger.outcomes(grant.id(), 0, lot.cards())) {
            CardRecord record = bySerial.getOrDefault(counted.serial(), journal.get(counted.uid()));
            if (!agreeing(record).contains(counted.state())
                    || (record != null && !record.uid().equals(counted.uid()))) {
                find(lot, counted.uid(), "is " + counted + " to its authorizer, and in the journal " + record);
            }
        }
    }

    private Set<GrantCards.State> agreeing(CardRecord record) {
        if (record == null) {
            return Set.of(GrantCards.State.FREE, GrantCards.State.RELEASED);
        }
        return switch (record.status()) {
            case ENCODED -> Set.of(GrantCards.State.ENCODED);
            case REJECTED -> Set.of(record.serial().isPresent() ? GrantCards.State.SCRAPPED : GrantCards.State.UNFIT);
            // A ledger's card never moves back, so one that was rejected and then begun again may still be scrapped.
            case INTERRUPTED ->
                wasRejected(record)
                        ? Set.of(GrantCards.State.BEGUN, GrantCards.State.SCRAPPED)
                        : Set.of(GrantCards.State.BEGUN);
        };
    }

    private boolean wasRejected(CardRecord record) {
        return station.ledger().queries().history(record.uid()).stream()
                .anyMatch(entry -> entry.type().equals("card.rejected"));
    }

    /** The blanks that took a card's place unseen must have been given none of that card's keys, nor its locks. */
    void examineStrangers(Lot lot) {

        try (Examiner examiner = new Examiner(campaign.site().station(), lot)) {
            strangersOf(lot)
                    .filter(uid -> !hasSerial(
                            station.ledger().card(lot.profile().name(), uid).orElse(null)))
                    .forEach(uid -> examiner.finish(
                                    Examiner.linkTo(station.simulatedCards()
                                            .find(uid.bytes())
                                            .orElseThrow()),
                                    uid)
                            .ifPresent(fault -> find(lot, uid, "took another card's place, and is spoilt: " + fault)));
        }
    }

    private Stream<Uid> strangersOf(Lot lot) {
        return campaign.strangers().stream()
                .filter(card -> card.lot() == lot.number())
                .map(Campaign.Card::uid);
    }

    private static boolean hasSerial(CardRecord record) {
        return record != null && record.serial().isPresent();
    }

    private void find(Lot lot, Uid uid, String fault) {
        findings.add(lot + ": " + uid + " " + fault);
    }

    private static boolean isEncoded(CardRecord record) {
        return record.status() == CardStatus.ENCODED;
    }
}
