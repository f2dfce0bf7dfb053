package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CommMode;
import org.cardwright.chips.desfire.FileCommands;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.engine.personalization.internal.Check;
import org.cardwright.engine.personalization.internal.TrialData;

/** The five types of DESFire file, in the three communication modes. */
final class DesfireFileChecks {
    /** More than two frames. */
    private static final int SIZE = 128;

    private static final int RECORD_SIZE = 16;
    private static final int FIRST_ISO_ID = 0xE100;
    private static final Access PLAIN = underKey0(CommMode.PLAIN);
    private static final Access MACED = underKey0(CommMode.MACED);
    private static final Access ENCIPHERED = underKey0(CommMode.ENCIPHERED);
    private static final FileSettings.Records LINEAR = new FileSettings.Records(MACED, false, RECORD_SIZE, 3, 0);
    private static final FileSettings.Records CYCLIC = new FileSettings.Records(ENCIPHERED, true, RECORD_SIZE, 3, 0);

    /** A file's number is its place here. */
    private static final List<FileSettings> FILES = List.of(
            new FileSettings.Data(PLAIN, false, SIZE),
            new FileSettings.Data(MACED, false, SIZE),
            new FileSettings.Data(ENCIPHERED, false, SIZE),
            new FileSettings.Data(MACED, true, RECORD_SIZE),
            new FileSettings.Value(MACED, 0, 1000, 0, true, false),
            new FileSettings.Value(ENCIPHERED, 0, 1000, 0, true, false),
            LINEAR,
            CYCLIC);

    private static final int STANDARD_FILES = 3;
    private static final int BACKUP_FILE = 3;
    private static final int MACED_VALUE = 4;
    private static final int ENCIPHERED_VALUE = 5;
    private static final int LINEAR_FILE = 6;
    private static final int CYCLIC_FILE = 7;

    /** Gives each check a fresh session, so that one that breaks does not take the next with it. */
    interface Session {
        FileCommands open() throws CardException;
    }

    private final Session session;

    DesfireFileChecks(Session session) {
        this.session = session;
    }

    List<Check> all() {
        return List.of(
                Check.prerequisite("desfire.files", this::createsFiles),
                Check.of("desfire.isoIds", this::listsIsoIds),
                Check.of("desfire.zeros", this::newFilesHoldZeros),
                Check.of("desfire.data", this::keepsData),
                Check.of("desfire.transactions", this::commitsAndAborts),
                Check.of("desfire.macedValue", () -> movesValue(MACED_VALUE)),
                Check.of("desfire.encipheredValue", () -> movesValue(ENCIPHERED_VALUE)),
                Check.of("desfire.newestRecord", this::newestRecordComesFirst),
                Check.of("desfire.cyclic", this::cyclicFileKeepsOneFewer),
                Check.of("desfire.fileSettings", this::changesAndDeletesFile));
    }

    private boolean createsFiles() throws CardException {
        FileCommands files = session.open();
        List<FileSettings> found = new ArrayList<>();
        for (int file = 0; file < FILES.size(); file++) {
            files.create(file, isoId(file), FILES.get(file));
            found.add(files.settings(file));
        }
        return found.equals(FILES) && files.ids().size() == FILES.size();
    }

    private boolean listsIsoIds() throws CardException {
        List<Integer> wanted = IntStream.range(0, FILES.size())
                .flatMap(file -> isoId(file).stream())
                .boxed()
                .toList();
        return session.open().isoIds().stream().sorted().toList().equals(wanted);
    }

    private boolean newFilesHoldZeros() throws CardException {
        FileCommands files = session.open();
        return TrialData.isZeros(files.read(0, PLAIN, 0, SIZE))
                && TrialData.isZeros(files.read(BACKUP_FILE, MACED, 0, RECORD_SIZE));
    }

    private boolean keepsData() throws CardException {
        FileCommands files = session.open();
        boolean kept = true;
        for (int file = 0; file < STANDARD_FILES; file++) {
            FileSettings.Data settings = (FileSettings.Data) FILES.get(file);
            byte[] data = TrialData.pattern(file, SIZE);
            files.write(file, settings.access(), 0, data);
            kept &= Arrays.equals(files.readAll(file, settings), data);
        }
        return kept;
    }

    private boolean commitsAndAborts() throws CardException {
        FileCommands files = session.open();
        files.write(BACKUP_FILE, MACED, 0, record(1));
        files.commit();
        files.write(BACKUP_FILE, MACED, 0, record(2));
        files.abort();
        return Arrays.equals(session.open().read(BACKUP_FILE, MACED, 0, RECORD_SIZE), record(1));
    }

    private boolean movesValue(int file) throws CardException {
        FileCommands files = session.open();
        Access access = FILES.get(file).access();
        files.credit(file, access, 100);
        files.commit();
        files.debit(file, access, 30);
        files.commit();
        files.limitedCredit(file, access, 5);
        files.commit();
        return files.value(file, access) == 100 - 30 + 5;
    }

    private boolean newestRecordComesFirst() throws CardException {
        FileCommands files = append(LINEAR_FILE, 2);
        return Arrays.equals(files.readRecord(LINEAR_FILE, LINEAR, 0), record(2))
                && Arrays.equals(files.readRecord(LINEAR_FILE, LINEAR, 1), record(1));
    }

    private boolean cyclicFileKeepsOneFewer() throws CardException {
        FileCommands files = append(CYCLIC_FILE, CYCLIC.created());
        FileSettings full = files.settings(CYCLIC_FILE);
        files.clearRecords(CYCLIC_FILE);
        files.commit();
        return full instanceof FileSettings.Records records
                && records.present() == CYCLIC.created() - 1
                && files.settings(CYCLIC_FILE).equals(CYCLIC);
    }

    private boolean changesAndDeletesFile() throws CardException {
        FileCommands files = session.open();
        files.changeAccess(0, PLAIN, ENCIPHERED);
        boolean changed = files.settings(0).access().equals(ENCIPHERED);
        files.delete(0);
        return changed && !files.ids().contains(0);
    }

    private FileCommands append(int file, int records) throws CardException {
        FileCommands files = session.open();
        for (int number = 1; number <= records; number++) {
            files.writeRecord(file, FILES.get(file).access(), 0, record(number));
            files.commit();
        }
        return files;
    }

    private static byte[] record(int number) {
        return TrialData.pattern(number, RECORD_SIZE);
    }

    private static OptionalInt isoId(int file) {
        return FILES.get(file) instanceof FileSettings.Value
                ? OptionalInt.empty()
                : OptionalInt.of(FIRST_ISO_ID + file);
    }

    private static Access underKey0(CommMode mode) {
        return new Access(mode, 0, 0, 0, 0);
    }
}
