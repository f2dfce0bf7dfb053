package org.cardwright.authority.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.authority.service.SampleAuthority.STATION;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.authority.client.RemoteAuthority;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.protocol.Invitation;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.service.SampleAuthority;
import org.cardwright.authority.transport.BrokerSession;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.Header;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Outage;
import org.cardwright.common.Uid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both ends of the wire, joined without a broker so that a test can come between them. */
class DroppedMessagesTest {
    private static final Hello HELLO = new Hello(0, false);

    private final Deque<byte[]> inbox = new ArrayDeque<>();
    private final List<Dropped.Reason> droppedByStation = new ArrayList<>();
    private SampleAuthority sample;
    private Dispatcher dispatcher;
    private LinkTerms terms;
    private MessagingKey key;

    @BeforeEach
    void enrol(@TempDir Path folder) {
        sample = new SampleAuthority(folder);
        dispatcher = new Dispatcher(sample.authority());
        Invitation invitation = sample.enrol(STATION, false);
        terms = invitation.terms();
        key = MessagingKey.of(MessagingKey.cbcUnder(invitation.messagingKey()));
    }

    @AfterEach
    void close() {
        sample.close();
    }

    private byte[] hello(String sender, String destination, MessagingKey with) {
        return Envelope.seal(Header.of(800, sender, destination, Instant.now()), HELLO, null, with);
    }

    private List<String> droppedByAuthority() {
        return sample.journalled("authority.message-dropped", "reason");
    }

    private RemoteAuthority remote() {
        BrokerSession session = new BrokerSession() {
            @Override
            public void send(String queue, byte[] message) {
                dispatcher
                        .answer(message)
                        .ifPresent(answer -> inbox.add(answer.message().toArray()));
            }

            @Override
            public Optional<byte[]> receive(Duration timeout) {
                return Optional.of(inbox.remove());
            }

            @Override
            public void close() {}
        };
        return new RemoteAuthority(new RemoteAuthority.Endpoint(
                terms,
                queue -> session,
                key,
                Clock.systemUTC(),
                dropped -> droppedByStation.add(dropped.reason()),
                Duration.ofMinutes(5)));
    }

    @Test
    void theAuthorityDropsAndJournalsWhatItCannotTrust() {
        MessagingKey anotherStations = MessagingKey.of(
                MessagingKey.cbcUnder(sample.enrol("ST00000000000B", false).messagingKey()));

        List<byte[]> messages = List.of(
                hello(STATION, terms.authority(), anotherStations),
                hello("ST00000000000C", terms.authority(), key),
                hello(STATION, "AU000000000000", key),
                new byte[Envelope.MAX_BYTES + 1],
                "{".getBytes(StandardCharsets.UTF_8));

        assertThat(messages)
                .allSatisfy(message -> assertThat(dispatcher.answer(message)).isEmpty());
        assertThat(droppedByAuthority())
                .containsExactly("forged", "unknown-sender", "misaddressed", "oversized", "malformed");
    }

    @Test
    void aReplayFailsOnAnotherProcessToo() {
        byte[] message = hello(STATION, terms.authority(), key);

        assertThat(dispatcher.answer(message)).isPresent();
        assertThat(dispatcher.answer(message)).isEmpty();
        assertThat(new Dispatcher(sample.again()).answer(message)).isEmpty();
        assertThat(droppedByAuthority()).containsExactly("replayed", "replayed");
    }

    @Test
    void aStaleRequestDoesNothingButTellTheStationOfItsClock() {
        sample.pass(Duration.ofMinutes(10));

        assertThatThrownBy(() -> remote().request(SampleAuthority.request(CardList.parse(List.of("1-5")), false)))
                .isInstanceOf(Outage.class)
                .hasMessageMatching("This station's clock is -6\\d\\d s .*");
        assertThat(droppedByAuthority()).containsExactly("stale");
        assertThat(sample.authority().approvals().all()).isEmpty();
    }

    @Test
    void anOldKeyIsNoGoodAfterANewEnrolment() {
        sample.enrol(STATION, false);

        assertThat(dispatcher.answer(hello(STATION, terms.authority(), key))).isEmpty();
        assertThat(droppedByAuthority()).containsExactly("forged");
    }

    @Test
    void anAuthenticMessageWithAFieldMissingIsAnswered() {
        byte[] message =
                Envelope.seal(Header.of(810, STATION, terms.authority(), Instant.now()), Map.of("count", 1), null, key);

        Envelope.Authentic answer = Envelope.parse(
                        dispatcher.answer(message).orElseThrow().message().toArray())
                .authenticate(STATION, key);

        assertThat(answer.payload(Denied.Notice.class).denial()).isEqualTo("bad-request");
        assertThat(droppedByAuthority()).containsExactly("malformed");
    }

    @Test
    void theStationTakesOnlyTheAnswerToItsQuestion() {
        byte[] earlier = dispatcher
                .answer(hello(STATION, terms.authority(), key))
                .orElseThrow()
                .message()
                .toArray();
        sample.authority()
                .revocations()
                .add(SampleAuthority.FIRST, RevocationKind.MEDIA, List.of(Uid.fromHex("04000000000001")), "");
        String forged =
                new String(earlier, StandardCharsets.UTF_8).replace("\"mediaListVersion\":0", "\"mediaListVersion\":9");
        byte[] old = Envelope.seal(Header.of(801, terms.authority(), STATION, Instant.EPOCH), HELLO, "e1", key);
        inbox.addAll(List.of(earlier, forged.getBytes(StandardCharsets.UTF_8), old, new byte[Envelope.MAX_BYTES + 1]));

        assertThat(remote().hello(HELLO).mediaListVersion()).isEqualTo(1);
        assertThat(droppedByStation)
                .containsExactly(
                        Dropped.Reason.REPLAYED, Dropped.Reason.FORGED, Dropped.Reason.STALE, Dropped.Reason.OVERSIZED);
    }
}
