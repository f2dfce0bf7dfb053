package org.cardwright.engine.cipurse;

import java.util.Map;
import java.util.Objects;
import org.cardwright.chips.cipurse.CipurseSam;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.SamKeyEntry;

/** Loads a new SAM's master keys and activation code. No command reads them, so each is proved by using it. */
final class SamSecrets {
    private static final Texts TEXTS = Texts.of(SamSecrets.class);

    private final Map<String, ClearKey> masterKeys;
    private final CardKeys ownKeys;

    /** Both stay the caller's. The master keys are by label. */
    SamSecrets(Map<String, ClearKey> masterKeys, CardKeys ownKeys) {
        this.masterKeys = masterKeys;
        this.ownKeys = ownKeys;
    }

    void load(CipurseSession session, CipurseFile file) throws CardException {
        if (file.content() instanceof CipurseFile.ActivationCode code) {
            session.files().updateSecret(file.sfid(), ownKeys.get(code.slot().name()));
        } else if (file.content() instanceof CipurseFile.SamKeys keys) {
            for (SamKeyEntry key : keys.entries()) {
                session.card.loadSamKey(file.sfid(), key.keyId(), value(key));
            }
        }
    }

    /** The SAM's application must be selected. */
    void prove(CipurseSam sam, CipurseLayout layout) throws CardException, Rejection {
        if (layout.activationCode().isPresent()) {
            sam.verifyPassword(ownKeys.get(layout.activationCode().get().name()));
        }
        for (SamKeyEntry key : layout.samKeys()) {
            if (!sam.holds(key.keyId(), value(key))) {
                throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("samKey.differs", key.describe()));
            }
        }
    }

    private Secret value(SamKeyEntry key) {
        return key.master()
                .map(master ->
                        Objects.requireNonNull(masterKeys.get(master.label())).material())
                .orElseGet(() -> Secret.owning(KeyHolder.factoryKey()));
    }
}
