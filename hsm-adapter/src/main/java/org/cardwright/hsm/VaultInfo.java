package org.cardwright.hsm;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * What a vault is.
 *
 * @param label the token's label, or the file's name
 * @param model the token's maker and model
 */
public record VaultInfo(Kind kind, String label, String serial, String model) {
    /** Where the keys are. */
    public enum Kind {
        FILE,
        PKCS11
    }

    public Message title() {
        Texts texts = Texts.of(VaultInfo.class);
        return kind == Kind.FILE ? texts.get("vault.file", serial) : texts.get("vault.token", label, serial, model);
    }
}
