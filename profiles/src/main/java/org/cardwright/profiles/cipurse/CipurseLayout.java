package org.cardwright.profiles.cipurse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Layout;
import org.cardwright.profiles.MasterKey;

/**
 * What a profile puts on a CIPURSE card or SAM.
 *
 * @param idInfoRules absent to leave EF.ID_INFO as it comes
 * @param transportKey what the MF's keys are on delivery, where that is not the factory's key
 * @param stationSam the profile of the SAM that holds the authority's master keys, where the station uses one
 * @param csn present for a SAM
 */
public record CipurseLayout(
        Folder master,
        Optional<Rules> idInfoRules,
        Optional<KeySlot> transportKey,
        List<Folder> applications,
        Optional<String> stationSam,
        Optional<CsnPlace> csn,
        Optional<LaneTest> test)
        implements Layout {
    /**
     * The binary file of the MF where a SAM shows its serial number.
     *
     * @param length zero for all the rest of the file
     */
    public record CsnPlace(int fid, int offset, int length) {}

    /**
     * How {@code card test} proves the first application.
     *
     * @param sam the lane SAM's profile
     * @param expiry the name of a date field that must not lie in the past
     */
    public record LaneTest(String sam, Folder.Key readKey, Optional<PurseKeys> purse, Optional<String> expiry) {}

    /** The keys that move the balance in a value file. */
    public record PurseKeys(CipurseFile file, Purse purse, Folder.Key debitKey, Folder.Key creditKey) {}

    /** The MF, then the applications. */
    public List<Folder> folders() {
        return Stream.concat(Stream.of(master), applications.stream()).toList();
    }

    /** The keys in a SAM's key files. */
    public List<SamKeyEntry> samKeys() {
        return contents(CipurseFile.SamKeys.class)
                .flatMap(file -> file.entries().stream())
                .toList();
    }

    /** The password without which a SAM will not work, if it has one. */
    public Optional<KeySlot> activationCode() {
        return contents(CipurseFile.ActivationCode.class)
                .map(CipurseFile.ActivationCode::slot)
                .findFirst();
    }

    public boolean needsTransactions() {
        return files().anyMatch(CipurseFile::transactional);
    }

    @Override
    public List<KeySlot> keySlots() {
        return Stream.of(
                        transportKey.stream(),
                        folders().stream()
                                .flatMap(folder -> folder.keys().stream())
                                .map(Folder.Key::slot),
                        activationCode().stream())
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public List<MasterKey> loadedMasterKeys() {
        return samKeys().stream()
                .flatMap(key -> key.master().stream())
                .distinct()
                .toList();
    }

    @Override
    public CipurseImage image(CardData card) {
        return new CipurseImage(folders().stream()
                .map(folder -> new CipurseImage.FolderImage(
                        folder,
                        folder.files().stream().map(file -> file.image(card)).toList()))
                .toList());
    }

    private Stream<CipurseFile> files() {
        return applications.stream().flatMap(application -> application.files().stream());
    }

    private <C> Stream<C> contents(Class<C> type) {
        return files().map(CipurseFile::content).filter(type::isInstance).map(type::cast);
    }
}
