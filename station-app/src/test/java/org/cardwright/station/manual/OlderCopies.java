package org.cardwright.station.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;

/** Backs up a production home, makes more cards over pcscd, and then goes on from the backup. */
final class OlderCopies {
    private static final String OPERATOR = "cardwright --home %s --user sample-operator ";
    private static final String READER = " --reader \"PICC 00 00\"";
    private static final String RUN = "--profile jalisco --first-serial 101 --count 4";
    private static final String LISTED = "--profile jalisco listed.csv";
    private static final String REVOKED_LATER = "--profile jalisco --first-serial 301 --count 1";

    private final Reading reading;
    private int cards;

    /** Begins where the page on production ends. */
    OlderCopies(Reading reading) {
        this.reading = reading;
    }

    /** The page's home is the authority of a factory, which gets its keys by grant. */
    void ofAFactory() throws Exception {
        reading.type("""
                cardwright --user sample-officer authority serve
                cardwright --home old init --production --administrator sample-admin --officer sample-officer
                cardwright --home old --user sample-admin --second sample-officer operator add sample-operator operator
                cardwright --home old --user sample-admin --second sample-officer profile set jalisco system-id=4A414C network-id=484001 owner-id=1
                cardwright --home old --user sample-admin link list
                cardwright --user sample-officer authority station add STATION --name Sample --url amqps://HOST:5671 --keys-by-grant --out enrolment
                cardwright --home old --user sample-admin --second sample-officer link add enrolment""");
        Files.write(reading.computer.file("listed.csv"), List.of("uid,serial", card(3, 201), card(4, 202)));
        String run = grant("old", RUN);
        grant("old", LISTED);
        String revoked = grant("old", REVOKED_LATER);
        encodeOneCard("old", RUN, "1/4");
        reading.type("cardwright --home old --user sample-admin backup copy.zip");

        encodeOneCard("old", RUN, "2/4");
        encodeOneCard("old", LISTED, "1/2");
        reading.type("cardwright --user sample-officer authority revoke " + revoked + " --reason Sample");

        reading.type("cardwright --home new restore copy.zip --digest DIGEST # \"learns from its authority\"");
        assertThat(encoded("new")).containsExactly(card(1, 101));
        encodeOneCard("new", LISTED, "2/2");
        layABlankCard();
        encode("new", RUN, "\"2 of 4 encoded\", \"withheld for good\", exit code 1");
        encode("new", REVOKED_LATER, "\"revoked\", exit code 3");

        assertThat(encoded("new")).containsExactlyInAnyOrder(card(1, 101), card(2, 102), card(3, 201), card(4, 202));
        assertThat(reading.type("cardwright --user sample-officer authority show --cards " + run)
                        .out())
                .contains(card(1, 101) + ",encoded", card(2, 102) + ",encoded")
                .doesNotContain(uid(5));
        reading.type(OPERATOR.formatted("new") + "audit verify");
    }

    /** Its ledger is as old as the backup, so it must give up every serial that may have been used. */
    void ofItsOwnAuthority() throws Exception {
        grant(".cardwright", RUN);
        reading.type("cardwright --user sample-admin backup copy.zip");
        encodeOneCard(".cardwright", RUN, "1/4");

        reading.type("cardwright --home new restore copy.zip # \"cannot know of later grants\"");
        layABlankCard();
        encode("new", RUN, "\"0 of 4 encoded\", \"withheld for good\", exit code 1");

        assertThat(encoded("new")).containsExactly(Situations.FIRST_CARD + ",1");
        reading.type(OPERATOR.formatted("new") + "audit verify");
    }

    private String grant(String home, String order) throws Exception {
        String table = reading.type(OPERATOR.formatted(home) + "grant request " + order)
                .out();
        reading.type("""
                cardwright --user sample-officer authority approve GRANT
                cardwright --user sample-officer-2 authority approve GRANT""");
        return table.lines().toList().get(1).replaceFirst(" .*", "");
    }

    private void encode(String home, String order, String expected) throws Exception {
        reading.type(OPERATOR.formatted(home) + "encode " + order + READER + " # " + expected);
    }

    private void encodeOneCard(String home, String order, String progress) throws Exception {
        layABlankCard();
        Run line = reading.computer.start(reading.computer.readers.rename(
                "--home %s --user sample-operator encode %s%s".formatted(home, order, READER)));
        line.shows("(" + progress + ")");
        assertThat(line.interrupt().out()).contains(progress.replace("/", " of ") + " encoded", " 0 rejected");
    }

    private void layABlankCard() throws Exception {
        reading.computer.readers.lay(0, "desfire-ev1", uid(++cards));
    }

    private List<String> encoded(String home) throws Exception {
        return reading.type(OPERATOR.formatted(home) + "results export --status encoded")
                .out()
                .lines()
                .skip(1)
                .map(row -> row.replaceFirst("(\\w+,\\d+),.*", "$1"))
                .toList();
    }

    private static String card(int number, int serial) {
        return uid(number) + "," + serial;
    }

    private static String uid(int number) {
        return "04E500000000%02X".formatted(number);
    }
}
