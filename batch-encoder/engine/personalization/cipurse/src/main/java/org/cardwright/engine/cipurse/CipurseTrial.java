package org.cardwright.engine.cipurse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.cardwright.chips.cipurse.AccessRules;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.ClearKeys;
import org.cardwright.chips.cipurse.FileAttributes;
import org.cardwright.chips.cipurse.FileCommands;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.cipurse.FolderHeader;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.cipurse.NewFolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.personalization.internal.Check;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.TrialData;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.cipurse.Purse;

/** An application of its own on a CIPURSE card, which is deleted afterwards. The MF is left alone. */
final class CipurseTrial implements ChipTrial {
    private static final Texts TEXTS = Texts.of(CipurseTrial.class);
    private static final String PROFILE = "artesp";
    private static final Bytes AID = Bytes.fromHex("F043575155414C");
    private static final int FID = 0x7A00;
    private static final int FILES = 3;
    private static final int BINARY = 1;
    private static final int LINEAR = 2;
    private static final int VALUE = 3;
    private static final int BINARY_DESCRIPTOR = 0x01;
    private static final int LINEAR_DESCRIPTOR = 0x02;
    private static final int SIZE = 32;
    private static final int KEY_LENGTH = 16;
    private static final byte NO_KEY_RIGHTS = 0x40;
    private static final byte ALL_RIGHTS = (byte) 0xFF;
    private static final byte READ_RIGHTS = 0x41;
    private static final byte COMMIT_RIGHTS = 0x42;
    private static final int ADMIN_KEY = 1;
    private static final int USER_KEY = 2;
    private static final String ADMIN = "admin";
    private static final String USER = "user";
    private static final String NEXT_USER = "next";

    private final Cipurse card;
    private final Uid uid;
    private final ChipInfo info;
    private final CipurseLayout.PurseKeys purse;
    private final CardKeys keys = new CardKeys(Map.of(
            ADMIN, TrialData.key(1, KEY_LENGTH),
            USER, TrialData.key(2, KEY_LENGTH),
            NEXT_USER, TrialData.key(3, KEY_LENGTH)));
    private final KeyHolder holder = new ClearKeys(keys);

    private CipurseTrial(Cipurse card, CipurseLayout.PurseKeys purse) throws CardException {
        this.card = card;
        this.purse = purse;
        uid = card.uid();
        info = card.chipInfo();
    }

    static Optional<ChipTrial> on(ChipContext context, CardLink link) throws CardException {
        CipurseLayout layout = context.profileForReading(PROFILE).layout(CipurseLayout.class);
        try {
            CipurseTrial trial = new CipurseTrial(
                    new Cipurse(link),
                    layout.test().flatMap(CipurseLayout.LaneTest::purse).orElseThrow());
            return trial.info.profileNames().isEmpty() ? Optional.empty() : Optional.of(trial);
        } catch (CardRefusedException otherChip) {
            return Optional.empty();
        }
    }

    @Override
    public String chip() {
        return "CIPURSE " + level();
    }

    @Override
    public Uid uid() {
        return uid;
    }

    @Override
    public boolean isSpare() throws CardException {
        card.selectMaster();
        return card.authenticate(ADMIN_KEY, holder, KeyHolder.FACTORY);
    }

    @Override
    public Optional<Message> irreversible() {
        return Optional.empty();
    }

    @Override
    public List<Check> checks() {
        return List.of(
                Check.of(
                        "cipurse.memory",
                        () -> isSpare() && card.folderAttributes().freeMemory().isPresent()),
                Check.prerequisite("cipurse.application", this::createsApplication),
                Check.of("cipurse.binary", this::keepsBinary),
                Check.of("cipurse.records", this::keepsRecords),
                Check.of("cipurse.rules", this::changesRules),
                Check.of("cipurse.value", this::movesValue),
                Check.of("cipurse.debitRight", this::debitRightDoesNotCredit),
                Check.of("cipurse.keys", this::changesKey),
                Check.notTestable("cipurse.sams", TEXTS.get("untried.cardTest")));
    }

    @Override
    public CardState restore() throws CardException {
        if (card.selectApplication(AID)) {
            enter(ADMIN_KEY, ADMIN);
            card.deleteSelected();
        }
        return card.selectApplication(AID) ? CardState.NOT_RESTORED : CardState.AS_DELIVERED;
    }

    @Override
    public Optional<String> commandName(byte[] apdu) {
        return Cipurse.commandName(apdu);
    }

    @Override
    public void close() {
        card.close();
        keys.close();
    }

    private boolean createsApplication() throws CardException {
        FolderHeader header = new FolderHeader(FolderHeader.APPLICATION, level().type(), FID, FILES, FILES);
        List<NewFolder.Key> newKeys = List.of(
                new NewFolder.Key(ADMIN, 1, Cipurse.KEY_CHANGEABLE),
                new NewFolder.Key(USER, 1, Cipurse.KEY_CHANGEABLE));
        if (!isSpare()) {
            return false;
        }
        card.createApplication(new NewFolder(header, rules(COMMIT_RIGHTS), newKeys, AID, Bytes.EMPTY));
        enter(USER_KEY, USER);
        enter(ADMIN_KEY, ADMIN);
        return card.folderAttributes().header().equals(header);
    }

    private boolean keepsBinary() throws CardException {
        boolean created = create(BINARY_DESCRIPTOR, BINARY, SIZE, READ_RIGHTS);
        card.files().updateBinary(BINARY, TrialData.pattern(BINARY, SIZE));
        return created && Arrays.equals(card.files().readBinary(BINARY, 0, SIZE), TrialData.pattern(BINARY, SIZE));
    }

    private boolean keepsRecords() throws CardException {
        boolean created = create(LINEAR_DESCRIPTOR, LINEAR, 2 << Byte.SIZE | SIZE, READ_RIGHTS);
        card.files().updateRecord(LINEAR, 2, TrialData.pattern(LINEAR, SIZE));
        return created && Arrays.equals(card.files().readRecord(LINEAR, 2, SIZE), TrialData.pattern(LINEAR, SIZE));
    }

    private boolean changesRules() throws CardException {
        enter(ADMIN_KEY, ADMIN);
        card.selectFile(FID + BINARY);
        card.updateRules(rules(NO_KEY_RIGHTS));
        commit();
        boolean changed = card.fileAttributes().rules().equals(rules(NO_KEY_RIGHTS));
        enter(USER_KEY, USER);
        return changed && Check.isRefused(() -> card.files().readBinary(BINARY, 0, SIZE));
    }

    /** With the profile's own value record, and its debit key's rights for the user key. */
    private boolean movesValue() throws CardException, Check.NotTried {
        requireTransactions();
        Purse layout = purse.purse();
        byte[] first = layout.firstRecord().toArray();
        byte debitRights = purse.file().rules().art().toArray()[purse.debitKey().number()];
        boolean created = create(purse.file().descriptor(), VALUE, 1 << Byte.SIZE | first.length, debitRights);
        FileCommands files = card.files();
        files.updateRecord(VALUE, 1, first);
        card.commit();
        boolean readable = Arrays.equals(files.readRecord(VALUE, 1, first.length), first);
        files.increase(VALUE, 1, layout.amount(100));
        card.commit();
        files.decrease(VALUE, 1, layout.amount(30));
        card.cancel();
        return created && readable && hasValue(100);
    }

    private boolean debitRightDoesNotCredit() throws CardException, Check.NotTried {
        requireTransactions();
        enter(USER_KEY, USER);
        card.files().decrease(VALUE, 1, purse.purse().amount(30));
        card.commit();
        return hasValue(100 - 30)
                && Check.isRefused(
                        () -> card.files().increase(VALUE, 1, purse.purse().amount(1)));
    }

    private boolean changesKey() throws CardException {
        enter(ADMIN_KEY, ADMIN);
        card.updateKey(USER_KEY, 2, NEXT_USER);
        commit();
        card.updateKeyAttribute(USER_KEY, 0);
        commit();
        FolderAttributes.Key told = card.folderAttributes().keys().get(USER_KEY - 1);
        return told.info() == 2
                && told.attribute() == 0
                && !card.authenticate(USER_KEY, holder, USER)
                && card.authenticate(USER_KEY, holder, NEXT_USER);
    }

    /** Says whether the file, selected inside the channel, then reports the attributes that it was given. */
    private boolean create(int descriptor, int sfid, int extent, byte userRights) throws CardException {
        FileAttributes file = new FileAttributes(descriptor, sfid, FID + sfid, extent, rules(userRights));
        enter(ADMIN_KEY, ADMIN);
        card.createFile(file);
        commit();
        card.selectFile(file.fid());
        return card.fileAttributes().equals(file);
    }

    private boolean hasValue(long value) throws CardException {
        return purse.purse().valueInAnswer(card.files().readValue(VALUE, 1)).equals(OptionalLong.of(value));
    }

    private void enter(int keyNumber, String slot) throws CardException {
        if (!card.selectApplication(AID) || !card.authenticate(keyNumber, holder, slot)) {
            throw MalformedReplyException.wrongProof("MUTUAL AUTHENTICATE");
        }
    }

    private void commit() throws CardException {
        if (info.hasTransactions()) {
            card.commit();
        }
    }

    private void requireTransactions() throws Check.NotTried {
        if (!info.hasTransactions()) {
            throw new Check.NotTried(TEXTS.get("untried.chipLacks"));
        }
    }

    private Folder.Level level() {
        List<String> names = info.profileNames();
        return Folder.Level.valueOf(names.get(names.size() - 1));
    }

    private static AccessRules rules(byte userRights) {
        return new AccessRules(0, Bytes.of(new byte[] {NO_KEY_RIGHTS, ALL_RIGHTS, userRights}));
    }
}
