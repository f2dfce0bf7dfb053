package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.function.Supplier;

/** Commands on the selected application's list of files, and on their settings. */
final class FileCommands {
    private static final int NEW_SETTINGS_LENGTH = 3;

    private static final int MAX_ADDITIONAL_SETS = 7;

    private final Session session;
    private final DesfireModel model;

    FileCommands(Session session, DesfireModel model) {
        this.model = model;
        this.session = session;
    }

    Answer getFileIds(Command command) {
        acceptInApplication(command, Application.FREE_LISTING);
        return session.answer(Wire.join(session.selected().files.keySet().stream()
                .map(number -> Wire.bytes(number, 1))
                .toArray(byte[][]::new)));
    }

    Answer getIsoFileIds(Command command) {
        acceptInApplication(command, Application.FREE_LISTING);
        return session.answer(Wire.join(session.selected().files.values().stream()
                .filter(file -> file.isoId != Application.NO_ISO_ID)
                .map(file -> Wire.bytes(file.isoId, 2))
                .toArray(byte[][]::new)));
    }

    Answer getFileSettings(Command command) {
        int number = command.number(1);
        acceptInApplication(command, Application.FREE_LISTING);
        return session.answer(session.selected().file(number).settings());
    }

    Answer changeFileSettings(Command command) {
        CardFile file = session.selected().file(command.number(1));
        session.access(file, Right.CHANGE);
        boolean free = file.holders(Right.CHANGE).stream().noneMatch(session::holds);
        byte[] settings = free
                ? session.open(command, settingsLength(command.body()), Mode.PLAIN)
                : session.messaging().openSelfSized(command.header(), command.body(), this::settingsLength, false);
        int first = Math.min(settings.length, NEW_SETTINGS_LENGTH + 1);
        protect(
                file,
                settings[0] & 0xFF,
                Wire.number(settings, 1, 2),
                Arrays.copyOfRange(settings, first, settings.length));
        return session.written();
    }

    private int settingsLength(byte[] settings) {
        boolean additional = model.sinceEv2()
                && settings.length > NEW_SETTINGS_LENGTH
                && (settings[0] & CardFile.ADDITIONAL_RIGHTS) != 0;
        return NEW_SETTINGS_LENGTH + (additional ? 1 + 2 * (settings[NEW_SETTINGS_LENGTH] & 0xFF) : 0);
    }

    /** CommitReaderID is not simulated, so a file that would demand it is refused. */
    Answer createTransactionMacFile(Command command) {
        Application application = session.selected();
        int number = command.number(1);
        int communication = command.number(1);
        int rights = command.number(2);
        int keyType = command.number(1);
        CardFile file =
                new TransactionMacFile(session.open(command, TransactionMacFile.KEY_LENGTH + 1, Mode.ENCIPHERED));
        Status.PERMISSION_DENIED.unless(!session.atCardLevel());
        session.requireKey(Session.MASTER_KEY);
        Status.BAD_PARAMETER.unless(number <= CardFile.MAX_NUMBER
                && keyType == TransactionMacFile.AES_KEY
                && Right.WRITE.holder(rights) == Right.NEVER
                && Right.READ_WRITE.holder(rights) == Right.NEVER);
        Status.DUPLICATE.unless(!application.files.containsKey(number)
                && application.files.values().stream().noneMatch(TransactionMacFile.class::isInstance));
        protect(file, communication, rights, Wire.NOTHING);
        session.memory.allocate(3L * Memory.BLOCK);
        application.files.put(number, file);
        return session.written();
    }

    Answer createFile(Command command, int type) {
        Application application = session.selected();
        int number = command.number(1);
        boolean hasIsoId = application.filesHaveIsoIds && type != CardFile.VALUE;
        int isoId = hasIsoId ? command.number(2) : Application.NO_ISO_ID;
        int communication = command.number(1);
        int rights = command.number(2);
        FileDefinition definition = definition(command, type);
        acceptInApplication(command, Application.FREE_CREATION);

        Status.BAD_PARAMETER.unless(number <= CardFile.MAX_NUMBER && definition.bytes > 0);
        Status.DUPLICATE.unless(!application.files.containsKey(number));
        Status.DUPLICATE.unless(
                !hasIsoId || application.files.values().stream().noneMatch(file -> file.isoId == isoId));
        long cost = Memory.BLOCK + definition.bytes;
        Status.OUT_OF_MEMORY.unless(cost <= session.memory.free());
        CardFile file = definition.maker.get();
        file.isoId = isoId;
        protect(file, communication, rights, Wire.NOTHING);
        session.memory.allocate(cost);
        application.files.put(number, file);
        return session.written();
    }

    Answer deleteFile(Command command) {
        int number = command.number(1);
        acceptInApplication(command, Application.FREE_CREATION);
        session.selected().files.remove(number, session.selected().file(number));
        return session.written();
    }

    /** A file that is not made until it is known to fit. */
    private record FileDefinition(long bytes, Supplier<CardFile> maker) {}

    private static FileDefinition definition(Command command, int type) {
        if (type == CardFile.VALUE) {
            int lower = command.number(4);
            int upper = command.number(4);
            int value = command.number(4);
            int options = command.number(1);
            return new FileDefinition(Memory.BLOCK, () -> new ValueFile(lower, upper, value, options));
        }
        int size = command.number(3);
        if (type == CardFile.LINEAR || type == CardFile.CYCLIC) {
            int count = command.number(3);
            return new FileDefinition((long) size * count, () -> new RecordFile(type, size, count));
        }
        long copies = type == CardFile.BACKUP ? 2 : 1;
        return new FileDefinition(copies * Wire.roundUp(size, Memory.BLOCK), () -> new DataFile(type, new byte[size]));
    }

    private void protect(CardFile file, int options, int rights, byte[] additional) {
        boolean extended = model.sinceEv2() && (options & CardFile.ADDITIONAL_RIGHTS) != 0;
        int communication = extended ? options & ~CardFile.ADDITIONAL_RIGHTS : options;
        Mode.of(communication);
        Status.BAD_PARAMETER.unless(additional.length <= 2 * MAX_ADDITIONAL_SETS);
        byte[] sets = Wire.join(Wire.bytes(rights, 2), additional);
        for (int at = 0; at < sets.length; at += 2) {
            for (Right right : Right.values()) {
                int holder = right.holder(Wire.number(sets, at, 2));
                Status.BAD_PARAMETER.unless(
                        holder >= Right.FREE || holder < session.selected().keyCount());
            }
        }
        file.communication = communication;
        file.rights = rights;
        file.additionalRights = extended ? additional : null;
    }

    private void acceptInApplication(Command command, int freeingSetting) {
        session.accept(command);
        Status.PERMISSION_DENIED.unless(!session.atCardLevel());
        session.requireMasterKeyUnless(freeingSetting);
    }
}
