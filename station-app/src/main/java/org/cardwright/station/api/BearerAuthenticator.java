package org.cardwright.station.api;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.station.Station;
import org.eclipse.jetty.http.HttpHeader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets in the requests of machines whose token is good, at a bounded rate. */
final class BearerAuthenticator {
    /** Sixty-four heads at field speed ask some 5,000 times a second. */
    private static final int REQUESTS_A_SECOND = 20_000;

    /** Past this, strangers are turned away unlogged. It is their own allowance, so they cannot use up a machine's. */
    private static final int STRANGERS_A_SECOND = 10;

    /** A revocation takes hold within this time. */
    private static final Duration REREAD = Duration.ofMillis(500);

    private static final Logger LOG = LoggerFactory.getLogger(BearerAuthenticator.class);

    private static final String BEARER = "Bearer ";

    private record Pass(Actor actor, RateLimit rate) {}

    private final Station station;
    private final Machines machines;
    private final RateLimit strangers = new RateLimit(STRANGERS_A_SECOND, System::nanoTime);
    private List<Machine> known = List.of();
    private Map<Bytes, Pass> passes = Map.of();
    private long readAt;

    BearerAuthenticator(Station station) {
        this.station = station;
        this.machines = new Machines(station.home());
        reread();
    }

    /** The machine that is calling. */
    Actor admit(Call call) {
        String header = call.header(HttpHeader.AUTHORIZATION);
        boolean bearer = header.regionMatches(true, 0, BEARER, 0, BEARER.length());
        Pass pass = bearer
                ? passes().get(Machines.digest(header.substring(BEARER.length()).strip()))
                : null;
        if (!(pass == null ? strangers : pass.rate()).allows()) {
            call.addHeader(HttpHeader.RETRY_AFTER, "1");
            throw new ApiError(429, "too-many-requests", "Too many requests. Wait a second and repeat this one.");
        }
        if (pass == null) {
            LOG.warn("A request from {} to the line API had no valid token", call.sender());
            call.addHeader(HttpHeader.WWW_AUTHENTICATE, "Bearer");
            throw new ApiError(
                    401,
                    "unauthorized",
                    "Send this machine's token as \"Authorization: Bearer TOKEN\". It may have been revoked.");
        }
        return pass.actor();
    }

    private synchronized Map<Bytes, Pass> passes() {
        if (System.nanoTime() - readAt > REREAD.toNanos()) {
            reread();
        }
        return passes;
    }

    private void reread() {
        List<Machine> now = machines.all();
        if (!now.equals(known)) {
            passes = now.stream()
                    .filter(machine -> !machine.isRevoked())
                    .collect(Collectors.toMap(
                            Machine::tokenDigest,
                            machine -> new Pass(machine.actor(), new RateLimit(REQUESTS_A_SECOND, System::nanoTime))));
            machines.journalInto(station);
            known = now;
        }
        readAt = System.nanoTime();
    }
}
