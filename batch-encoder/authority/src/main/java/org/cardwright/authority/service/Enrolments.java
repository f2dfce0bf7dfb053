package org.cardwright.authority.service;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cardwright.authority.protocol.Invitation;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.register.Register;
import org.cardwright.authority.register.RegisterEntry;
import org.cardwright.authority.register.RegisterEntry.Enrolled;
import org.cardwright.authority.register.RegisterEntry.Withdrawn;
import org.cardwright.authority.register.StationRecord;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.jspecify.annotations.Nullable;

/** The stations that an authority will talk to. */
public final class Enrolments {
    private static final Texts TEXTS = Texts.of(Enrolments.class);
    private static final Pattern STATION_ID = Pattern.compile("ST[0-9A-F]{12}");
    private static final Pattern PASSWORD = Pattern.compile("[!-~&&[^:\\\\]]{16,128}");
    private static final int RANDOM_BYTES = 16;

    /**
     * A station to enrol.
     *
     * @param sam the profile of its SAM, if that is to encipher the MACs
     * @param broker absent if it works by files
     * @param password the account's, on a broker that someone else runs; otherwise one is made
     */
    public record Applicant(
            String station,
            String name,
            boolean keysByGrant,
            @Nullable String sam,
            LinkTerms.@Nullable Broker broker,
            @Nullable String password) {
        public Applicant at(LinkTerms.Broker place) {
            return new Applicant(station, name, keysByGrant, sam, place, password);
        }

        @Override
        public String toString() {
            return station;
        }
    }

    private final KeyAuthority authority;

    Enrolments(KeyAuthority authority) {
        this.authority = authority;
    }

    /** Whether the station is or ever was enrolled, so that enrolling it takes a second officer. */
    public boolean knows(String station) {
        return find(normalized(station)).isPresent();
    }

    /**
     * Enrolling a station again gives it a new key and password, and keeps its grants. Whoever holds the invitation can
     * then fetch those grants' card keys, so it takes two officers, as the grants did. The caller closes the result.
     *
     * @param second may be null for a station that has never been enrolled
     */
    public Invitation enrol(Actor officer, @Nullable Actor second, Applicant applicant) {
        officer.require(Role.OFFICER);
        DualControl both = second == null ? null : DualControl.Rule.TWO_OFFICERS.require(officer, second);
        String password = Objects.requireNonNullElseGet(applicant.password(), Enrolments::randomHex);
        if (!PASSWORD.matcher(password).matches()) {
            throw TEXTS.badInput("station.badPassword");
        }
        Enrolled entry = add(officer.name(), both, applicant, password, both != null);
        return new Invitation(
                terms(entry, applicant.sam(), applicant.broker()),
                password,
                authority.keys().messagingSecret(entry));
    }

    /** The station in whose home the authority lives needs no invitation, and uses that home's vault. */
    public LinkTerms enrolOwn(String station) {
        return terms(
                find(station)
                        .filter(known -> known.standing() != StationRecord.Standing.LAPSED)
                        .map(StationRecord::enrolment)
                        .orElseGet(() -> add(
                                Journal.SYSTEM,
                                null,
                                new Applicant(station, station, false, null, null, null),
                                randomHex(),
                                true)),
                null,
                null);
    }

    private Enrolled add(
            String actor, @Nullable DualControl both, Applicant applicant, String password, boolean mayReplace) {
        String station = normalized(applicant.station());
        if (!STATION_ID.matcher(station).matches()) {
            throw TEXTS.badInput("station.badId", applicant.station());
        }
        String name = Words.checked(applicant.name());
        KeyId samKey = applicant.sam() == null ? null : messagingKeyOf(applicant.sam());
        Bytes salt = Bytes.fromHex(randomHex());
        Enrolled entry = authority.book().write((register, entries) -> {
            Optional<StationRecord> earlier = register.station(station);
            if (earlier.isPresent() && !mayReplace) {
                throw TEXTS.notReady("station.takesTwo", station);
            }
            int number = earlier.map(old -> old.enrolment().number()).orElse(0) + 1;
            Enrolled enrolled = new Enrolled(
                    station,
                    name,
                    number,
                    salt,
                    digest(salt, password),
                    applicant.keysByGrant(),
                    samKey,
                    authority.now());
            entries.accept(enrolled);
            return enrolled;
        });
        Map<String, String> fields =
                Map.of("station", station, "name", name, "keysByGrant", Boolean.toString(entry.keysByGrant()));
        authority.record("station-enrolled", actor, both == null ? fields : both.fields(fields));
        return entry;
    }

    private static String normalized(String typedId) {
        return typedId.strip().toUpperCase(Locale.ROOT);
    }

    /** Its messages are dropped and its login refused from now on. Its grants keep their serials until they end. */
    public void withdraw(Actor officer, String station) {
        officer.require(Role.OFFICER);
        authority.book().update((register, entries) -> {
            if (register.station(station).isEmpty()) {
                throw TEXTS.badInput("station.unknown", station);
            }
            entries.accept(new Withdrawn(station));
        });
        authority.record("station-withdrawn", officer.name(), Map.of("station", station));
    }

    /** The station's home came from a backup with this ledger in it, so neither knows how far its open grants had got. */
    public void restoredTogether(String station) {
        authority.book().update((register, entries) -> entries.accept(new RegisterEntry.Restored(station, 0, true)));
        authority.record("ledger-restored", Journal.SYSTEM, Map.of("station", station));
    }

    public List<StationRecord> all() {
        return authority.book().read(Register::stations);
    }

    public Optional<StationRecord> find(String station) {
        return authority.book().read(register -> register.station(station));
    }

    /** Empty unless the station is enrolled. */
    public Optional<MessagingKey> messagingKey(String station) {
        return find(station)
                .filter(known -> !known.withdrawn())
                .map(known -> authority.keys().messagingKey(known.enrolment()));
    }

    public static boolean hasPassword(StationRecord station, String password) {
        Enrolled entry = station.enrolment();
        return !station.withdrawn()
                && MessageDigest.isEqual(
                        digest(entry.salt(), password).toArray(),
                        entry.passwordDigest().toArray());
    }

    private KeyId messagingKeyOf(String samProfile) {
        BoundProfile sam = authority.setting().schemes().named(samProfile);
        return sam.masterKeys().stream()
                .filter(key -> sam.chip() == Chip.CIPURSE_SAM && key.algorithm() == KeyAlgorithm.AES256)
                .map(MasterKey::id)
                .filter(id -> authority.setting().vault().get().find(id).isPresent())
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput("station.noSamKey", samProfile));
    }

    private LinkTerms terms(Enrolled entry, @Nullable String sam, LinkTerms.@Nullable Broker broker) {
        return new LinkTerms(
                authority.id(),
                authority.role(),
                entry.station(),
                entry.number(),
                authority.founding().rehearsal(),
                entry.keysByGrant(),
                authority.founding().signingKey(),
                sam,
                broker);
    }

    private static Bytes digest(Bytes salt, String password) {
        return Bytes.of(Bytes.sha256().digest(Bytes.concat(salt.toArray(), password.getBytes(StandardCharsets.UTF_8))));
    }

    private static String randomHex() {
        return Bytes.hex(Secret.random(RANDOM_BYTES).expose());
    }
}
