package org.cardwright.profiles.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.profiles.field.CheckFieldTest.card;
import static org.cardwright.profiles.field.RecordLayoutTest.layout;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NdefTest {
    private static BoundProfile classic(String layout) {
        return Profiles.parse("""
                format: 1
                name: test
                title: Test
                chip: classic
                serial: {max: 9999}
                keys: {K: {algorithm: aes128}}
                columns: {room: {type: text, optional: true, personal: true}, floor: {type: text, optional: true}}
                layout: {diversification: {input: [uid, sector]}, %s}
                """.formatted(layout), "test").rehearsal();
    }

    private static BoundProfile withMessage(String sectors, String record) {
        return classic(
                "mad: {key-b: {master: K}, publisher-sector: 1}, ndef: {key-b: {master: K}, sectors: [%s], records: [%s]}"
                        .formatted(sectors, record));
    }

    private static Sector sector(BoundProfile profile, int number) {
        return profile.layout(ClassicLayout.class).sectors().stream()
                .filter(sector -> sector.number() == number)
                .findFirst()
                .orElseThrow();
    }

    private static String content(BoundProfile profile, int number) {
        return Bytes.hex(sector(profile, number).fields().fill(card(7)).bytes());
    }

    private static String hexOf(String text) {
        return Bytes.hex(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The directory and the text record are those of published dumps of cards that phones formatted. */
    @Test
    void aClassicIsLaidOutAsAPhoneLaysItOut() {
        BoundProfile profile = withMessage(
                "1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15", "{text: bonjour le monde, language: fr}");

        assertThat(content(profile, 0)).isEqualTo("1401" + "03E1".repeat(15));
        assertThat(Bytes.hex(sector(profile, 0).trailer().orElseThrow().accessBytes()))
                .isEqualTo("787788C1");
        assertThat(content(profile, 1)).startsWith("0317D1011354026672626F6E6A6F7572206C65206D6F6E6465FE00");
    }

    /** Android's phFriNfc_MifareStdMap takes a sector as 7F0788, writable, or 0F078F, read-only; any other as unreadable. */
    @Test
    void aMessagesSectorHasTheReadOnlyAccessBitsThatAndroidKnows() {
        BoundProfile profile = withMessage("1, 2", "{uri: 'https://example.org'}");

        assertThat(List.of(1, 2))
                .map(number -> Bytes.hex(
                        sector(profile, number).trailer().orElseThrow().accessBytes()))
                .containsOnly("0F078F43");
    }

    @Test
    void aLongMessageGoesOnInTheNextSectorsAndPastTheSecondDirectory() {
        String path = "x".repeat(300);
        BoundProfile profile = withMessage("14, 15, 17, 18, 19, 20, 21", "{uri: 'https://example.org/" + path + "'}");
        StringBuilder stored = new StringBuilder();
        List.of(14, 15, 17, 18, 19, 20, 21).forEach(number -> stored.append(content(profile, number)));

        assertThat(stored.toString()).startsWith("03FF0140" + "C101000001395504" + hexOf("example.org/" + path) + "FE");
        assertThat(sector(profile, 0).trailer().orElseThrow().freeByte()).isEqualTo(0xC2);
        assertThat(content(profile, 16).substring(2)).isEqualTo("00" + "03E1".repeat(5) + "0000".repeat(18));
    }

    @Test
    void otherSectorsAreListedUnderTheirApplicationOrAsReserved() {
        String keys = "key-a: {master: K}, key-b: {master: K}, access: '787788'";
        BoundProfile profile =
                classic("mad: {key-b: {master: K}}, sectors: [{number: 1, application: '4801', %s}, {number: 3, %s}]"
                        .formatted(keys, keys));

        assertThat(content(profile, 0).substring(2)).isEqualTo("00" + "014800000200" + "0000".repeat(12));
    }

    @Test
    void aTypeFourFileHasItsLengthAndEachCardsOwnValues() {
        RecordData file = layout(80, """
                {name: m, type: ndef, size: 80, records: [{uri: 'https://example.org/c/{serial:8}'}, {text: '{uid}', language: es}]}""").fill(card(42));

        assertThat(Bytes.hex(file.bytes()))
                .startsWith("0030" + "9101175504" + hexOf("example.org/c/00000042") + "5101115402"
                        + hexOf("es04A1B2C3D4E5F6") + "00");
        assertThat(file.text("m")).isEqualTo("https://example.org/c/00000042 | 04A1B2C3D4E5F6");
    }

    @ParameterizedTest
    @CsvSource({"E105, 128, No file of this application has the iso-id E105", "E104, 129, Link has only 128 bytes"})
    void theCapabilityFileNamesTheMessagesFileAndMustAgreeWithIt(String file, int size, String complaint) {
        String profile = """
                format: 1
                name: test
                title: Test
                chip: desfire
                keys: {K: {algorithm: aes128}}
                layout:
                  diversification: {input: [uid]}
                  applications:
                    - name: Ndef
                      aid: "000001"
                      iso-id: E110
                      keys: [{master: K}]
                      files:
                        - {name: Capabilities, number: 1, iso-id: E103, type: standard, size: 15, mode: plain,
                           rights: &open {read: free, write: 0, read-write: 0, change: 0},
                           fields: [{name: cc, type: ndef-capabilities, file: %s, file-size: %d}]}
                        - {name: Link, number: 2, iso-id: E104, type: standard, size: 128, mode: plain, rights: *open}
                """;
        RecordLayout capabilities = Profiles.parse(profile.formatted("E104", 128), "test")
                .rehearsal()
                .layout(DesfireLayout.class)
                .applications()
                .get(0)
                .file("Capabilities")
                .fields();

        assertThat(Bytes.hex(capabilities.fill(card(1)).bytes())).isEqualTo("000F20003A00340406E104008000FF");
        assertThatThrownBy(() -> Profiles.parse(profile.formatted(file, size), "test"))
                .hasMessageContaining(complaint);
    }

    @Test
    void aCellStaysOneValueOfTheUriAndMustFit() {
        BoundProfile profile = withMessage("1", "{uri: 'https://example.org/{room}'}");
        CardData card = new CardData(card(1).uid(), card(1).serial(), Map.of("room", "a b/ñ?$1"), card(1).time());

        assertThat(sector(profile, 1).fields().fill(card).view())
                .singleElement()
                .satisfies(field -> {
                    assertThat(field.text()).isEqualTo("https://example.org/a%20b%2F%C3%B1%3F%241");
                    assertThat(field.personal()).isTrue();
                });
        assertThatThrownBy(() -> profile.columns().get(0).normalize("x".repeat(30)))
                .hasMessageContaining("can take 49 bytes, and there is room for 48");
    }

    @Test
    void anyBytesFromACardDecodeWithoutAControlCharacter() {
        Random random = new Random(1);
        NdefCodec codec = new NdefCodec(32, true);
        for (int i = 0; i < 5000; i++) {
            byte[] bytes = codec.encode("https://example.org/abc");
            random.ints(2, 0, 12).forEach(at -> bytes[at] = (byte) random.nextInt());

            assertThat(codec.decode(bytes)).doesNotContainPattern("\\p{Cc}");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1    | {uri: example.org}                           | complete address
            1    | {uri: 'https://example.org/{serail}'}        | serial
            1    | {uri: 'https://example.org/{serial:30}'}     | room for 48
            1    | {uri: 'https://example.org/{room}/{floor}'}  | only one column
            1    | {text: Hola, language: español}              | language code
            1, 3 | {uri: 'https://example.org'}                 | consecutive
            16   | {uri: 'https://example.org'}                 | consecutive
            """)
    void aMistakeIsNamed(String sectors, String record, String complaint) {
        assertThatThrownBy(() -> withMessage(sectors, record)).hasMessageContaining(complaint);
    }

    @Test
    void aMessageNeedsADirectoryAndTheDirectoryItsSector() {
        assertThatThrownBy(() -> classic("ndef: {key-b: {master: K}, sectors: [1], records: [{uri: 'tel:1'}]}"))
                .hasMessageContaining("Add \"mad\"");
        assertThatThrownBy(() -> classic("mad: {key-b: {master: K}}, sectors: [{number: 0, size: 4}]"))
                .hasMessageContaining("Sector 0 belongs to the directory");
    }
}
