package org.cardwright.authority.protocol;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cardwright.authority.protocol.Authority.Block;
import org.cardwright.authority.protocol.Authority.CardPage;
import org.cardwright.authority.protocol.Authority.Claim;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.protocol.Authority.Query;
import org.cardwright.authority.protocol.Authority.Receipt;
import org.cardwright.authority.protocol.Authority.Report;
import org.cardwright.authority.protocol.Authority.Request;
import org.cardwright.authority.protocol.Authority.RevocationQuery;
import org.cardwright.authority.protocol.Authority.Used;
import org.cardwright.authority.protocol.Authority.Welcome;
import org.cardwright.authority.wire.Envelope;

/** A method of {@link Authority} as a pair of messages, numbered in the range that annex X reserves. */
public record Call<Q, R>(int eventType, Class<Q> question, Class<R> answer, BiFunction<Authority, Q, R> method) {
    public static final Call<Hello, Welcome> HELLO = new Call<>(800, Hello.class, Welcome.class, Authority::hello);
    public static final Call<Request, GrantStatus> REQUEST =
            new Call<>(810, Request.class, GrantStatus.class, Authority::request);
    public static final Call<CardPage, GrantStatus> ADD_CARDS =
            new Call<>(812, CardPage.class, GrantStatus.class, Authority::addCards);
    public static final Call<Query, GrantStatus> STATUS =
            new Call<>(814, Query.class, GrantStatus.class, Authority::status);
    public static final Call<Query, CardPage> CARDS = new Call<>(816, Query.class, CardPage.class, Authority::cards);
    public static final Call<Query, Used> USED = new Call<>(818, Query.class, Used.class, Authority::used);
    public static final Call<Claim, Block> CLAIM = new Call<>(820, Claim.class, Block.class, Authority::claim);
    public static final Call<Report, Receipt> REPORT = new Call<>(830, Report.class, Receipt.class, Authority::report);
    public static final Call<RevocationQuery, RevocationPage> REVOCATIONS =
            new Call<>(840, RevocationQuery.class, RevocationPage.class, Authority::revocations);

    /** The event type of a {@link Denied.Notice}. */
    public static final int DENIAL = 899;

    private static final List<Call<?, ?>> ALL =
            List.of(HELLO, REQUEST, ADD_CARDS, STATUS, CARDS, USED, CLAIM, REPORT, REVOCATIONS);

    public static Optional<Call<?, ?>> of(int eventType) {
        return ALL.stream().filter(call -> call.eventType == eventType).findFirst();
    }

    public int answerType() {
        return eventType + 1;
    }

    /** As {@link #answerType()}, except for the two lists that the annex numbers itself. */
    public int answerType(Q asked) {
        return asked instanceof RevocationQuery query ? query.list().eventType() : answerType();
    }

    public R perform(Authority authority, Envelope.Authentic message) {
        return method.apply(authority, message.payload(question));
    }
}
