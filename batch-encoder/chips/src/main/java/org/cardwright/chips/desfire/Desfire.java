package org.cardwright.chips.desfire;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;

/**
 * One DESFire card on a reader: its applications and keys, and through {@link #files()} the files of the selected
 * application. It follows the card's own state, so any failure ends the authentication. Closing wipes the session key.
 */
public final class Desfire implements AutoCloseable {
    /** The application id of the card itself, which is selected when a card enters the field. */
    public static final int CARD_LEVEL = 0;

    /** Of an EV1. Later chips take as many as their memory holds. */
    public static final int MAX_APPLICATIONS = 28;

    private static final int ISO_FILE_IDS = 0x20;
    private static final int CONFIGURATION_FLAGS = 0x00;
    private static final int CONFIGURATION_ATS = 0x02;
    private static final int SIGNATURE_LENGTH = 56;
    private static final int SIGNATURE_FOLLOWS = 0x9190;
    private static final int FORBID_FORMAT = 0x01;
    private static final int RANDOM_UID = 0x02;
    private static final int UID_LENGTH = 7;

    private final Channel channel;
    private final FileCommands files;
    private int selected = CARD_LEVEL;

    /** Takes a card that has just been powered or reset; otherwise {@link #select} first. */
    public Desfire(CardLink link) {
        this(new Channel(link));
    }

    Desfire(Channel channel) {
        this.channel = channel;
        this.files = new FileCommands(channel);
    }

    /** Empty for a frame that continues a command. */
    public static Optional<String> commandName(byte[] apdu) {
        return Command.of(apdu[1] & 0xFF).map(Command::title);
    }

    public FileCommands files() {
        return files;
    }

    public Version version() throws CardException {
        return Version.decode(
                channel.ask(Command.GET_VERSION.request(), Version.LENGTH).bytes());
    }

    /** The true UID, even of a card that shows a random one. Needs an authentication. */
    public Uid cardUid() throws CardException {
        return Uid.of(channel.ask(Command.GET_CARD_UID.request(), CommMode.ENCIPHERED, UID_LENGTH)
                .bytes());
    }

    /** NXP's signature of the UID, from an EV2 or later on which nobody has authenticated. */
    public byte[] originalitySignature() throws CardException {
        return channel.askEndingIn(Command.READ_SIGNATURE.request().u8(0), SIGNATURE_FOLLOWS, SIGNATURE_LENGTH);
    }

    public int freeMemory() throws CardException {
        return channel.ask(Command.FREE_MEMORY.request(), 3).u24();
    }

    public List<Integer> applicationIds() throws CardException {
        return channel.ask(Command.GET_APPLICATION_IDS.request(), Channel.ANY_LENGTH)
                .numbers(3);
    }

    /** Ends the authentication, and drops whatever was not committed. */
    public void select(int aid) throws CardException {
        channel.end();
        selected = -1;
        channel.run(Command.SELECT_APPLICATION.request().u24(aid));
        selected = aid;
    }

    public boolean isSelected(int aid) {
        return selected == aid;
    }

    public void createApplication(int aid, KeySettings settings) throws CardException {
        channel.run(creation(aid, settings, 0));
    }

    /**
     * Creates an application that ISO 7816 commands can select.
     *
     * @param dfName may be empty
     * @param isoFileIds whether its data and record files carry ISO ids too
     */
    public void createApplication(int aid, KeySettings settings, int isoId, Bytes dfName, boolean isoFileIds)
            throws CardException {
        channel.run(creation(aid, settings, isoFileIds ? ISO_FILE_IDS : 0)
                .u16(isoId)
                .append(dfName.toArray()));
    }

    private static Request creation(int aid, KeySettings settings, int options) {
        return Command.CREATE_APPLICATION
                .request()
                .u24(aid)
                .u8(settings.flags())
                .u8(KeySettings.typeBits(settings.algorithm()) | options | settings.keyCount());
    }

    /** Deletes an application from the card level. Its memory comes back only with {@link #format}. */
    public void deleteApplication(int aid) throws CardException {
        channel.run(Command.DELETE_APPLICATION.request().u24(aid));
    }

    /** Deletes every application. The card master key and its settings stay. */
    public void format() throws CardException {
        channel.run(Command.FORMAT_PICC.request());
    }

    /** Neither choice can ever be undone. */
    public void setConfiguration(boolean forbidFormat, boolean randomUid) throws CardException {
        channel.run(Command.SET_CONFIGURATION
                .request()
                .u8(CONFIGURATION_FLAGS)
                .then(CommMode.ENCIPHERED)
                .u8((forbidFormat ? FORBID_FORMAT : 0) | (randomUid ? RANDOM_UID : 0)));
    }

    /** The answer to select from the next activation on, with its length byte and no CRC. A bad one loses the card. */
    public void setAts(Bytes ats) throws CardException {
        channel.runWithMarkedPadding(Command.SET_CONFIGURATION
                .request()
                .u8(CONFIGURATION_ATS)
                .then(CommMode.ENCIPHERED)
                .append(ats.toArray()));
    }

    /** Authenticates, and returns false if the card holds some other key at that number. */
    public boolean tryKey(int number, CardKey key, KeyHolder holder) throws CardException {
        return channel.authenticate(number, key, holder);
    }

    /** Authenticates, unless the session that is open already stands on that key. */
    public void authenticate(int number, CardKey key, KeyHolder holder) throws CardException {
        if (!isAuthenticated(number, key) && !tryKey(number, key, holder)) {
            throw Status.AUTHENTICATION_ERROR.refusal(Command.AUTHENTICATE_LEGACY);
        }
    }

    public boolean isAuthenticated(int number, CardKey key) {
        return channel.isUnder(number, key);
    }

    /** The number of the key that the open session stands on. */
    public OptionalInt sessionKeyNumber() {
        return channel.keyNumber() == Channel.NO_KEY ? OptionalInt.empty() : OptionalInt.of(channel.keyNumber());
    }

    public KeySettings keySettings() throws CardException {
        return KeySettings.decode(channel.ask(Command.GET_KEY_SETTINGS.request(), Channel.ANY_LENGTH));
    }

    public void changeKeySettings(int flags) throws CardException {
        channel.run(
                Command.CHANGE_KEY_SETTINGS.request().then(CommMode.ENCIPHERED).u8(flags));
    }

    public int keyVersion(int number) throws CardException {
        return channel.ask(Command.GET_KEY_VERSION.request().u8(number), 1).u8();
    }

    /**
     * Replaces a key. Changing the key of the open session ends that session. If the answer is lost, the card holds
     * either key.
     *
     * @param old what the card holds now
     */
    public void changeKey(int number, CardKey old, CardKey next) throws CardException {
        boolean cardMaster = selected == CARD_LEVEL;
        Request request =
                Command.CHANGE_KEY.request().u8(number | (cardMaster ? KeySettings.typeBits(next.algorithm()) : 0));
        channel.changeKey(request, number == channel.keyNumber() ? null : old, next, cardMaster);
    }

    @Override
    public void close() {
        channel.end();
    }
}
