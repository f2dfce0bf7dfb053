package org.cardwright.engine.cipurse;

import java.util.Arrays;
import org.cardwright.chips.cipurse.AccessRules;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FileAttributes;
import org.cardwright.chips.cipurse.FolderHeader;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.cipurse.NewFolder;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.cipurse.Rules;

/** A profile's folders and files in the chip's own terms. */
final class ChipTerms {
    /** The key that administers a folder, and the last to be replaced. */
    static final int ADMIN_KEY = 1;

    private static final int FROZEN = 0x00;

    private ChipTerms() {}

    static AccessRules rules(Rules rules) {
        return new AccessRules(rules.smr(), rules.art());
    }

    /** For an MF with more keys than the profile lists: the spare ones get no right. */
    static AccessRules rules(Rules rules, int keys) {
        byte[] art = rules.art().toArray();
        return new AccessRules(rules.smr(), Bytes.of(Arrays.copyOf(art, Math.max(art.length, keys + 1))));
    }

    static FileAttributes attributes(CipurseFile file) {
        int extent = file.isBinary() ? file.size() : file.records() << Byte.SIZE | file.size();
        return new FileAttributes(file.descriptor(), file.sfid(), file.fid(), extent, rules(file.rules()));
    }

    static FolderHeader header(Folder application) {
        int files = application.files().size();
        return new FolderHeader(FolderHeader.APPLICATION, application.level().type(), application.fid(), files, files);
    }

    /** Key 1 may do everything in it, and every key can still be changed. */
    static NewFolder unlocked(Folder application) {
        return new NewFolder(
                header(application),
                rules(application.rules().unlocked()),
                application.keys().stream()
                        .map(key -> new NewFolder.Key(key.slot().name(), version(key), Cipurse.KEY_CHANGEABLE))
                        .toList(),
                application.aid(),
                Bytes.EMPTY);
    }

    static int version(Folder.Key key) {
        return key.slot().master().version();
    }

    static int attribute(Folder.Key key) {
        return key.frozen() ? FROZEN : Cipurse.KEY_CHANGEABLE;
    }

    /** The slot of the key with which the MF arrives. */
    static String deliverySlot(CipurseLayout layout) {
        return layout.transportKey().map(KeySlot::name).orElse(KeyHolder.FACTORY);
    }
}
