package org.cardwright.simulator.desfire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Commands on the card as a whole and on its list of applications. */
final class CardCommands {
    private static final int MAX_APPLICATIONS = 28;
    private static final int MAX_KEYS = 14;
    private static final int MAX_NAME = 16;
    private static final int AIDS_PER_FRAME = 19;
    private static final int APPLICATION_BLOCKS = 3;
    private static final int RESERVED_KEY_SETTING = 0x10;
    private static final int CONFIGURATION_FLAGS = 0x00;
    private static final int CONFIGURATION_ATS = 0x02;
    private static final int MAX_ATS = 20;
    private static final int FORBID_FORMAT = 0x01;
    private static final int RANDOM_UID = 0x02;

    private final Session session;
    private final Memory memory;

    private final DesfireModel model;

    CardCommands(Session session, DesfireModel model) {
        this.model = model;
        this.session = session;
        memory = session.memory;
    }

    Answer selectApplication(Command command) {
        int aid = command.number(3);
        session.select(memory.cardLevel);
        session.accept(command);
        session.select(memory.application(aid));
        return session.answer(Wire.NOTHING);
    }

    Answer getApplicationIds(Command command) {
        acceptListing(command);
        List<byte[]> aids = memory.applications.keySet().stream()
                .map(aid -> Wire.bytes(aid, 3))
                .toList();
        List<byte[]> frames = new ArrayList<>();
        for (int first = 0; first < aids.size(); first += AIDS_PER_FRAME) {
            List<byte[]> frame = aids.subList(first, Math.min(aids.size(), first + AIDS_PER_FRAME));
            frames.add(Wire.join(frame.toArray(byte[][]::new)));
        }
        return session.answerInParts(frames);
    }

    /** Refused under EV1 messaging, where it is reported to disable a real card. */
    Answer getDfNames(Command command) {
        acceptListing(command);
        Status.PERMISSION_DENIED.unless(!session.inEv1Messaging());
        return session.answerInParts(memory.applications.values().stream()
                .filter(application -> application.name.length > 0)
                .map(named -> Wire.join(Wire.bytes(named.aid, 3), Wire.bytes(named.isoId, 2), named.name))
                .toList());
    }

    Answer createApplication(Command command) {
        int aid = command.number(3);
        int settings = command.number(1);
        int keySettings = command.number(1);
        int macLength = session.wireLength(0, session.usualMode());
        int isoId = command.remaining() > macLength ? command.number(2) : Application.NO_ISO_ID;
        byte[] name = session.open(
                command, Math.max(0, Math.min(command.remaining() - macLength, MAX_NAME)), session.usualMode());
        Status.PERMISSION_DENIED.unless(session.atCardLevel());
        session.requireMasterKeyUnless(Application.FREE_CREATION);
        Application created = new Application(aid, settings, keySettings, isoId, name);
        Status.BAD_PARAMETER.unless(
                aid != 0 && created.keyCount() <= MAX_KEYS && (keySettings & RESERVED_KEY_SETTING) == 0);
        Status.DUPLICATE.unless(memory.applications.values().stream().noneMatch(other -> clash(created, other)));
        Status.TOO_MANY_APPLICATIONS.unless(model.sinceEv2() || memory.applications.size() < MAX_APPLICATIONS);
        memory.allocate((long) Memory.BLOCK * (APPLICATION_BLOCKS + created.keyCount()));
        memory.applications.put(aid, created);
        return session.written();
    }

    /** Needs the card's master key, or the application's own where the card lets anyone create. */
    Answer deleteApplication(Command command) {
        int aid = command.number(3);
        session.accept(command);
        Status.BAD_PARAMETER.unless(aid != 0);
        Application doomed = memory.application(aid);
        boolean itself = session.selected().aid == doomed.aid;
        Status.PERMISSION_DENIED.unless(
                session.atCardLevel() || (itself && memory.cardLevel.allows(Application.FREE_CREATION)));
        session.requireKey(Session.MASTER_KEY);
        memory.applications.remove(aid);
        Answer answer = session.written();
        if (itself) {
            session.select(memory.cardLevel);
        }
        return answer;
    }

    Answer format(Command command) {
        session.accept(command);
        requireCardMasterKey();
        Status.PERMISSION_DENIED.unless(!memory.formatForbidden);
        memory.format();
        return session.written();
    }

    Answer freeMemory(Command command) {
        session.accept(command);
        return session.answer(Wire.bytes(memory.free(), 3));
    }

    Answer setConfiguration(Command command) {
        int option = command.number(1);
        requireCardMasterKey();
        if (option == CONFIGURATION_ATS) {
            byte[] ats =
                    session.messaging().openSelfSized(command.header(), command.body(), clear -> clear[0] & 0xFF, true);
            Status.BAD_PARAMETER.unless(ats.length > 0 && ats.length <= MAX_ATS);
            memory.ats = ats;
            return session.written();
        }
        Status.BAD_PARAMETER.unless(option == CONFIGURATION_FLAGS);
        int flags = session.open(command, 1, Mode.ENCIPHERED)[0];
        memory.formatForbidden |= (flags & FORBID_FORMAT) != 0;
        memory.randomUid |= (flags & RANDOM_UID) != 0;
        return session.written();
    }

    private void acceptListing(Command command) {
        session.accept(command);
        Status.PERMISSION_DENIED.unless(session.atCardLevel());
        session.requireMasterKeyUnless(Application.FREE_LISTING);
    }

    private void requireCardMasterKey() {
        Status.PERMISSION_DENIED.unless(session.atCardLevel());
        session.requireKey(Session.MASTER_KEY);
    }

    private static boolean clash(Application created, Application other) {
        return created.aid == other.aid
                || (created.isoId != Application.NO_ISO_ID && created.isoId == other.isoId)
                || (created.name.length > 0 && Arrays.equals(created.name, other.name));
    }
}
