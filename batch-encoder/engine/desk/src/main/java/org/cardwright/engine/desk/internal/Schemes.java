package org.cardwright.engine.desk.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.apolopay.ApoloPay;
import org.cardwright.engine.desk.jalisco.Jalisco;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.desk.quito.Quito;
import org.cardwright.engine.desk.tesc.Tesc;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The schemes that a station's desk serves. Each is found from a profile, and declares its own capabilities. */
public final class Schemes {
    private static final Texts TEXTS = Texts.of(Schemes.class);
    private static final Logger LOG = LoggerFactory.getLogger(Schemes.class);

    /** The schemes that are written in Java, in the order in which a card is tried. A new one needs an entry here. */
    private static final List<Scheme> BUILT_IN =
            List.of(new Jalisco(), new Quito(), new ApoloPay(), Tesc.CLASSIC, Tesc.DESFIRE);

    /** A scheme under one profile's parameters and key versions. */
    public record Bound(Scheme scheme, BoundProfile profile, DeskRules rules) {
        public String name() {
            return scheme.profile();
        }

        public Capabilities capabilities() {
            return scheme.capabilities();
        }
    }

    /** {@link Scheme}'s methods take the whole station, so it is kept here and not by their callers. */
    private final Station station;

    public Schemes(Station station) {
        this.station = station;
    }

    /** The one place that decides which scheme, if any, serves a profile's cards. */
    public static Optional<Scheme> find(Profile profile) {
        return builtIn(profile.name());
    }

    /** For a caller that has no station. A built-in scheme serves any profile of its name, so none is read. */
    public static Optional<Scheme> builtIn(String profile) {
        return BUILT_IN.stream()
                .filter(scheme -> scheme.profile().equals(profile))
                .findFirst();
    }

    /** The profiles of the built-in schemes that have a capability. */
    public static List<String> builtInProfiles(Predicate<Capabilities> wanted) {
        return profiles(BUILT_IN.stream(), wanted);
    }

    public static Refusal notIssuedOnTheLine(String profile) {
        return TEXTS.badInput("profile.notIssued", profile, builtInProfiles(Capabilities::issuesOnTheLine));
    }

    /** In the order in which a card is tried. An installed profile is read only when the stream reaches it. */
    public Stream<Scheme> all() {
        return Stream.concat(
                BUILT_IN.stream(),
                station.profiles().installedNames().stream()
                        .filter(name -> builtIn(name).isEmpty())
                        .flatMap(name -> ofInstalled(name).stream()));
    }

    /** The profiles of this station's schemes that have a capability. */
    public List<String> profiles(Predicate<Capabilities> wanted) {
        return profiles(all(), wanted);
    }

    public Optional<Scheme> find(String profile) {
        return all().filter(scheme -> scheme.profile().equals(profile)).findFirst();
    }

    /** Refuses a profile that the desk does not serve. */
    public Scheme named(String profile) {
        return find(profile).orElseThrow(() -> notServed(profile));
    }

    public Scheme of(Profile profile) {
        return find(profile).orElseThrow(() -> notServed(profile.name()));
    }

    /** A profile's scheme, or those of a family of tokens. */
    public List<Scheme> namedOrFamily(String name) {
        return find(name).map(List::of).orElseGet(() -> {
            List<Scheme> family = all().filter(
                            scheme -> scheme.capabilities().tokenFamily().equals(Optional.of(name)))
                    .toList();
            if (family.isEmpty()) {
                throw notServed(name);
            }
            return family;
        });
    }

    /** Under the station's present parameters and keys. */
    public Bound bind(Scheme scheme) {
        return bind(scheme, boundProfile(scheme));
    }

    public Bound bind(Scheme scheme, BoundProfile profile) {
        return new Bound(scheme, profile, scheme.rules(station, profile));
    }

    /** Empty if it is another scheme's card. */
    public Optional<CardAccess> connect(Scheme scheme, CardLink card) throws CardException {
        return scheme.meet(station, () -> boundProfile(scheme), card);
    }

    /** Empty if it is another scheme's card. */
    public Optional<CardAccess> connect(Bound bound, CardLink card) throws CardException {
        return bound.scheme().meet(station, bound::profile, card);
    }

    private BoundProfile boundProfile(Scheme scheme) {
        return station.bind(station.profiles().named(scheme.profile()));
    }

    /** One unreadable profile must not stop the desk for the others. */
    private Optional<Scheme> ofInstalled(String name) {
        try {
            return find(station.profiles().named(name));
        } catch (Refusal unusable) {
            LOG.warn("The desk ignores the profile {}: {}", name, unusable.getMessage());
            return Optional.empty();
        }
    }

    private Refusal notServed(String profile) {
        return TEXTS.badInput("profile.notServed", profile, profiles(any -> true));
    }

    private static List<String> profiles(Stream<Scheme> schemes, Predicate<Capabilities> wanted) {
        return schemes.filter(scheme -> wanted.test(scheme.capabilities()))
                .map(Scheme::profile)
                .toList();
    }
}
