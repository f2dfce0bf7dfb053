package org.cardwright.authority.register;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.time.Instant;
import java.util.List;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.jspecify.annotations.Nullable;

/** A fact in the book of grants. The names and fields here are a stored format. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "entry")
@JsonSubTypes({
    @JsonSubTypes.Type(value = RegisterEntry.Founded.class, name = "founded"),
    @JsonSubTypes.Type(value = RegisterEntry.Enrolled.class, name = "enrolled"),
    @JsonSubTypes.Type(value = RegisterEntry.Withdrawn.class, name = "withdrawn"),
    @JsonSubTypes.Type(value = RegisterEntry.Restored.class, name = "restored"),
    @JsonSubTypes.Type(value = RegisterEntry.Requested.class, name = "requested"),
    @JsonSubTypes.Type(value = RegisterEntry.Listed.class, name = "listed"),
    @JsonSubTypes.Type(value = RegisterEntry.Renewed.class, name = "renewed"),
    @JsonSubTypes.Type(value = RegisterEntry.Amended.class, name = "amended"),
    @JsonSubTypes.Type(value = RegisterEntry.Approved.class, name = "approved"),
    @JsonSubTypes.Type(value = RegisterEntry.Ended.class, name = "ended"),
    @JsonSubTypes.Type(value = RegisterEntry.Released.class, name = "released"),
    @JsonSubTypes.Type(value = RegisterEntry.Reported.class, name = "reported"),
    @JsonSubTypes.Type(value = RegisterEntry.ListChanged.class, name = "list-changed")
})
public sealed interface RegisterEntry {
    void applyTo(Register register);

    /** The authority begins, or goes on under new keys, which ends every enrolment and grant. */
    record Founded(String id, String role, boolean rehearsal, int keyVersion, Bytes signingKey)
            implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.found(this);
        }
    }

    /**
     * A station joins, or joins again.
     *
     * @param salt with the authority's messaging master, gives the station's messaging key
     * @param passwordDigest SHA-256 of the salt and the station's broker password
     * @param samKey the key under which the station's SAM enciphers the MACs, if it has one
     */
    record Enrolled(
            String station,
            String name,
            int number,
            Bytes salt,
            Bytes passwordDigest,
            boolean keysByGrant,
            @Nullable KeyId samKey,
            Instant time)
            implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.enrol(this);
        }
    }

    record Withdrawn(String station) implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.change(station, record -> record.end(StationRecord.Standing.WITHDRAWN));
        }
    }

    /** The station's home is older than what it has done, so it no longer knows which serials it has used.
     *
     * @param withLedger the ledger came back in the same home, so it has forgotten what it released as well
     */
    record Restored(String station, long lastClaim, boolean withLedger) implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.change(station, record -> record.claimed(lastClaim));
            register.grants().stream()
                    .filter(grant -> grant.request().station().equals(station))
                    .forEach(grant -> grant.cards().withholdUnreported(withLedger && grant.mayHaveGoneOn()));
        }
    }

    record Requested(
            String grant,
            String station,
            String profile,
            Bytes profileDigest,
            int count,
            Bytes cardsDigest,
            int days,
            @Nullable Bytes stationKey,
            Instant time)
            implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.add(new GrantRecord(this));
        }
    }

    /** The next page of a request's cards. */
    record Listed(String grant, CardList cards) implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.grant(grant).list(cards);
        }
    }

    /** A request that had ended waits for the officers again, and keeps its counts. */
    record Renewed(Requested request) implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.grant(request.grant()).renew(request);
        }
    }

    /** An officer gives the authority's own list, data for each card, or a memory map. */
    record Amended(String grant, String officer, @Nullable CardList cards, Attachments attachments)
            implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.grant(grant).amend(cards, attachments);
        }
    }

    /** The second approval carries the signed grant. */
    record Approved(
            String grant,
            String officer,
            Instant time,
            @Nullable Grant signed) implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.grant(grant).approve(officer, signed);
        }
    }

    /** Refused, revoked or closed. */
    record Ended(String grant, GrantState state, String by, String reason, Instant time) implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.grant(grant).end(state, reason);
        }
    }

    /**
     * The station may write these cards.
     *
     * @param keyed cards with no listed UID that were sent keys
     */
    record Released(String grant, long claim, CardList serials, List<Uid> keyed) implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            GrantRecord record = register.grant(grant);
            record.cards().release(serials, keyed);
            register.change(record.request().station(), station -> station.claimed(claim));
        }
    }

    /** What was new in a report. A UID is left out where the ledger has it already. */
    record Reported(
            String grant, CardList unfit, CardList begun, CardList scrapped, CardList encoded, List<Uid> turnedAway)
            implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.settle(this);
        }
    }

    /**
     * A new version of a revocation list.
     *
     * @param source the cards' issuer or the SAMs' maker
     */
    record ListChanged(RevocationKind list, List<Uid> added, List<Uid> removed, String source, Instant time)
            implements RegisterEntry {
        @Override
        public void applyTo(Register register) {
            register.revoked(list).change(this);
        }
    }
}
