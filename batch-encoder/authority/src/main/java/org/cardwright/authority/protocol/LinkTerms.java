package org.cardwright.authority.protocol;

import java.security.PublicKey;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.common.Bytes;
import org.cardwright.hsm.signing.internal.SigningKeys;
import org.cardwright.profiles.Authorizer;
import org.jspecify.annotations.Nullable;

/**
 * What an enrolment fixes between a station and an authority. It holds no secret.
 *
 * @param role the authorizer that profiles know it as
 * @param number 1, and one more each time that the station is enrolled again, which changes its key and password
 * @param signingKey the authority's public key, in X.509 form
 * @param sam the profile of the station's SAM, if that does the enciphering of the MACs
 * @param broker absent for a station that works by files
 */
public record LinkTerms(
        String authority,
        Authorizer role,
        String station,
        int number,
        boolean rehearsal,
        boolean keysByGrant,
        Bytes signingKey,
        @Nullable String sam,
        @Nullable Broker broker) {
    /** Where the broker is, and the certificate that is pinned for it, in PEM. */
    public record Broker(BrokerAddress url, String certificate) {}

    public PublicKey publicKey() {
        return SigningKeys.publicKey(signingKey.toArray());
    }

    public LinkTerms withBroker(@Nullable Broker other) {
        return new LinkTerms(authority, role, station, number, rehearsal, keysByGrant, signingKey, sam, other);
    }
}
