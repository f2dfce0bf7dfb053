package org.cardwright.station.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardwright.station.cli.upkeep.SampleSupplier;

/** What a section of the manual takes for granted: a home, a file from elsewhere, a card on a reader. */
final class Situations {
    /** The first card of the manual's orders. */
    static final String FIRST_CARD = "04A1B2C3D4E5F6";

    static final String PRODUCTION = "docs/production.md";

    /** These begin where {@link #PRODUCTION} ends. The others begin on a new computer. */
    static final Set<String> IN_PRODUCTION = Set.of("docs/profiles.md", "docs/installing.md");

    private static final String REHEARSAL = "cardwright init --rehearsal\n";
    private static final String ORDER =
            "printf 'uid,serial\\n" + FIRST_CARD + ",1\\n04A1B2C3D4E5F7,2\\n' > order.csv\n";
    private static final String BATCH =
            REHEARSAL + ORDER + "cardwright encode order.csv --profile jalisco --simulate 1\n";

    interface Situation {
        void bringAbout(Reading reading) throws Exception;
    }

    /** By page and heading. */
    static final Map<String, Situation> ALL = Map.ofEntries(
            Map.entry("docs/backup.md#Backup and restore", typed(BATCH)),
            Map.entry("docs/journal.md#The journal", typed(BATCH)),
            Map.entry("docs/ceremonies.md#Key ceremonies", typed(REHEARSAL)),
            Map.entry("docs/line-api.md#Setting it up", typed(REHEARSAL)),
            Map.entry("docs/vault.md#The vault", typed("softhsm2-util --init-token --free --label practice")),
            Map.entry("docs/installing.md#Updates", Situations::aSupplierHasSentAnUpdate),
            Map.entry("docs/readers.md#Choosing readers", reading -> {
                reading.type(REHEARSAL + ORDER);
                reading.computer.readers.lay(0, "desfire-ev1", FIRST_CARD);
                reading.computer.readers.lay(1, "desfire-ev1", "04A1B2C3D4E5F7");
            }),
            Map.entry(
                    "docs/readers.md#Qualifying a reader",
                    reading -> reading.computer.readers.lay(0, "desfire-ev1", "04A1B2C3D4E5F8")),
            Map.entry("docs/schemes/artesp.md#The station's own SAM", typed("""
                    cardwright --home .cardwright demo --profile artesp-sam-station --cards 1
                    cardwright sim serve --uid CSN""")),
            Map.entry("docs/schemes/jalisco-sams.md#Loading", reading -> {
                reading.type(REHEARSAL + "printf 'uid\\n045A00000000A1\\n' > sams.csv");
                reading.computer.readers.lay(0, "sam-av2", "045A00000000A1");
            }),
            Map.entry(
                    "docs/schemes/apolopay.md#Keys",
                    typed(REHEARSAL
                            + "cardwright ceremony create --key transport/terminals --kind aes256 --purpose transport --quorum 2-of-2\n"
                            + "cardwright ceremony create --profile apolopay")));

    private Situations() {}

    private static Situation typed(String lines) {
        return reading -> reading.type(lines);
    }

    private static void aSupplierHasSentAnUpdate(Reading reading) throws IOException {
        Path update =
                new SampleSupplier(reading.computer.file(""), "supplier").debian("cardwright", SampleSupplier.NEWER);
        for (String ending : List.of("", ".sig")) {
            Files.move(Path.of(update + ending), update.resolveSibling("cardwright_1.1.0_amd64.deb" + ending));
        }
    }
}
