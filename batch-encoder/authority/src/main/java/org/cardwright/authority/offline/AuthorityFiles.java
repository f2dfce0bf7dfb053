package org.cardwright.authority.offline;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.Claim;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.protocol.Authority.Query;
import org.cardwright.authority.protocol.Authority.RevocationQuery;
import org.cardwright.authority.protocol.Call;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.Dropped.Reason;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.Signatures;
import org.cardwright.hsm.signing.internal.SigningKeys;

/** The officers' side of the files: takes in requests and results, and writes grants. */
public final class AuthorityFiles {
    private static final Texts TEXTS = Texts.of(AuthorityFiles.class);
    private static final List<Call<?, ?>> BY_FILE = List.of(Call.HELLO, Call.REQUEST, Call.ADD_CARDS, Call.REPORT);

    private final KeyAuthority authority;

    public AuthorityFiles(KeyAuthority authority) {
        this.authority = authority;
    }

    /** Takes in a request or results, and returns the grant as it then stands. A file counts once, however often it comes. */
    public GrantSummary takeIn(Actor officer, Path file, Progress progress) {
        officer.require(Role.OFFICER);
        try (EnvelopeFile lines = new EnvelopeFile(file)) {
            Consumer<Dropped> drops = dropped -> authority.record("message-dropped", officer.name(), dropped.details());
            String grant = lines.read(drops, () -> {
                // Nothing is acted on before the whole file has been checked.
                Checked checked = check(lines);
                Authority asStation = authority.serving(checked.station());
                for (int done = 0; done < checked.messages().size(); done++) {
                    progress.report(done, checked.messages().size());
                    perform(checked.messages().get(done), asStation);
                }
                return checked.grant();
            });
            authority.record("file-taken", officer.name(), Map.of("grant", grant));
            return authority.approvals().summary(grant);
        }
    }

    private record Checked(String station, String grant, List<Envelope.Authentic> messages) {}

    private Checked check(EnvelopeFile lines) {
        List<Envelope.Authentic> messages = new ArrayList<>();
        MessageDigest digest = Bytes.sha256();
        for (var line = lines.nextLine(); line.isPresent(); line = lines.nextLine()) {
            Envelope.Authentic message = authenticate(Envelope.parse(line.get()));
            String station = message.header().senderId();
            if (!messages.isEmpty() && !station.equals(messages.get(0).header().senderId())) {
                throw new Dropped(Reason.FORGED, message.header());
            }
            if (message.header().eventType() == StationFiles.SIGNATURE) {
                return new Checked(station, signedGrant(message, digest.digest()), messages);
            }
            digest.update(line.get());
            messages.add(message);
        }
        boolean results = messages.stream().anyMatch(message -> is(Call.REPORT, message));
        Envelope.Authentic first = messages.stream()
                .filter(message -> is(Call.REQUEST, message) && !results)
                .findFirst()
                .orElseThrow(lines::incomplete);
        Authority.Request request = first.payload(Authority.Request.class);
        String station = first.header().senderId();
        return new Checked(station, Grant.idOf(station, request.profileDigest(), request.cardsDigest()), messages);
    }

    private Envelope.Authentic authenticate(Envelope envelope) {
        return envelope.authenticate(
                authority.id(),
                keyOf(envelope.header().senderId())
                        .orElseThrow(() -> new Dropped(Reason.UNKNOWN_SENDER, envelope.header())));
    }

    private String signedGrant(Envelope.Authentic last, byte[] digest) {
        StationFiles.Signed signed = last.payload(StationFiles.Signed.class);
        Bytes stationKey =
                authority.approvals().summary(signed.grant()).request().stationKey();
        if (stationKey == null
                || !Signatures.verify(
                        SigningKeys.publicKey(stationKey.toArray()),
                        Hash.SHA256,
                        digest,
                        signed.signature().toArray())) {
            throw new Dropped(Reason.FORGED, last.header());
        }
        return signed.grant();
    }

    private static boolean is(Call<?, ?> call, Envelope.Authentic message) {
        return message.header().eventType() == call.eventType();
    }

    private static void perform(Envelope.Authentic message, Authority asStation) {
        BY_FILE.stream()
                .filter(call -> is(call, message))
                .findFirst()
                .orElseThrow(() -> new Dropped(Reason.MALFORMED, message.header()))
                .perform(asStation, message);
    }

    /** Writes a grant with the revocation lists and every block. All its cards count as released from now on. */
    public void writeGrant(Actor officer, String id, Path file, Progress progress) {
        officer.require(Role.OFFICER);
        GrantSummary summary = authority.approvals().summary(id);
        String station = summary.request().station();
        Authority asStation = authority.serving(station);
        GrantStatus status = asStation.status(new Query(id, 0));
        CardList cards = summary.cards();
        if (status.granted().keysByGrant() && !summary.listsUids()) {
            throw TEXTS.badInput("grant.needsUids", id);
        }
        long lastClaim = authority.enrolments().find(station).orElseThrow().lastClaim();
        DurableFiles.replace(file, out -> {
            EnvelopeFile.Writer lines = new EnvelopeFile.Writer(
                    out,
                    authority.id(),
                    station,
                    keyOf(station).orElseThrow(),
                    authority.setting().clock());
            lines.write(Call.STATUS.answerType(), status);
            lines.write(Call.HELLO.answerType(), asStation.hello(new Hello(lastClaim, false)));
            writeLists(lines, asStation);
            for (int from = 0; from < cards.size(); from += CardList.PAGE_CARDS) {
                lines.write(Call.USED.answerType(), asStation.used(new Query(id, from)));
            }
            for (int from = 0; from < cards.size(); from += Authority.BLOCK_CARDS) {
                progress.report(from, cards.size());
                Authority.Block block =
                        asStation.claim(new Claim(id, 0, cards.slice(from, Authority.BLOCK_CARDS), true));
                lines.write(GrantFile.BLOCK, new GrantFile.Part(id, from, block));
            }
        });
        authority.record("file-written", officer.name(), Map.of("grant", id));
    }

    private static void writeLists(EnvelopeFile.Writer lines, Authority asStation) throws IOException {
        for (RevocationKind kind : RevocationKind.values()) {
            RevocationPage page;
            int offset = 0;
            do {
                page = asStation.revocations(new RevocationQuery(kind, offset));
                lines.write(kind.eventType(), page);
                offset += page.list().size();
            } while (offset < page.total());
        }
    }

    private Optional<MessagingKey> keyOf(String station) {
        return authority.enrolments().messagingKey(station);
    }
}
