package org.cardwright.profiles.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.ProfileCheck;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileCheckTest {
    private static final String EXAMPLE = Profiles.source("example");

    private static int lineOf(String source, String text) {
        assertThat(source).contains(text);
        return (int) source.substring(0, source.indexOf(text))
                        .chars()
                        .filter(c -> c == '\n')
                        .count()
                + 1;
    }

    private static void assertFinds(String name, String right, String wrong, Finding.Severity severity, String says) {
        String original = Profiles.source(name);
        int line = lineOf(original, right);
        ProfileCheck check =
                Profiles.check(original.replaceFirst(Pattern.quote(right), Matcher.quoteReplacement(wrong)));

        assertThat(check.findings()).anySatisfy(finding -> {
            assertThat(finding.describe().toString()).contains(says);
            assertThat(finding.severity()).isEqualTo(severity);
            assertThat(finding.line()).isEqualTo(line);
        });
        assertThat(check.profile().isEmpty()).isEqualTo(severity == Finding.Severity.ERROR);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            example      | format: 1              | format: 2              | newer
            example      | name: example          | name: ../Example       | lower-case
            example      | America/Bogota         | Bogotá                 | not a time zone
            example      | title: Example city card | "title": a: b        | not valid YAML
            example      | chip: desfire          | name: again            | already given on line 2
            example      | records: 5             | recrods: 5             | Did you mean "records"?
            example      | number: 2              | number: 1              | already taken
            example      | number: 3              | number: 32             | from 0 to 31
            example      | aid: F10C17            | aid: F10C1             | 3 bytes of hex
            example      | type: hex, size: 2, value: $city-code | type: reserved, bits: 3, value: "0F" | only 3 bits
            example      | aid: F10C17            | aid: 000000            | the card itself
            example      | {read: 1, write: 0     | {read: 2, write: 0     | "2" is not allowed
            example      | {read: 1, write: 0, read-write: 0 | {read: never, write: 0, read-write: never | could not be verified
            example      | {master: validator}    | {master: owner}        | needs: tdes2
            example      | {master: issuer}       | {master: isuer}        | Did you mean "issuer"?
            example      | value: $city-code      | value: $citycode       | Did you mean "city-code"?
            example      | aid, $city-code]       | aid, $city-code, 00112233] | takes 1 to 15
            example      | size: 4, from: serial  | size: 3, from: serial  | largest serial
            example      | from: holder           | from: uid, value: x    | not both
            example      | type: bcd-date, from   | type: hex, size: 4, from | date type
            example      | example: "0C17"        | example: "0C"          | 2 bytes of hex
            example      | [saldo]                | [Nombre]               | already taken
            apolopay     | terminals: [4, 5, 15]  | terminals: [3, 4, 5]   | also opens sectors outside
            apolopay     | access: $access-bits   | access: FF0781         | unusable for good
            apolopay     | access: $access-bits   | access: 00F0FF         | could not be verified
            tesc-classic | {read: ab, write: b}   | {read: a, write: b}    | no such combination
            tesc-classic | version-in: mac-key-version | version-in: mac   | a seal
            """)
    void namesTheLineOfAMistake(String name, String right, String wrong, String says) {
        assertFinds(name, right, wrong, Finding.Severity.ERROR, says);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jalisco | settings-changeable: true}  | settings-changeable: false} | life of the card
            jalisco | keys-changed-by: itself     | keys-changed-by: nobody     | irreversible
            example | read-write: 0, change: 0    | read-write: 0, change: never | irreversible
            example | {read: free, write: 1       | {read: free, write: free    | without a key
            example | [uid, aid,                  | [aid,                       | same keys
            """)
    void warnsOfWhatIsIrreversibleOrOpen(String name, String right, String wrong, String says) {
        assertFinds(name, right, wrong, Finding.Severity.WARNING, says);
    }

    @Test
    void theFullCheckAlsoReadsTheBranchesThatAreNotChosen() {
        String source = Profiles.source("apolopay").replace("fixed: [sector, key-type]", "fixed: [sectr, key-type]");

        assertThat(Profiles.check(source, profile -> Map.of()).findings())
                .anyMatch(finding -> finding.line() == lineOf(source, "sectr")
                        && finding.message().toString().contains("sector-keys=fixed"));
    }

    @ParameterizedTest
    @MethodSource("org.cardwright.profiles.library.SchemaTest#builtIn")
    void everyChoiceOfABuiltInProfileWorks(String name) {
        assertThat(Profiles.check(Profiles.source(name), profile -> Map.of())
                        .findings()
                        .toString())
                .doesNotContain("would not work");
    }

    @Test
    void namesSeveralMistakesInOnePass() {
        ProfileCheck check =
                Profiles.check(EXAMPLE.replace("size: 48", "size: 20").replace("mode: maced", "mode: mac"));

        assertThat(check.findings())
                .map(Finding::line)
                .containsExactly(lineOf(EXAMPLE, "fields:"), lineOf(EXAMPLE, "mode: maced"));
    }

    @ParameterizedTest
    @CsvSource({
        "48, 'fits 2K, fits 4K'",
        "1900, 'uncertain on 2K, fits 4K'",
        "6000, 'does not fit 4K, fits 8K'",
        "9000, Make its files smaller"
    })
    void saysWhichSizesTheLayoutFits(int size, String says) {
        assertThat(Profiles.check(EXAMPLE.replace("size: 48", "size: " + size))
                        .findings()
                        .toString())
                .contains(says);
    }

    @ParameterizedTest
    @ValueSource(strings = {"000001", "1E1000", "123456"})
    void hexThatLooksLikeANumberStaysHex(String aid) {
        Profile profile = Profiles.parse(EXAMPLE.replace("F10C17", aid), "test");

        assertThat(profile.rehearsal()
                        .layout(DesfireLayout.class)
                        .applications()
                        .get(0)
                        .aid())
                .isEqualTo(Integer.parseInt(aid, 16));
    }

    @Test
    void lineEndingsAndAByteOrderMarkDoNotChangeTheDigest() {
        assertThat(Profiles.parse("\uFEFF" + EXAMPLE.replace("\n", "\r\n"), "test")
                        .digest())
                .isEqualTo(Profiles.builtIn("example").digest());
    }

    @Test
    void refusesTextsBeyondItsLimits() {
        String aliases = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(Collectors.joining());

        assertThat(Profiles.check(aliases).findings().toString()).contains("counting each alias");
        assertThat(Profiles.check("a: " + "[".repeat(5000)).findings().toString())
                .contains("levels deep");
        assertThat(Profiles.check("a: &a [*a]").findings().toString()).contains("anchor");
        assertThat(Profiles.check("#".repeat(1_000_001)).findings().toString()).contains("characters");
        assertThat(Profiles.check("").findings().toString()).contains("not a profile");
    }

    /** Whatever is done to a line, the check answers; and a profile that it passes can make a card. */
    @ParameterizedTest
    @MethodSource("org.cardwright.profiles.library.SchemaTest#builtIn")
    void aDamagedProfileGivesFindingsAndNeverAnException(String name) {
        List<String> replacements =
                List.of("", "0", "-1", "99999", "x", "[]", "{}", "[a, b]", "{by: x}", "$nope", "~", "true");
        String source = Profiles.source(name);
        List<MatchResult> values = Pattern.compile("(?<=: |\\[|, )[\\w$-]+(?=[,}\\]\\n])")
                .matcher(source)
                .results()
                .toList();
        Random random = new Random(name.hashCode());
        AtomicInteger refused = new AtomicInteger();
        for (int round = 0; round < (Project.longRun() ? 600 : 15); round++) {
            MatchResult value = values.get(random.nextInt(values.size()));
            String replacement = replacements.get(random.nextInt(replacements.size()));
            String damaged = source.substring(0, value.start()) + replacement + source.substring(value.end());
            String change = source.substring(Math.max(0, value.start() - 30), value.end()) + " -> " + replacement;

            assertThatCode(() -> Profiles.check(damaged)
                            .profile()
                            .ifPresentOrElse(ProfileCheckTest::makeCard, refused::incrementAndGet))
                    .as(change)
                    .doesNotThrowAnyException();
        }
        assertThat(refused).hasPositiveValue();
    }

    private static void makeCard(Profile profile) {
        Uid uid = Uid.of(new byte[profile.chip().uidLengths().get(0)]);
        BoundProfile bound = profile.rehearsal();
        try {
            assertThat(bound.cardKeys(uid)).isNotNull();
            assertThat(bound.image(new CardData(
                                    uid,
                                    new Serial(0),
                                    profile.exampleColumns(),
                                    Instant.parse("2026-06-01T00:00:00Z")))
                            .view())
                    .isNotNull();
        } catch (Refusal unfitForThisCard) {
            assertThat(unfitForThisCard.getMessage()).isNotBlank();
        }
    }
}
