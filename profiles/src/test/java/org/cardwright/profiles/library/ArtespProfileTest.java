package org.cardwright.profiles.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.cipurse.CipurseImage;
import org.cardwright.profiles.cipurse.FileImage;
import org.cardwright.profiles.cipurse.Purse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArtespProfileTest {
    private static final Uid UID = Uid.fromHex("05010203040506");
    private final Profile artesp = Profiles.builtIn("artesp");

    @Test
    void theReferenceMapHoldsTableOne() {
        CardData card = new CardData(UID, new Serial(42), Map.of("account", "A1", "holder", "H2"), Instant.EPOCH);
        List<FileImage> files = ((CipurseImage) artesp.rehearsal().image(card))
                .applications()
                .get(0)
                .files();

        assertThat(files.get(0).records().get(0).bytes())
                .asHexString()
                .isEqualTo(UID + "303031" + "4131" + "00".repeat(9) + "4832" + "00".repeat(8 + 8 + 6 + 8)
                        + "30".repeat(8) + "3432");
        assertThat(files.get(1).file().size()).isEqualTo(8 + 6 + 5 + 8);
        assertThat(files.get(2).file().descriptor()).isEqualTo(0x1F);
    }

    @Test
    void theCreditKeyAndTheAccountDataAreTheCreditManagers() {
        assertThat(artesp.authorizers()).containsExactly(Authorizer.AUTHORITY, Authorizer.CREDIT_MANAGER);
        assertThat(artesp.columns())
                .allMatch(column -> column.authorizer().equals(Optional.of(Authorizer.CREDIT_MANAGER)));
        assertThat(artesp.bind(Map.of("station-sam", "true"), true).cardKeys(UID))
                .containsOnlyKeys("cipurse/credit");
    }

    @Test
    void productionWaitsForWhatIsNotPublic() {
        assertThatThrownBy(() -> artesp.bind(Map.of(), false))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("balance-art", "value-record", "value-size");
    }

    @ParameterizedTest
    @CsvSource({
        "local-concentrator, messaging, 1",
        "general-concentrator, messaging, 1",
        "credit-manager, messaging read credit, 2",
        "reload, messaging read credit, 2",
        "lane, messaging read debit exempt-read, 1",
        "authority, messaging read debit exempt-read card admin exempt-admin, 1",
        "station, messaging read debit exempt-read card admin exempt-admin, 1"
    })
    void eachSamHasJustItsOwnKeysAndAnnexNinesAuthorizers(String kind, String keys, int authorizers) {
        Profile sam = Profiles.builtIn("artesp-sam-" + kind);
        List<MasterKey> loaded = sam.rehearsal().layout().loadedMasterKeys();

        assertThat(loaded).extracting(MasterKey::name).containsExactly(keys.split(" ", -1));
        assertThat(loaded.get(0).algorithm()).isEqualTo(KeyAlgorithm.AES256);
        assertThat(sam.authorizers()).hasSize(authorizers);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "art: $account-art | art: '4040404040' | cannot be read back",
                "art: $account-art | art: '0001010101' | right 40",
                "art: $account-art | art: '4041' | 5",
                "art: $application-art | art: '4040404242' | right 02",
                "smr: \"6905\" | smr: F905 | pair of bits",
                "sfid: 2 | sfid: 1 | sfid",
                "credit-key: 4 | credit-key: 3 | different keys",
                "method: cipurse | method: ecb | cipurse",
                "[uid, $diversifier] | [uid] | exactly 16",
                "type: linear | type: keys | keys"
            })
    void aMistakeInAMapIsNamed(String right, String wrong, String expected) {
        assertThat(artesp.source()).contains(right);
        assertThatThrownBy(() -> Profiles.parse(artesp.source().replace(right, wrong), "map"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(expected);
    }

    @Test
    void aPurseFollowsTheIssuersLayout() {
        Purse purse = new Purse(Bytes.fromHex("00000000"), 3, true, 0, 1);
        assertThat(purse.amount(0x010203)).asHexString().isEqualTo("030201");
        assertThat(purse.valueInAnswer(Bytes.fromHex("AAFEFFFF").toArray())).hasValue(-2);
        assertThat(purse.valueInAnswer(new byte[3])).isEmpty();
    }
}
