package org.cardwright.engine.grants;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.transport.Queues;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Authorizer;

/**
 * One link, for the Status screen.
 *
 * @param lastContact for a link by files, when the latest grant file was made
 * @param clockDifference this station's clock less the authority's
 * @param listVersions of the revocation lists that the station holds
 */
public record LinkStatus(
        Authorizer role,
        Kind kind,
        LinkTerms terms,
        Optional<Instant> lastContact,
        Optional<Duration> clockDifference,
        Map<RevocationKind, Integer> listVersions) {
    /** How messages travel. */
    public enum Kind {
        OWN,
        AMQP,
        STOMP,
        FILES;

        public Message title() {
            return Texts.of(LinkStatus.class).get("kind." + name().toLowerCase(Locale.ROOT));
        }
    }

    static LinkStatus of(Link link, boolean own) {
        LinkTerms.Broker broker = link.terms().broker();
        Kind remote = broker == null ? Kind.FILES : broker.url().isStomp() ? Kind.STOMP : Kind.AMQP;
        return new LinkStatus(
                link.role(),
                own ? Kind.OWN : remote,
                link.terms(),
                link.memory().read(facts -> Optional.ofNullable(facts.lastContact)),
                link.memory().read(facts -> Optional.ofNullable(facts.clockDifference)),
                Stream.of(RevocationKind.values())
                        .collect(Collectors.toMap(
                                kind -> kind, kind -> link.list(kind).version())));
    }

    /** The queue on which this station is answered. */
    public String queue() {
        return new Queues(terms.authority()).repliesTo(terms.station());
    }
}
