package org.cardwright.simulator.desfire;

import java.util.Arrays;

/** Commands on the selected application's keys and key settings. */
final class KeyCommands {
    private static final int CARD_KEY_NUMBER_MASK = 0x3F;
    private static final int EACH_KEY_ITSELF = 0xE;
    private static final int FROZEN = 0xF;

    private final Session session;

    KeyCommands(Session session) {
        this.session = session;
    }

    Answer getKeySettings(Command command) {
        session.accept(command);
        session.requireMasterKeyUnless(Application.FREE_LISTING);
        Application application = session.selected();
        return session.answer(new byte[] {
            (byte) application.settings, (byte) (application.keyType().bits() | application.keyCount())
        });
    }

    Answer changeKeySettings(Command command) {
        session.requireKey(Session.MASTER_KEY);
        Status.PERMISSION_DENIED.unless(session.selected().allows(Application.SETTINGS_CHANGEABLE));
        session.selected().settings = session.open(command, 1, Mode.ENCIPHERED)[0] & 0xFF;
        return session.written();
    }

    Answer getKeyVersion(Command command) {
        int number = command.number(1);
        session.accept(command);
        return session.answer(Wire.bytes(session.selected().keyVersion(number), 1));
    }

    Answer changeKey(Command command) {
        Application application = session.selected();
        int target = command.number(1);
        int number = session.atCardLevel() ? target & CARD_KEY_NUMBER_MASK : target;
        KeyType type = session.atCardLevel() ? KeyType.of(target) : application.keyType();
        byte[] oldKey = application.key(number);
        session.requireKey(keyThatChanges(application, number));

        int length = type.keyLength + (type == KeyType.AES ? 1 : 0);
        boolean inUse = session.holds(number);
        byte[] data = inUse
                ? session.open(command, length, Mode.ENCIPHERED)
                : session.messaging().openOtherKey(command.header(), command.body(), length, oldKey);
        application.changeKey(
                number, type, Arrays.copyOf(data, type.keyLength), type == KeyType.AES ? data[length - 1] : 0);
        if (inUse) {
            session.endAuthentication();
        }
        return session.written();
    }

    private static int keyThatChanges(Application application, int number) {
        if (number == Session.MASTER_KEY) {
            Status.PERMISSION_DENIED.unless(application.allows(Application.MASTER_KEY_CHANGEABLE));
            return Session.MASTER_KEY;
        }
        int changeKey = application.settings >> 4;
        Status.PERMISSION_DENIED.unless(changeKey != FROZEN);
        if (changeKey == EACH_KEY_ITSELF) {
            return number;
        }
        return changeKey == number ? Session.MASTER_KEY : changeKey;
    }
}
