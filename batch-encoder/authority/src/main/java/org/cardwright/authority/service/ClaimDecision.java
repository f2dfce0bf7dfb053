package org.cardwright.authority.service;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.Claim;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.register.Attachments;
import org.cardwright.authority.register.GrantCards;
import org.cardwright.authority.register.GrantCards.State;
import org.cardwright.authority.register.GrantRecord;
import org.cardwright.authority.register.Register;
import org.cardwright.authority.register.RegisterEntry;
import org.cardwright.authority.register.RegisterEntry.Released;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * The ledger's answer to a claim.
 *
 * @param cards those that the station may write, with the UID to derive keys for
 */
record ClaimDecision(
        Grant grant,
        CardList list,
        Attachments attachments,
        CardList cards,
        boolean keys,
        CardList taken,
        List<Uid> issued) {
    static ClaimDecision decide(Register register, GrantRecord record, Claim claim, Consumer<RegisterEntry> entries) {
        RequestIntake.require(claim.cards().size() <= Authority.BLOCK_CARDS, "too many cards in a claim");
        Grant grant = record.signed().orElseThrow();
        boolean keys = claim.keys() && grant.keysByGrant();
        GrantCards known = record.cards();
        CardList.Builder given = new CardList.Builder();
        CardList.Builder taken = new CardList.Builder();
        CardList.Builder fresh = new CardList.Builder();
        List<Uid> keyed = new ArrayList<>();
        List<Uid> issued = new ArrayList<>();
        for (int at = 0; at < claim.cards().size(); at++) {
            Serial serial = claim.cards().serial(at);
            Uid claimed = claim.cards().uid(at);
            int index = indexOf(record, serial, claimed);
            Uid bound = known.uid(index);
            State state = known.state(index);
            boolean onAnotherCard = known.list().uid(index) == null && bound != null && !bound.equals(claimed);
            if (state == State.WITHHELD || onAnotherCard) {
                taken.add(serial, bound);
                continue;
            }
            Uid uid = bound == null ? claimed : bound;
            if (keys && uid != null && register.issued(grant.profile()).hasOtherSerial(uid, serial)) {
                issued.add(uid);
                continue;
            }
            given.add(serial, uid);
            if (state == State.FREE) {
                fresh.add(serial, null);
            }
            if (keys && bound == null && claimed != null) {
                keyed.add(claimed);
            }
        }
        if (!known.mayKey(keyed)) {
            throw Denial.TOO_MANY_KEYS.with(grant.id());
        }
        entries.accept(new Released(grant.id(), claim.number(), fresh.build(), keyed));
        return new ClaimDecision(grant, known.list(), record.attachments(), given.build(), keys, taken.build(), issued);
    }

    private static int indexOf(GrantRecord record, Serial serial, @Nullable Uid claimed) {
        int index = record.cards().list().indexOf(serial);
        Uid listed = index < 0 ? null : record.cards().list().uid(index);
        if (index < 0 || (listed != null && claimed != null && !listed.equals(claimed))) {
            throw Denial.OUTSIDE_GRANT.with(claimed == null ? serial : claimed, record.id());
        }
        return index;
    }
}
