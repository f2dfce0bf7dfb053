package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/** An application with its keys and files. The card level is one too, with AID 0, one key and no files. */
final class Application {
    static final int MASTER_KEY_CHANGEABLE = 0x01;
    static final int FREE_LISTING = 0x02;
    static final int FREE_CREATION = 0x04;
    static final int SETTINGS_CHANGEABLE = 0x08;
    static final int NO_ISO_ID = -1;

    private static final int KEY_COUNT_MASK = 0x0F;
    private static final int FILES_HAVE_ISO_IDS = 0x20;

    final int aid;
    final int isoId;
    final byte[] name;
    final boolean filesHaveIsoIds;
    final Map<Integer, CardFile> files = new LinkedHashMap<>();
    int settings;
    private KeyType keyType;
    private final byte[][] keys;
    private final byte[] versions;

    Application(int aid, int settings, int keySettings, int isoId, byte[] name) {
        this.aid = aid;
        this.settings = settings;
        this.isoId = isoId;
        this.name = name;
        filesHaveIsoIds = (keySettings & FILES_HAVE_ISO_IDS) != 0;
        keyType = KeyType.of(keySettings);
        keys = new byte[keySettings & KEY_COUNT_MASK][keyType.keyLength];
        versions = new byte[keys.length];
    }

    boolean allows(int setting) {
        return (settings & setting) != 0;
    }

    KeyType keyType() {
        return keyType;
    }

    int keyCount() {
        return keys.length;
    }

    byte[] key(int number) {
        Status.NO_SUCH_KEY.unless(number < keys.length);
        return keys[number];
    }

    /** A key of the DES family carries its version in the low bits of its first eight bytes. */
    int keyVersion(int number) {
        byte[] key = key(number);
        if (keyType == KeyType.AES) {
            return versions[number];
        }
        int version = 0;
        for (int i = 0; i < 8; i++) {
            version = version << 1 | (key[i] & 1);
        }
        return version;
    }

    void changeKey(int number, KeyType type, byte[] key, byte aesVersion) {
        keyType = type;
        keys[number] = key;
        versions[number] = aesVersion;
    }

    CardFile file(int number) {
        Status.BAD_PARAMETER.unless(number <= CardFile.MAX_NUMBER);
        CardFile file = files.get(number);
        if (file == null) {
            throw Status.NO_SUCH_FILE.refusal();
        }
        return file;
    }

    void save(StateWriter out) {
        out.number(aid)
                .number(settings)
                .number(keyType.bits() | (filesHaveIsoIds ? FILES_HAVE_ISO_IDS : 0) | keys.length)
                .number(isoId)
                .bytes(name)
                .bytes(versions);
        for (byte[] key : keys) {
            out.bytes(key);
        }
        out.number(files.size());
        files.forEach((number, file) -> file.save(out.number(number)));
    }

    static Application load(StateReader in) {
        Application application = new Application(in.number(), in.number(), in.number(), in.number(), in.bytes());
        System.arraycopy(in.bytes(), 0, application.versions, 0, application.versions.length);
        Arrays.setAll(application.keys, number -> in.bytes());
        for (int left = in.number(); left > 0; left--) {
            application.files.put(in.number(), CardFile.load(in));
        }
        return application;
    }
}
