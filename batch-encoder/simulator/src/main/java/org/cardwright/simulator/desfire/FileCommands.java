package org.cardwright.simulator.desfire;

import java.util.function.Supplier;

/** Commands on the selected application's list of files, and on their settings. */
final class FileCommands {
    private static final int NEW_SETTINGS_LENGTH = 3;

    private final Session session;

    FileCommands(Session session) {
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
        Mode mode = Right.CHANGE.holder(file.rights) == Right.FREE ? Mode.PLAIN : Mode.ENCIPHERED;
        byte[] settings = session.open(command, NEW_SETTINGS_LENGTH, mode);
        protect(file, settings[0], Wire.number(settings, 1, 2));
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
        protect(file, communication, rights);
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

    private void protect(CardFile file, int communication, int rights) {
        Mode.of(communication);
        for (Right right : Right.values()) {
            int holder = right.holder(rights);
            Status.BAD_PARAMETER.unless(
                    holder >= Right.FREE || holder < session.selected().keyCount());
        }
        file.communication = communication;
        file.rights = rights;
    }

    private void acceptInApplication(Command command, int freeingSetting) {
        session.accept(command);
        Status.PERMISSION_DENIED.unless(!session.atCardLevel());
        session.requireMasterKeyUnless(freeingSetting);
    }
}
