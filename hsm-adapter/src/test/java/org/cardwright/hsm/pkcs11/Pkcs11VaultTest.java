package org.cardwright.hsm.pkcs11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultContract;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Pkcs11VaultTest extends VaultContract {
    private final SoftHsm token = SoftHsm.create();

    @Override
    protected Vault open() {
        return open(token.label(), SoftHsm.PIN);
    }

    private static Vault open(String label, String pin) {
        return Pkcs11Vault.open(SoftHsm.library(), label, pin.toCharArray());
    }

    @Override
    @AfterEach
    protected void closeVault() {
        super.closeVault();
        token.close();
    }

    @Test
    void anOutsideToolFindsEveryKeySensitiveAndNotExtractable() {
        KeyId pair = new KeyId("sample/pair", 1);
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
        vault.importKey(pair, ClearKey.random(KeyAlgorithm.EC_P256));
        vault.generate(new KeyId("sample/generated", 1), KeyAlgorithm.TDES3);

        String listing = token.pkcs11Tool("--list-objects", "--type", "secrkey")
                + token.pkcs11Tool("--list-objects", "--type", "privkey");
        assertThat(listing.lines().filter(line -> line.contains("Access:")))
                .hasSize(3)
                .allSatisfy(line -> assertThat(line.replace("never extractable", ""))
                        .contains("sensitive")
                        .doesNotContain("extractable"));
        assertThat(listing).doesNotContain("decrypt", "wrap", "derive");
        assertThat(token.pkcs11Tool("--list-objects", "--type", "pubkey")).containsPattern("EC_POINT: +044104");
        assertThat(vault.find(MASTER).orElseThrow().attributes())
                .containsExactly(KeyInfo.Attribute.PRIVATE, KeyInfo.Attribute.SENSITIVE, KeyInfo.Attribute.ENCRYPT);
    }

    @Test
    void pausesWhileTheTokenIsAwayAndGoesOnWhenItIsBack() {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
        assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);

        for (Runnable firstToNotice : List.<Runnable>of(
                () -> derived(NOTE_EXAMPLE),
                vault::keys,
                () -> vault.find(new KeyId("sample/none", 1)),
                vault::describe)) {
            token.remove();
            assertThatThrownBy(firstToNotice::run).isInstanceOf(Outage.class).hasMessageContaining("is away");
            assertThatThrownBy(() -> derived(NOTE_EXAMPLE)).isInstanceOf(Outage.class);
            token.putBack();
            assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);
        }
    }

    @Test
    void doesNotTakeAnotherTokenOfTheSameLabel() {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
        token.remove();
        try (SoftHsm other = token.lookalike()) {
            assertThatThrownBy(() -> derived(NOTE_EXAMPLE))
                    .isInstanceOf(Outage.class)
                    .hasMessageContaining("Put the right one back");

            token.putBack();
            assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);
            assertThatThrownBy(this::open).hasMessageContaining("Several tokens");
        }
    }

    @Test
    void refusesAWrongPinEvenWhileAnotherVaultIsLoggedIn() {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));

        assertThatThrownBy(() -> open(token.label(), "wrong-pin"))
                .isExactlyInstanceOf(Refusal.class)
                .hasMessageContaining("refused the PIN")
                .hasMessageNotContaining("wrong-pin");
        assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);
        open().close();
        assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);
    }

    @Test
    void neverRetriesAPinThatWasChangedWhileTheTokenWasAway() {
        token.remove();
        assertThatThrownBy(vault::describe).isInstanceOf(Outage.class);
        token.putBack();
        token.pkcs11Tool("--change-pin", "--new-pin", "changed-pin");
        Library library = Library.at(SoftHsm.library());

        assertThatThrownBy(vault::describe).isExactlyInstanceOf(Refusal.class).hasCauseInstanceOf(Exception.class);
        int generation = library.generation();
        assertThatThrownBy(vault::describe)
                .hasMessageContaining("refused the PIN")
                .hasNoCause();
        assertThat(library.generation()).isEqualTo(generation);
    }

    @Test
    void usesAKeyThatAnotherToolMadeAndNamesADoubleLabel() {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
        KeyId foreign = new KeyId("sample/foreign", 3);
        token.pkcs11Tool("--keygen", "--key-type", "AES:32", "--label", foreign.toString());
        token.pkcs11Tool("--keygen", "--key-type", "AES:16", "--label", "of another program");

        assertThat(vault.keys())
                .extracting(KeyInfo::algorithm)
                .containsExactly(KeyAlgorithm.AES256, KeyAlgorithm.AES128);
        assertThat(vault.encipher(foreign, new byte[16])).hasSize(16);

        token.pkcs11Tool("--keygen", "--key-type", "AES:32", "--label", foreign.toString());
        vault.close();
        vault = open();
        assertThatThrownBy(() -> vault.find(foreign)).hasMessageContaining("two keys labelled sample/foreign v3");
        assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);
    }

    @Test
    void setsUpABlankTokenAndNeverWipesOne() {
        char[] officer = SoftHsm.OFFICER_PIN.toCharArray();
        assertThatThrownBy(() -> Tokens.initialise(SoftHsm.library(), "sample new", officer, new char[1]))
                .hasMessageContaining("4 to 255");

        VaultInfo made = Tokens.initialise(SoftHsm.library(), "sample new", officer, "new-pin".toCharArray());

        assertThat(Tokens.list(SoftHsm.library())).contains(made, vault.describe());
        try (Vault fresh = open("sample new", "new-pin")) {
            assertThat(fresh.keys()).isEmpty();
        }
        assertThatThrownBy(() -> Tokens.initialise(SoftHsm.library(), token.label(), officer, officer))
                .hasMessageContaining("never wiped");
    }

    @Test
    void namesWhatIsMissing(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> open("no such", SoftHsm.PIN)).hasMessageContaining(token.label());
        Path text = Files.writeString(folder.resolve("library.so"), "not a library");
        assertThatThrownBy(() -> Tokens.list(text)).hasMessageContaining("Cannot load");
        assertThatThrownBy(() -> Tokens.list(folder.resolve("absent.so"))).hasMessageContaining("Cannot load");
    }
}
