package org.cardwright.profiles.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.field.RecordLayout;
import org.junit.jupiter.api.Test;

/** The known answers are the examples of TESC/DAT4m 2.0, sections 2.2, 3.2 and 3.3.4. */
class TescProfileTest {
    private static final Uid SHORT_UID = Uid.fromHex("F4673A54");
    private static final Uid LONG_UID = Uid.fromHex("F4673A54F25B30");
    private static final BoundProfile CLASSIC = Profiles.builtIn("tesc-classic").rehearsal();
    private static final BoundProfile DESFIRE = Profiles.builtIn("tesc-desfire").rehearsal();

    private static CardView view(BoundProfile profile, Map<String, String> columns) {
        return profile.image(new CardData(LONG_UID, new Serial(0x0102), columns, Instant.parse("2026-03-01T10:00:00Z")))
                .view();
    }

    @Test
    void validityIsPackedAsInTheExamples() {
        assertThat(view(CLASSIC, Map.of("expiry", "2016-01-25"))
                        .field("token.expiry")
                        .orElseThrow()
                        .hex())
                .isEqualTo("2039");
        assertThat(view(DESFIRE, Map.of("expiry", "2026-10-27"))
                        .field("token.expiry")
                        .orElseThrow()
                        .hex())
                .isEqualTo("355B");
    }

    @Test
    void withoutAnExpiryTheTokenLastsForTheParametersPeriod() {
        assertThat(view(CLASSIC, Map.of()).field("token.expiry").orElseThrow().text())
                .isEqualTo("2031-03-01");
    }

    @Test
    void theReadKeysInputFollowsTheUidsLength() {
        assertThat(CLASSIC.cardKeys(SHORT_UID).get("sector 4/A").input())
                .hasToString("6373F4673A5465549C8C0B98C5AB9AAB");
        assertThat(CLASSIC.cardKeys(LONG_UID).get("sector 4/A").input())
                .hasToString("63F4673A54F25B309C0B98C5AB0DA4CF");
        assertThat(DESFIRE.cardKeys(LONG_UID).get("TESC/read/1").input())
                .hasToString("63F4673A54F25B309C0B98C5AB0DA4CF");
    }

    @Test
    void theTokenSectorHasTheSpecificationsAccessBits() {
        Sector token = CLASSIC.layout(ClassicLayout.class).sectorOf("token.user");

        assertThat(Bytes.hex(token.trailer().orElseThrow().accessBytes())).isEqualTo("F4BF0069");
    }

    @Test
    void theMacCoversUidThenTokenAndTheSignatureTheReverse() {
        String token = "0101" + "4601" + "4601" + "0000000000000102" + "355B";

        for (BoundProfile profile : List.of(CLASSIC, DESFIRE)) {
            CardView view = view(profile, Map.of("expiry", "2026-10-27"));
            assertThat(profile.seals())
                    .map(seal -> Bytes.hex(seal.message(LONG_UID, view).orElseThrow()))
                    .containsExactly(LONG_UID + token, token + LONG_UID);
        }
    }

    @Test
    void theLastValidationKeepsItsBlockWhateverTheMacsSize() {
        for (String size : List.of("4", "8", "16")) {
            BoundProfile profile = CLASSIC.profile().bind(Map.of("mac-size", size), true);
            RecordLayout token =
                    profile.layout(ClassicLayout.class).sectorOf("mac").fields();

            assertThat(token.field("company").offset()).isEqualTo(32);
            assertThat(token.field("check").offset()).isEqualTo(44);
            assertThat(DESFIRE.profile()
                            .bind(Map.of("mac-size", size), true)
                            .seals()
                            .get(0)
                            .length())
                    .hasToString(size);
        }
    }

    @Test
    void tokenAndSignatureCannotShareASector() {
        assertThatThrownBy(() -> CLASSIC.profile().bind(Map.of("token-sector", "15"), true))
                .hasMessageContaining("already taken");
    }
}
