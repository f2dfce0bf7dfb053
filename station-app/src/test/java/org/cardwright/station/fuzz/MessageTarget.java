package org.cardwright.station.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Call;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.server.Dispatcher;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.Header;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Actor;
import org.cardwright.common.Json;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.library.Profiles;

/**
 * Messages between a station and its authority: any bytes at all, or any payload under a genuine MAC, as a question
 * that the authority answers or as an answer that a station reads.
 */
final class MessageTarget implements Target {
    private static final String STATION = "ST00000000000A";
    private static final List<Actor> OFFICERS =
            List.of(Actor.rehearsing("sample-officer-1"), Actor.rehearsing("sample-officer-2"));
    private static final List<Call<?, ?>> CALLS = List.of(
            Call.HELLO,
            Call.REQUEST,
            Call.ADD_CARDS,
            Call.STATUS,
            Call.CARDS,
            Call.USED,
            Call.CLAIM,
            Call.REPORT,
            Call.REVOCATIONS);
    private static final int RAW = 2 * CALLS.size();

    private final Station station;
    private final KeyAuthority authority;
    private final MessagingKey key;
    private final CardList cards = new CardList.Builder()
            .add(new Serial(1), Uid.fromHex("04A1000000AA01"))
            .add(new Serial(2), Uid.fromHex("04A1000000AA02"))
            .build();
    private final Authority.Request request;
    private final String grant;

    MessageTarget(Path folder) {
        station = Station.createRehearsal(folder.resolve("home"));
        authority = AuthorityOffice.of(station).authority();
        authority
                .enrolments()
                .enrol(
                        OFFICERS.get(0),
                        null,
                        new Enrolments.Applicant(STATION, "Sample factory", true, null, null, null))
                .close();
        key = authority.enrolments().messagingKey(STATION).orElseThrow();
        request = new Authority.Request(
                "jalisco",
                station.bind(Profiles.builtIn("jalisco")).digest(),
                cards.size(),
                cards.digest(),
                cards,
                30,
                false,
                null);
        grant = authority.serving(STATION).request(request).id();
        OFFICERS.forEach(officer -> authority.approvals().approve(officer, grant));
    }

    @Override
    public List<byte[]> samples() throws IOException {
        Authority.Query query = new Authority.Query(grant, 0);
        List<Object> questions = List.of(
                new Authority.Hello(0, false),
                request,
                new Authority.CardPage(grant, 0, cards),
                query,
                query,
                query,
                new Authority.Claim(grant, 1, cards, true),
                new Authority.Report(grant, cards, cards.slice(0, 1), List.of(Uid.fromHex("04A1000000AA03")), false),
                new Authority.RevocationQuery(RevocationKind.SAMS, 0));
        List<byte[]> samples = new ArrayList<>();
        for (int at = 0; at < CALLS.size(); at++) {
            byte[] question = seal(CALLS.get(at), questions.get(at));
            JsonNode answer = Json.MAPPER.readTree(new Dispatcher(authority)
                    .answer(question)
                    .orElseThrow()
                    .message()
                    .toArray());
            samples.add(Target.choosing(at, Json.MAPPER.writeValueAsBytes(payload(Json.MAPPER.readTree(question)))));
            if (answer.at("/header/eventType").asInt() != Call.DENIAL) {
                samples.add(Target.choosing(CALLS.size() + at, Json.MAPPER.writeValueAsBytes(payload(answer))));
            }
        }
        samples.add(Target.choosing(RAW, seal(Call.STATUS, query)));
        return samples;
    }

    @Override
    public boolean accepts(byte[] input) {
        int choice = Target.choice(input, RAW + 1);
        if (choice == RAW) {
            return new Dispatcher(authority).answer(Target.rest(input)).isPresent();
        }
        Call<?, ?> call = CALLS.get(choice % CALLS.size());
        Optional<byte[]> message = object(Target.rest(input)).map(payload -> seal(call, payload));
        if (message.isEmpty() || choice < CALLS.size()) {
            return message.flatMap(new Dispatcher(authority)::answer).isPresent();
        }
        try {
            Envelope.parse(message.get()).authenticate(authority.id(), key).payload(call.answer());
            return true;
        } catch (Dropped dropped) {
            return false;
        }
    }

    private byte[] seal(Call<?, ?> call, Object payload) {
        return Envelope.seal(Header.of(call.eventType(), STATION, authority.id(), Instant.now()), payload, null, key);
    }

    private static JsonNode payload(JsonNode message) {
        return message.withObject("/payload").without(List.of("eventId", "inReplyTo"));
    }

    private static Optional<JsonNode> object(byte[] json) {
        try {
            return Optional.of(Json.MAPPER.readTree(json)).filter(JsonNode::isObject);
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        station.close();
    }
}
