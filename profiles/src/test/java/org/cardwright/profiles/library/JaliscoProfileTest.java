package org.cardwright.profiles.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyId;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.ApplicationImage;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.DesfireImage;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.desfire.FileImage;
import org.cardwright.profiles.field.Field;
import org.cardwright.profiles.field.RecordData;
import org.junit.jupiter.api.Test;

class JaliscoProfileTest {
    private static final Uid UID = Uid.fromHex("04A1B2C3D4E5F6");
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    private static ApplicationImage application(Map<String, String> columns) {
        CardData card = new CardData(UID, new Serial(651_316_845), columns, Instant.EPOCH);
        return ((DesfireImage) JALISCO.rehearsal().image(card)).applications().get(0);
    }

    @Test
    void onlySerialAndOwnerAreWritten() {
        List<FileImage> files = application(Map.of()).files();

        // The serial is the example of the manual's section 1.2.
        assertThat(Bytes.hex(files.get(0).data()))
                .isEqualTo("0000" + "26D24E6D" + "0000" + "4840010001" + "00".repeat(35));
        assertThat(files.subList(1, files.size())).flatMap(FileImage::content).allMatch(RecordData::isAllZeros);
    }

    @Test
    void theFirstDeskParameterThatIsMissedNamesAllTheOthers() {
        BoundProfile production = JALISCO.bind(
                Map.of("system-id", "4A414C", "network-id", "484001", "owner-id", "1", "issuer-id", "1"), false);

        assertThatThrownBy(() -> production.parameter("monedero-id"))
                .hasMessageContainingAll("the parameter monedero-id", "device-id", "bpd-validity")
                .hasMessageNotContainingAny("issuer-id", "card-price");
    }

    @Test
    void onlyStaffCardsGetTheirFile() {
        assertThat(application(Map.of()).files()).hasSize(18);
        assertThat(application(Map.of("staff", "true")).files())
                .hasSize(19)
                .anyMatch(image -> image.file().number() == 0x10);
    }

    @Test
    void filesHaveTheManualsSettings() {
        assertThat(application(Map.of("staff", "true")).files())
                .map(FileImage::file)
                .allMatch(file -> file.mode() == DesfireFile.Mode.MACED)
                .allMatch(file -> file.isoId().orElse(file.number()) == file.number())
                .map(file -> "%02X %s %d %04X"
                        .formatted(
                                file.number(),
                                file.type(),
                                file.size(),
                                file.rights().bits()))
                .containsExactly(
                        "01 STANDARD 48 EF10",
                        "02 STANDARD 24 EF10",
                        "03 STANDARD 96 EF10",
                        "10 BACKUP 23 FF20",
                        "04 BACKUP 23 EF10",
                        "05 BACKUP 57 EF20",
                        "06 CYCLIC 64 EF20",
                        "07 STANDARD 72 EF30",
                        "08 BACKUP 23 EF20",
                        "09 VALUE 4 F230",
                        "0A STANDARD 72 EF40",
                        "0B BACKUP 23 EF20",
                        "0C VALUE 4 F240",
                        "0D STANDARD 72 EF50",
                        "0E BACKUP 23 EF20",
                        "0F VALUE 4 F250",
                        "12 STANDARD 72 EF50",
                        "13 BACKUP 23 EF20",
                        "14 VALUE 4 F250");
    }

    @Test
    void fieldsFillEachFileExactly() {
        Application application = application(Map.of()).application();

        assertThat(application.files())
                .allSatisfy(file -> assertThat(file.fields().fields().stream()
                                .mapToInt(Field::length)
                                .sum())
                        .as(file.name())
                        .isEqualTo(file.size()));
        assertThat(application.file("Eventos_EF").records()).isEqualTo(11);
        assertThat(application.settings()).isEqualTo(0xEB);
        assertThat(application.keys()).hasSize(14);
    }

    @Test
    void keysAreDiversifiedByUidAidAndSystem() {
        Map<String, Derivation> keys = JALISCO.rehearsal().cardKeys(UID);

        assertThat(keys).containsOnlyKeys("card", "Jalisco_DF/P", "Jalisco_DF/E", "Jalisco_DF/S", "Jalisco_DF/RFU");
        assertThat(keys.get("card").master()).isEqualTo(new KeyId("jalisco/P", 1));
        assertThat(keys.get("card").input()).hasToString(UID + "000000" + "4A414C");
        assertThat(keys.get("Jalisco_DF/E").input()).hasToString(UID + "004048" + "4A414C");
        assertThat(JALISCO.bind(Map.of("aid-order", "written"), true)
                        .cardKeys(UID)
                        .get("Jalisco_DF/E")
                        .input())
                .hasToString(UID + "484000" + "4A414C");
    }

    @Test
    void theTransportKeyIsNeededOnlyWhenCardsComeWithIt() {
        assertThat(JALISCO.rehearsal().cardKeys(UID)).doesNotContainKey("transport");
        assertThat(JALISCO.bind(Map.of("delivery-key", "transport"), true)
                        .cardKeys(UID)
                        .get("transport")
                        .input())
                .isEqualTo(UID.value());
    }

    @Test
    void otherKeyVersionsKeepTheDigest() {
        BoundProfile rotated = JALISCO.rehearsal().withKeyVersions(Map.of("jalisco/E", 2));

        assertThat(rotated.cardKeys(UID).get("Jalisco_DF/E").master().version()).isEqualTo(2);
        assertThat(rotated.layout(DesfireLayout.class)
                        .applications()
                        .get(0)
                        .keys()
                        .get(1)
                        .version())
                .isEqualTo(2);
        assertThat(rotated.digest())
                .isEqualTo(JALISCO.rehearsal().digest())
                .isEqualTo(JALISCO.bind(Map.of("device-id", "7", "card-price", "100"), true)
                        .digest())
                .isNotEqualTo(JALISCO.bind(Map.of("owner-id", "2"), true).digest());
    }

    @Test
    void productionWaitsForTheRegistrarsValues() {
        assertThatThrownBy(() -> JALISCO.bind(Map.of("owner-id", "7"), false))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Kind.NOT_READY))
                .hasMessageContaining("system-id, network-id");
    }
}
