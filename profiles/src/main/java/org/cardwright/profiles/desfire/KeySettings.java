package org.cardwright.profiles.desfire;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/** Builds the byte of ChangeKeySettings from named settings, and warns of those that cannot be undone. */
final class KeySettings {
    private static final Texts TEXTS = Texts.of(KeySettings.class);
    private static final int MASTER_KEY_CHANGEABLE = 0x01;
    private static final int FREE_LISTING = 0x02;
    private static final int FREE_CREATE_DELETE = 0x04;
    private static final int SETTINGS_CHANGEABLE = 0x08;
    private static final int BY_ITSELF = 0x0E;
    private static final int BY_NOBODY = 0x0F;

    private KeySettings() {}

    static int ofCard(YamlNode settings) {
        return flags(settings, TEXTS.get("permanent.card"));
    }

    static int ofApplication(YamlNode settings, int keyCount) {
        Message permanence = TEXTS.get("permanent.application");
        YamlNode changer = settings.get("keys-changed-by");
        int nibble =
                switch (changer.text("0")) {
                    case "itself" -> BY_ITSELF;
                    case "nobody" -> BY_NOBODY;
                    default -> changer.integer(0, Math.max(0, keyCount - 1), 0);
                };
        if (nibble == BY_NOBODY) {
            changer.warn(TEXTS.get("irreversible", "keys-changed-by: nobody", permanence));
        }
        return nibble << 4 | flags(settings, permanence);
    }

    private static int flags(YamlNode settings, Message permanence) {
        return (changeable(settings.get("master-key-changeable"), permanence) ? MASTER_KEY_CHANGEABLE : 0)
                | (settings.get("free-listing").flag(true) ? FREE_LISTING : 0)
                | (settings.get("free-create-delete").flag(false) ? FREE_CREATE_DELETE : 0)
                | (changeable(settings.get("settings-changeable"), permanence) ? SETTINGS_CHANGEABLE : 0);
    }

    private static boolean changeable(YamlNode setting, Message permanence) {
        boolean changeable = setting.flag(true);
        if (!changeable) {
            setting.warn(TEXTS.get("irreversible", setting.name() + ": false", permanence));
        }
        return changeable;
    }
}
