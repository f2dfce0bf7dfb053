package org.cardwright.authority.server;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.cardwright.authority.protocol.Call;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.Dropped.Reason;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.Header;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.journal.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a station's message into the authority's answer, or into a journal entry that says why there is none. */
public final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /** A message for a station's queue. */
    public record Answer(String station, Bytes message) {}

    private final KeyAuthority authority;
    private final Clock clock;

    public Dispatcher(KeyAuthority authority) {
        this.authority = authority;
        this.clock = authority.setting().clock();
    }

    /** Throws {@link Outage} if the vault or the ledger is away; the station will ask again. */
    public Optional<Answer> answer(byte[] message) {
        try {
            Envelope envelope = Envelope.parse(message);
            Header header = envelope.header();
            MessagingKey key = authority
                    .enrolments()
                    .messagingKey(header.senderId())
                    .orElseThrow(() -> new Dropped(Reason.UNKNOWN_SENDER, header));
            return Optional.of(answer(envelope.authenticate(authority.id(), key), key));
        } catch (Dropped dropped) {
            journal(dropped);
            return Optional.empty();
        }
    }

    private Answer answer(Envelope.Authentic message, MessagingKey key) {
        Header header = message.header();
        Instant now = clock.instant();
        if (!header.isFreshAt(now)) {
            journal(new Dropped(Reason.STALE, header));
            // Nothing is done for it, but silence would hide from the station that its clock is wrong.
            return denial(
                    header,
                    Denial.STALE.with(
                            Duration.between(now, header.eventDateTime()).toSeconds()),
                    key);
        }
        if (!authority.contacts().isFirst(header)) {
            throw new Dropped(Reason.REPLAYED, header);
        }
        try {
            return perform(
                    Call.of(header.eventType()).orElseThrow(() -> new Dropped(Reason.MALFORMED, header)), message, key);
        } catch (Dropped malformed) {
            journal(malformed);
            return denial(
                    header, Denial.BAD_REQUEST.with("its event type or payload is not one of this protocol"), key);
        } catch (Denied denied) {
            authority.record(
                    "denied",
                    header.senderId(),
                    Map.of("denial", denied.denial().id()));
            return denial(header, denied, key);
        } catch (Outage away) {
            LOG.warn("Cannot answer {} for now: {}", header.senderId(), away.getMessage());
            return denial(header, Denial.UNAVAILABLE.with(), key);
        } catch (Refusal refusal) {
            return denial(header, Denial.FAILED.with(refusal.message()), key);
        }
    }

    private <Q, R> Answer perform(Call<Q, R> call, Envelope.Authentic message, MessagingKey key) {
        Q question = message.payload(call.question());
        R result = call.method().apply(authority.serving(message.header().senderId()), question);
        return reply(message.header(), call.answerType(question), result, key);
    }

    private Answer denial(Header asked, Denied denied, MessagingKey key) {
        return reply(asked, Call.DENIAL, denied.notice(), key);
    }

    private Answer reply(Header asked, int eventType, Object payload, MessagingKey key) {
        Header header = Header.of(eventType, authority.id(), asked.senderId(), clock.instant());
        return new Answer(asked.senderId(), Bytes.of(Envelope.seal(header, payload, asked.eventId(), key)));
    }

    private void journal(Dropped dropped) {
        authority.record("message-dropped", Journal.SYSTEM, dropped.details());
    }
}
