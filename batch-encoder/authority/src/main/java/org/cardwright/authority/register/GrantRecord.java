package org.cardwright.authority.register;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.register.RegisterEntry.Requested;
import org.jspecify.annotations.Nullable;

/** One request, from its first page to its end. */
public final class GrantRecord {
    private final List<CardList> pages = new ArrayList<>();
    private final List<String> approvers = new ArrayList<>();
    private Requested request;
    private GrantState state = GrantState.INCOMPLETE;
    private String reason = "";
    private GrantCards cards = new GrantCards(CardList.EMPTY);
    private Attachments attachments = Attachments.NONE;
    private @Nullable Grant signed;

    GrantRecord(Requested request) {
        this.request = request;
    }

    public String id() {
        return request.grant();
    }

    public Requested request() {
        return request;
    }

    public GrantState state(Instant now) {
        boolean over = state == GrantState.GRANTED && signed != null && now.isAfter(signed.notAfter());
        return over ? GrantState.EXPIRED : state;
    }

    public String reason() {
        return reason;
    }

    public List<String> approvers() {
        return List.copyOf(approvers);
    }

    /** Empty until the whole list has arrived. */
    public GrantCards cards() {
        return cards;
    }

    public Attachments attachments() {
        return attachments;
    }

    /** The latest issue, even if it has ended. */
    public Optional<Grant> signed() {
        return Optional.ofNullable(signed);
    }

    public int received() {
        return state == GrantState.INCOMPLETE
                ? pages.stream().mapToInt(CardList::size).sum()
                : request.count();
    }

    /** The pages so far and one more, as one list. Throws {@link IllegalArgumentException} if a serial repeats. */
    public CardList joinedWith(CardList page) {
        CardList.Builder all = new CardList.Builder();
        pages.forEach(all::addAll);
        return pages.isEmpty() ? page : all.addAll(page).build();
    }

    public Counts counts() {
        return signed == null ? Counts.NONE : cards.counts();
    }

    /** It had not ended when the ledger was last written, whatever the time is now. */
    boolean mayHaveGoneOn() {
        return state.isLive();
    }

    void list(CardList page) {
        if (received() + page.size() < request.count()) {
            pages.add(page);
        } else {
            cards = new GrantCards(joinedWith(page));
            pages.clear();
            state = GrantState.PENDING;
        }
    }

    void renew(Requested again) {
        request = again;
        state = GrantState.PENDING;
        reason = "";
        approvers.clear();
    }

    void amend(@Nullable CardList list, Attachments attached) {
        if (list != null) {
            cards = new GrantCards(list);
        }
        attachments = attached;
        approvers.clear();
    }

    void approve(String officer, @Nullable Grant grant) {
        approvers.add(officer);
        if (grant != null) {
            signed = grant;
            state = GrantState.GRANTED;
        }
    }

    /** The keys that signed it and enciphered its attachments are gone. */
    void lapse() {
        attachments = Attachments.NONE;
        if (state.isLive()) {
            state = GrantState.EXPIRED;
        }
    }

    void end(GrantState end, String why) {
        if (end == GrantState.CLOSED) {
            cards.giveBackUnreported();
        }
        // Giving back the rest of a revoked grant must not hide that it was revoked.
        if (state != GrantState.REVOKED) {
            state = end;
            reason = why;
        }
    }
}
