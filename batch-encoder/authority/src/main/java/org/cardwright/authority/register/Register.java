package org.cardwright.authority.register;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.register.RegisterEntry.Enrolled;
import org.cardwright.authority.register.RegisterEntry.Founded;
import org.cardwright.common.Serial;
import org.jspecify.annotations.Nullable;

/** The state of the book of grants. Only entries change it. */
public final class Register {
    private final Map<String, StationRecord> stations = new LinkedHashMap<>();
    private final Map<String, GrantRecord> grants = new LinkedHashMap<>();
    private final RevokedList media = new RevokedList(RevocationKind.MEDIA);
    private final RevokedList sams = new RevokedList(RevocationKind.SAMS);
    private final Map<String, IssuedCards> issuedByProfile = new HashMap<>();
    private @Nullable Founded founded;

    public Optional<Founded> founded() {
        return Optional.ofNullable(founded);
    }

    public List<StationRecord> stations() {
        return List.copyOf(stations.values());
    }

    public Optional<StationRecord> station(String id) {
        return Optional.ofNullable(stations.get(id));
    }

    /** Oldest first. */
    public Collection<GrantRecord> grants() {
        return Collections.unmodifiableCollection(grants.values());
    }

    public Optional<GrantRecord> find(String id) {
        return Optional.ofNullable(grants.get(id));
    }

    GrantRecord grant(String id) {
        return find(id).orElseThrow(() -> Denial.UNKNOWN_GRANT.with(id));
    }

    public RevokedList revoked(RevocationKind kind) {
        return kind == RevocationKind.MEDIA ? media : sams;
    }

    /** Built when it is first wanted, since only an authority that sends keys needs it. */
    public IssuedCards issued(String profile) {
        return issuedByProfile.computeIfAbsent(profile, unused -> {
            IssuedCards issued = new IssuedCards();
            grants.values().stream()
                    .filter(grant -> grant.request().profile().equals(profile))
                    .forEach(grant ->
                            issued.addWritten(grant.cards(), grant.cards().list()));
            return issued;
        });
    }

    /** Refuses a list that could put a serial of this profile on a second card. */
    public void requireFree(String grant, String profile, CardList cards, Instant now) {
        for (GrantRecord other : grants.values()) {
            if (!other.id().equals(grant) && other.request().profile().equals(profile)) {
                Optional<Serial> clash =
                        other.cards().firstClash(cards, other.state(now).isLive());
                if (clash.isPresent()) {
                    throw Denial.SERIAL_TAKEN.with(clash.get(), other.id());
                }
            }
        }
    }

    void found(Founded entry) {
        founded = entry;
        stations.replaceAll((id, station) -> station.end(StationRecord.Standing.LAPSED));
        grants.values().forEach(GrantRecord::lapse);
    }

    void enrol(Enrolled entry) {
        long lastClaim = station(entry.station()).map(StationRecord::lastClaim).orElse(0L);
        stations.put(entry.station(), new StationRecord(entry, StationRecord.Standing.ENROLLED, lastClaim));
    }

    void change(String station, UnaryOperator<StationRecord> change) {
        stations.computeIfPresent(station, (id, record) -> change.apply(record));
    }

    void settle(RegisterEntry.Reported report) {
        GrantRecord grant = grant(report.grant());
        grant.cards().settle(report);
        IssuedCards issued = issuedByProfile.get(grant.request().profile());
        if (issued != null) {
            issued.addWritten(grant.cards(), report.begun());
            issued.addWritten(grant.cards(), report.encoded());
        }
    }

    void add(GrantRecord grant) {
        grants.put(grant.id(), grant);
    }
}
