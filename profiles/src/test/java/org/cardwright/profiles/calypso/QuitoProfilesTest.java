package org.cardwright.profiles.calypso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.samc1.SamC1Layout;
import org.cardwright.profiles.ultralight.TicketImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuitoProfilesTest {
    private static final Instant TIME = Instant.parse("2026-10-27T17:30:10Z");

    private final CalypsoLayout card = Profiles.builtIn("quito").rehearsal().layout(CalypsoLayout.class);

    @Test
    void aStaffCardHasItsOwnFileAndNeitherProductsNorPurse() {
        assertThat(files(Set.of("staff")))
                .containsExactly("ICC", "USUARIO", "FUNCIONARIO", "ENTORNO", "ESTADO_APLICACIÓN", "EVENTOS");
        assertThat(files(Set.of())).hasSize(11).doesNotContain("FUNCIONARIO");
    }

    @Test
    void theFieldsOfEveryFileFillItsRecordExactly() {
        for (CalypsoApplication application : card.applications()) {
            for (CalypsoFile file : application.files()) {
                var last = file.fields().fields().get(file.fields().fields().size() - 1);
                assertThat(last.offset() + last.length()).as(file.name()).isEqualTo(file.size());
            }
        }
    }

    @Test
    void textIsFilledOnTheLeftAndABirthDateIsBcd() {
        RecordData user = card.application("TRANSPORTE_QUITO")
                .file("USUARIO")
                .fields()
                .blank()
                .with("FechaNacimientoUsuario", LocalDate.of(1994, 4, 6))
                .with("NombreUsuario", "Añ");

        assertThat(Bytes.hex(user.bytes())).startsWith("19940406" + "000000" + "00".repeat(36) + "41C3B1");
    }

    @Test
    void aTicketOf200DollarsHasTheManualsCounter() {
        TicketImage ticket = ticket(Map.of("balance", "200.00"));

        assertThat(ticket.counter()).isEqualTo(0xFFB1DF);
        // 2026-10-27 is year 16, month 10, day 27; a year on is day 6508; it is 12:30:10 in Quito.
        assertThat(Bytes.hex(ticket.data().bytes()))
                .isEqualTo("10" + "218001" + "0001" + "215B" + "196C" + "0000" + "0001" + "215B63C5" + "03" + "4E20"
                        + "0001" + "0000000000000001" + "00".repeat(7 + 6));
    }

    @Test
    void aTicketWithoutAStatedBalanceGetsTheDefaultAndNoneIsWorthNothing() {
        assertThat(ticket(Map.of()).balance()).isEqualTo(200);
        assertThat(ticket(Map.of()).data().number("MontoEvento")).isEqualTo(200);
        Column balance = Profiles.builtIn("quito-ticket").columns().get(0);
        assertThatThrownBy(() -> balance.normalize("0")).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> balance.normalize("655.36")).isInstanceOf(Refusal.class);
    }

    @Test
    void theCheckWarnsOfLockByteF8AndNames78() {
        Profile profile = Profiles.builtIn("quito-ticket");

        assertThat(profile.rehearsal().findings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.describe().toString()).contains("F8", "page 7", "78"));
        assertThat(profile.bind(Map.of("lock-byte", "78"), true).findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cp, transport-issuer transport-load transport-debit purse-load purse-debit ticket",
        "cl, transport-load transport-debit purse-load purse-debit",
        "cv, transport-debit purse-debit ticket"
    })
    void eachKindOfSamHoldsJustItsKeys(String kind, String keys) {
        assertThat(sam(kind).workKeys())
                .map(entry -> entry.key().master().name())
                .containsExactly(keys.split(" "));
    }

    @Test
    void theInitializationSamHoldsTheNineKeysOfACard() {
        assertThat(sam("cpx").workKeys())
                .map(SamC1Layout.Entry::key)
                .containsExactlyElementsOf(card.applications().stream()
                        .flatMap(each -> each.keys().stream())
                        .toList());
    }

    @Test
    void aCeilingFollowsTheCounterThatItsKeyNames() {
        SamC1Layout moved = Profiles.builtIn("quito-sam-cl")
                .bind(Map.of("purse-load-rights", "00000009000000000000"), true)
                .layout(SamC1Layout.class);

        assertThat(moved.ceilings()).isEqualTo(Map.of(9, 1000));
        assertThat(moved.topUpCounter()).contains(9);
    }

    @Test
    void twoKeysWithOneNameAreRefused() {
        assertThatThrownBy(() -> Profiles.builtIn("quito").bind(Map.of("master-load-key", "2779"), true))
                .hasMessageContaining("KIF 27 KVC 79");
    }

    private static SamC1Layout sam(String kind) {
        return Profiles.builtIn("quito-sam-" + kind).rehearsal().layout(SamC1Layout.class);
    }

    private static TicketImage ticket(Map<String, String> columns) {
        CardData data = new CardData(Uid.fromHex("04112233445566"), new Serial(1), columns, TIME);
        return (TicketImage) Profiles.builtIn("quito-ticket").rehearsal().image(data);
    }

    private Stream<String> files(Set<String> flags) {
        return card.variant(flags).stream()
                .flatMap(application -> application.files().stream())
                .map(CalypsoFile::name);
    }
}
