package org.cardwright.engine.grants;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.common.Json;
import org.cardwright.engine.home.Home;
import org.cardwright.profiles.Authorizer;
import org.jspecify.annotations.Nullable;

/** A station's enrolments with authorities elsewhere, as stored in {@code links/links.json}. */
record Enrolled(int format, Map<Authorizer, LinkTerms> links) {
    private static final int FORMAT = 1;

    static Enrolled in(Home home) {
        return Files.exists(file(home))
                ? Json.load(file(home), Enrolled.class, FORMAT)
                : new Enrolled(FORMAT, Map.of());
    }

    Optional<LinkTerms> terms(Authorizer role) {
        return Optional.ofNullable(links.get(role));
    }

    /** With null terms, the enrolment is removed. */
    static void store(Home home, Authorizer role, @Nullable LinkTerms terms) {
        Map<Authorizer, LinkTerms> links = new TreeMap<>(in(home).links());
        links.compute(role, (unused, old) -> terms);
        home.subfolder(Link.FOLDER);
        Json.store(file(home), new Enrolled(FORMAT, links));
    }

    private static Path file(Home home) {
        return home.file(Link.FOLDER).resolve("links.json");
    }
}
