package org.cardwright.station.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands of each page of the manual, as they stand in its Markdown. */
class ManualCommandsTest {
    private static final String SAVED_PRODUCTION = "production";

    @TempDir
    static Path folder;

    private static Computer computer;

    @BeforeAll
    static void switchOn() throws Exception {
        computer = new Computer(folder);
    }

    @AfterAll
    static void switchOff() throws IOException {
        computer.close();
    }

    /** The page on production is followed by {@link #inProduction}. */
    static Stream<Page> pages() throws IOException {
        return Page.all().stream()
                .filter(page -> !page.steps().isEmpty() && !page.name().equals(Situations.PRODUCTION));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void aPageCanBeFollowed(Page page) throws Exception {
        follow(page, Situations.IN_PRODUCTION.contains(page.name()) ? inProduction() : onANewComputer());
    }

    @Test
    void anOlderCopyOfAFactoryInProductionReusesNoSerialAndNoGrant() throws Exception {
        new OlderCopies(inProduction()).ofAFactory();
    }

    @Test
    void anOlderCopyOfAHomeThatIsItsOwnAuthorityReusesNoSerial() throws Exception {
        new OlderCopies(inProduction()).ofItsOwnAuthority();
    }

    @Test
    void everyExemptionAndSituationIsStillNeeded() throws IOException {
        List<Page> pages = Page.all();
        assertThat(pages.stream().flatMap(page -> page.steps().stream()).flatMap(step -> Exemption.of(step).stream()))
                .contains(Exemption.values());
        assertThat(pages.stream().flatMap(page -> page.steps().stream().map(step -> section(page, step))))
                .containsAll(Situations.ALL.keySet());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sh   | frobnicate --all                          | run or exempt
            text | cardwright status                         | the exit code
            sh   | cardwright --version # exit code 1        | the exit code
            sh   | cardwright --version # prints "Cartwright" | Cartwright
            sh   | cardwright authority show GRANT           | Nothing before
            sh   | cardwright link move amqps://HOST:5671    | servers that the page has started
            """)
    void aPageThatIsWrongIsNoticed(String language, String line, String complaint) throws Exception {
        Page page = new Page("sample.md", "```%s\n%s\n```\n".formatted(language, line));
        Reading reading = onANewComputer();
        assertThatThrownBy(() -> follow(page, reading))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(complaint);
    }

    private static Reading onANewComputer() throws Exception {
        computer.wipe();
        return new Reading(computer);
    }

    /** The page on production is followed once, and what it leaves is copied for those that go on from there. */
    private static Reading inProduction() throws Exception {
        if (!Files.exists(folder.resolve(SAVED_PRODUCTION))) {
            follow(Page.named(Situations.PRODUCTION), onANewComputer());
            computer.saveAs(SAVED_PRODUCTION);
        }
        Reading reading = onANewComputer();
        computer.load(SAVED_PRODUCTION);
        return reading;
    }

    private static void follow(Page page, Reading reading) throws Exception {
        Set<String> begun = new HashSet<>();
        for (Step step : page.steps()) {
            String section = section(page, step);
            if (begun.add(section) && Situations.ALL.containsKey(section)) {
                Situations.ALL.get(section).bringAbout(reading);
            }
            if (Exemption.of(step).isEmpty()) {
                reading.follow(step);
            }
        }
    }

    private static String section(Page page, Step step) {
        return page.name() + "#" + step.heading();
    }
}
