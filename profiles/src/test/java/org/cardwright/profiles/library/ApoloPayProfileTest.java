package org.cardwright.profiles.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Map;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApoloPayProfileTest {
    private static final Profile APOLOPAY = Profiles.builtIn("apolopay");

    private static String normalize(String column, String typed) {
        return APOLOPAY.columns().stream()
                .filter(each -> each.name().equals(column))
                .findFirst()
                .orElseThrow()
                .normalize(typed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expiry  | 03/04/2027            | 2027-04-03
            expiry  | 3-4-2027              | 2027-04-03
            expiry  | 3 de Abril de 2027    | 2027-04-03
            expiry  | 31-dic-2027           | 2027-12-31
            expiry  | 20270403              | 2027-04-03
            expiry  | 2027-04-03T00:00      | 2027-04-03
            expiry  | 00000000              | ''
            balance | $1,200.50             | 1200.50
            balance | 1,200                 | 1200.00
            balance | 50                    | 50.00
            balance | $ 50.5 MXN            | 50.50
            balance | ''                    | 0.00
            phone   | (229) 653-4523        | 2296534523
            type    | Estudiante            | ES
            type    | tr                    | TR
            """)
    void readsWhatPeopleType(String column, String typed, String clean) {
        assertThat(normalize(column, typed)).isEqualTo(clean);
        assertThat(normalize(column, clean)).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expiry  | 03/04/27     | ambiguous
            expiry  | 12/30/2027   | no such day
            expiry  | 30/02/2027   | no such day
            expiry  | 46480        | Expected a date
            balance | 1.200        | ambiguous
            balance | 12,50        | ambiguous
            balance | 1.200,50     | ambiguous
            balance | 10000        | 9999.99
            balance | -5           | Expected an amount
            phone   | 2.29653E+09  | 10 digits
            phone   | ''           | empty
            type    | trabajador   | 2 letters
            name    | Ñandú Ñandú Ñandú Ñandú Ñandú Ñandú | takes 47 bytes and the card's field holds 37
            """)
    void refusesWhatIsAmbiguousOrUnfitWithoutRepeatingIt(String column, String typed, String reason) {
        assertThatThrownBy(() -> normalize(column, typed))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason)
                .matches(refusal -> typed.isEmpty() || !refusal.getMessage().contains(typed));
    }

    @Test
    void aPhoneNumberMayBeASpreadsheetsNumber() {
        assertThat(APOLOPAY.columns().get(0).type().isIdentifier()).isFalse();
    }

    @Test
    void aNameWithAccentsRunsOverThreeBlocks() {
        String name = normalize("name", "Mari\u0301a José Núñez Titular Muestra");
        CardData card = new CardData(
                Uid.fromHex("01020304"),
                new Serial(1),
                Map.of("phone", "5500000000", "name", name, "type", "ES"),
                Instant.EPOCH);

        CardView view = APOLOPAY.rehearsal().image(card).view();

        assertThat(view.field("name").orElseThrow().hex())
                .startsWith("4D6172C3AD61")
                .endsWith("6100");
        assertThat(view.field("name").orElseThrow().text()).isEqualTo("María José Núñez Titular Muestra");
        assertThat(view.field("expiry").orElseThrow().hex()).isEqualTo("30".repeat(8));
        assertThat(view + " " + card + view.masked().field("name").orElseThrow().text())
                .doesNotContain("Muestra", "5500000000");
    }

    @Test
    void accessBitsThatWouldLoseTheSectorsAreRefused() {
        assertThatThrownBy(() -> APOLOPAY.bind(Map.of("access-bits", "787789"), true))
                .hasMessageContaining("unusable for good");
    }

    @Test
    void fixedKeysAreTheSameOnEveryCardAndDrawAWarning() {
        BoundProfile fixed = APOLOPAY.bind(Map.of("sector-keys", "fixed"), true);
        Uid one = Uid.fromHex("01020304");
        Uid other = Uid.fromHex("04050607080910");

        assertThat(fixed.cardKeys(one)).isEqualTo(fixed.cardKeys(other));
        assertThat(fixed.cardKeys(one).values()).hasSize(14).doesNotHaveDuplicates();
        assertThat(fixed.findings())
                .anyMatch(finding -> finding.message().toString().contains("every card gets the same keys"));
        assertThat(APOLOPAY.rehearsal().cardKeys(one).values())
                .doesNotContainAnyElementsOf(
                        APOLOPAY.rehearsal().cardKeys(other).values());
    }
}
