package org.cardwright.authority.client;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Call;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.transport.BrokerSession;
import org.cardwright.authority.transport.Queues;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.Dropped.Reason;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.Header;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** An authority beyond a broker. It connects when first asked, and again after any failure. One call at a time. */
public final class RemoteAuthority implements Authority, AutoCloseable {
    private static final Texts TEXTS = Texts.of(RemoteAuthority.class);
    private static final int REMEMBERED_QUESTIONS = 100;

    /**
     * This end of the link.
     *
     * @param connect opens a session that reads the named queue
     * @param drops hears of each message that is dropped, to journal it
     * @param patience how long an answer may take
     */
    public record Endpoint(
            LinkTerms terms,
            Function<String, BrokerSession> connect,
            MessagingKey key,
            Clock clock,
            Consumer<Dropped> drops,
            Duration patience) {}

    private final Endpoint endpoint;
    private final LinkTerms terms;
    private final Queues queues;
    private final Deque<String> unanswered = new ArrayDeque<>();
    private @Nullable BrokerSession session;

    public RemoteAuthority(Endpoint endpoint) {
        this.endpoint = endpoint;
        this.terms = endpoint.terms();
        this.queues = new Queues(terms.authority());
    }

    private synchronized <Q, R> R ask(Call<Q, R> call, Q question) {
        Envelope.Authentic answer = exchange(call.eventType(), question);
        int eventType = answer.header().eventType();
        try {
            if (eventType == Call.DENIAL) {
                Denied denied = answer.payload(Denied.Notice.class).toRefusal();
                boolean passing = denied.denial() == Denial.UNAVAILABLE || denied.denial() == Denial.STALE;
                throw passing ? new Outage(denied.message()) : denied;
            }
            if (eventType != call.answerType(question)) {
                throw new Dropped(Reason.MALFORMED, answer.header());
            }
            return answer.payload(call.answer());
        } catch (Dropped dropped) {
            endpoint.drops().accept(dropped);
            throw dropped;
        }
    }

    private Envelope.Authentic exchange(int eventType, Object question) {
        boolean reused = session != null;
        Optional<Envelope.Authentic> answer;
        try {
            answer = tryExchange(eventType, question);
        } catch (Outage lost) {
            // A connection that has lain idle may have been closed long ago, and the link be fine.
            if (!reused) {
                throw lost;
            }
            answer = tryExchange(eventType, question);
        }
        if (answer.isEmpty()) {
            close();
            throw new Outage(TEXTS.get(
                    "link.silent", terms.authority(), endpoint.patience().toSeconds()));
        }
        return answer.get();
    }

    private Optional<Envelope.Authentic> tryExchange(int eventType, Object question) {
        try {
            if (session == null) {
                session = endpoint.connect().apply(queues.repliesTo(terms.station()));
            }
            Header header = Header.of(
                    eventType,
                    terms.station(),
                    terms.authority(),
                    endpoint.clock().instant());
            if (unanswered.size() == REMEMBERED_QUESTIONS) {
                unanswered.remove();
            }
            unanswered.add(header.eventId());
            session.send(queues.requests(), Envelope.seal(header, question, null, endpoint.key()));
            return awaitAnswer(session, header.eventId());
        } catch (Refusal failure) {
            close();
            throw failure;
        }
    }

    private Optional<Envelope.Authentic> awaitAnswer(BrokerSession open, String question) {
        long deadline = System.nanoTime() + endpoint.patience().toNanos();
        for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
            Optional<Envelope.Authentic> answer =
                    open.receive(Duration.ofNanos(left).plusMillis(1)).flatMap(message -> accept(message, question));
            if (answer.isPresent()) {
                return answer;
            }
        }
        return Optional.empty();
    }

    /** Only the answer to the question in hand is taken, so it is fresh whatever the two clocks say. */
    private Optional<Envelope.Authentic> accept(byte[] bytes, String question) {
        try {
            Envelope envelope = Envelope.parse(bytes);
            Header header = envelope.header();
            if (!header.senderId().equals(terms.authority())) {
                throw new Dropped(Reason.UNKNOWN_SENDER, header);
            }
            Envelope.Authentic message = envelope.authenticate(terms.station(), endpoint.key());
            String answers = message.inReplyTo().orElse("");
            Instant now = endpoint.clock().instant();
            boolean asked = unanswered.remove(answers);
            if (!answers.equals(question)) {
                throw new Dropped(asked || !header.isFreshAt(now) ? Reason.STALE : Reason.REPLAYED, header);
            }

            return Optional.of(message);
        } catch (Dropped dropped) {
            endpoint.drops().accept(dropped);
            return Optional.empty();
        }
    }

    @Override
    public Welcome hello(Hello hello) {
        return ask(Call.HELLO, hello);
    }

    @Override
    public GrantStatus request(Request request) {
        return ask(Call.REQUEST, request);
    }

    @Override
    public GrantStatus addCards(CardPage page) {
        return ask(Call.ADD_CARDS, page);
    }

    @Override
    public GrantStatus status(Query query) {
        return ask(Call.STATUS, query);
    }

    @Override
    public CardPage cards(Query query) {
        return ask(Call.CARDS, query);
    }

    @Override
    public Used used(Query query) {
        return ask(Call.USED, query);
    }

    @Override
    public Block claim(Claim claim) {
        return ask(Call.CLAIM, claim);
    }

    @Override
    public Receipt report(Report report) {
        return ask(Call.REPORT, report);
    }

    @Override
    public RevocationPage revocations(RevocationQuery query) {
        return ask(Call.REVOCATIONS, query);
    }

    /** Drops the connection. A later call makes a new one. */
    @Override
    public synchronized void close() {
        if (session != null) {
            session.close();
            session = null;
        }
    }
}
