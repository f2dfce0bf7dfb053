package org.cardwright.chips.cipurse;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * One visit to a CIPURSE card, or to a SAM as a card. After {@link #authenticate}, commands and answers are enciphered
 * unless {@link #protectWith} says otherwise. Closing wipes the session.
 */
public final class Cipurse implements AutoCloseable {
    static final int MASTER_FILE = 0x3F00;
    public static final int ID_INFO = ChipInfo.FID;
    public static final int KEY_CHANGEABLE = 0x02;

    private static final Texts TEXTS = Texts.of(Cipurse.class);
    private static final int BY_AID = 0x04;
    private static final int DGI_FILE = 0x9201;
    private static final int NO_ENCIPHERING_KEY = 0;

    private final Channel channel;
    private @Nullable Authenticated authenticated;

    private record Authenticated(int number, String slot, KeyHolder holder) {}

    public Cipurse(CardLink link) {
        channel = new Channel(link);
    }

    public static Optional<String> commandName(byte[] apdu) {
        return Arrays.stream(Instruction.values())
                .filter(instruction -> instruction.ins == apdu[1])
                .map(Instruction::title)
                .findFirst();
    }

    /** The UID that a contactless reader reports. */
    public Uid uid() throws CardException {
        return Uid.of(channel.sendClear(Instruction.GET_UID.with(0, 0).expecting(0)));
    }

    /** Leaves EF.ID_INFO selected. */
    public ChipInfo chipInfo() throws CardException {
        selectMaster();
        selectFile(ID_INFO);
        byte[] info = files().readBinary(FileCommands.SELECTED, 0, ChipInfo.LENGTH);
        return new ChipInfo(info[2] & 0xFF, info[3] & 0xFF);
    }

    /** Ends any authentication. */
    public void selectMaster() throws CardException {
        channel.sendClear(Instruction.SELECT.with(0, 0));
    }

    /** Ends any authentication. False if the card has no such application. */
    public boolean selectApplication(Bytes aid) throws CardException {
        return exists(Instruction.SELECT.with(BY_AID, 0, aid.toArray()).expecting(0));
    }

    /** Selects a file in the clear, which ends any authentication. False if the selected folder has no such file. */
    public boolean hasFile(int fid) throws CardException {
        return exists(selection(fid));
    }

    /** Keeps the authentication. */
    public void selectFile(int fid) throws CardException {
        channel.send(selection(fid));
    }

    /** Opens a channel with a key of the selected folder, counted from 1. False if the card's key is another. */
    public boolean authenticate(int keyNumber, KeyHolder holder, String slot) throws CardException {
        Command ask = Instruction.GET_CHALLENGE.with(0, 0).expecting(Session.CHALLENGE_LENGTH);
        byte[] challenge = Status.requireLength(ask, channel.sendClear(ask), Session.CHALLENGE_LENGTH);
        Session session = holder.begin(slot, keyNumber, challenge);
        Command prove = Instruction.MUTUAL_AUTHENTICATE.with(0, keyNumber, session.terminalResponse());
        try {
            if (!session.confirm(channel.sendClear(prove.expecting(Primitives.BLOCK)))) {
                throw MalformedReplyException.wrongProof(prove.name);
            }
            channel.open(session);
            authenticated = new Authenticated(keyNumber, slot, holder);
            return true;
        } catch (CardRefusedException refused) {
            if (refused.status() == Status.WRONG_PROOF) {
                return false;
            }
            throw refused;
        } finally {
            if (!channel.isOpen()) {
                session.close();
            }
        }
    }

    public boolean isAuthenticated() {
        return channel.isOpen();
    }

    public boolean isAuthenticated(int keyNumber, String slot) {
        return channel.isOpen()
                && authenticated != null
                && authenticated.number == keyNumber
                && authenticated.slot.equals(slot);
    }

    public void protectWith(Protection protection) {
        channel.protectWith(protection);
    }

    public FileCommands files() {
        return new FileCommands(channel);
    }

    /**
     * Creates an application in the MF, with its keys enciphered under the key in use. Where the holder cannot encipher
     * them so, the application gets factory keys, which {@link #updateKey} then replaces.
     */
    public void createApplication(NewFolder folder) throws CardException {
        Authenticated by = Objects.requireNonNull(authenticated, "Authenticate first");
        List<byte[]> values = folder.keys().stream()
                .flatMap(key -> by.holder.enciphered(key.slot(), by.slot).stream())
                .toList();
        int encipheringKey = by.number;
        if (values.size() < folder.keys().size()) {
            byte[] factory = KeyHolder.factoryKey();
            values = Collections.nCopies(
                    folder.keys().size(),
                    Bytes.concat(factory, Primitives.kvv(factory).toArray()));
            encipheringKey = NO_ENCIPHERING_KEY;
        }
        channel.sendSecret(Instruction.CREATE_FILE.with(encipheringKey, 0, folder.encode(values)));
    }

    public void createFile(FileAttributes file) throws CardException {
        channel.send(Instruction.CREATE_FILE.with(NO_ENCIPHERING_KEY, 0, NewFolder.dgi(DGI_FILE, file.encode())));
    }

    /** Deletes the selected file, or else the selected application. */
    public void deleteSelected() throws CardException {
        channel.send(Instruction.DELETE_FILE.with(0, 0));
    }

    /** Of the selected folder, while no file in it is selected. */
    public FolderAttributes folderAttributes() throws CardException {
        return attributes(FolderAttributes::decode);
    }

    /** Of the selected file. */
    public FileAttributes fileAttributes() throws CardException {
        return attributes(FileAttributes::decode);
    }

    /** Replaces the rules of the selected file, or else of the selected folder. */
    public void updateRules(AccessRules rules) throws CardException {
        channel.send(Instruction.UPDATE_FILE_ATTRIBUTES.with(0, 0, rules.encode()));
    }

    /** Replaces a key of the selected folder, inside the enciphered channel. */
    public void updateKey(int keyNumber, int info, String slot) throws CardException {
        byte[] keyAndKvv = new byte[Primitives.KEY_LENGTH + Primitives.KVV_LENGTH];
        channel.sendKeyUpdate(
                Instruction.UPDATE_KEY.with(
                        NO_ENCIPHERING_KEY,
                        keyNumber,
                        new byte[] {(byte) info},
                        NewFolder.KEY_KIND.toArray(),
                        keyAndKvv),
                slot);
    }

    public void updateKeyAttribute(int keyNumber, int attribute) throws CardException {
        channel.send(Instruction.UPDATE_KEY_ATTRIBUTES.with(0, keyNumber, new byte[] {(byte) attribute}));
    }

    public void commit() throws CardException {
        channel.send(Instruction.PERFORM_TRANSACTION.with(0, 0));
    }

    public void cancel() throws CardException {
        channel.send(Instruction.CANCEL_TRANSACTION.with(0, 0));
    }

    /** Loads a master key into a key file of the selected SAM application, inside the enciphered channel. */
    public void loadSamKey(int keyFile, int keyId, Secret aesKey) throws CardException {
        channel.sendSecret(CipurseSam.loadKey(keyFile, keyId, aesKey));
    }

    @Override
    public void close() {
        channel.close();
    }

    static byte[] twoBytes(int number) {
        return new byte[] {(byte) (number >> Byte.SIZE), (byte) number};
    }

    private static Command selection(int fid) {
        return Instruction.SELECT.with(0, 0, twoBytes(fid)).expecting(0);
    }

    private boolean exists(Command selection) throws CardException {
        try {
            channel.sendClear(selection);
            return true;
        } catch (CardRefusedException refused) {
            if (refused.status() == Status.NO_SUCH_FILE) {
                return false;
            }
            throw refused;
        }
    }

    private <T> T attributes(Function<ByteBuffer, T> decoder) throws CardException {
        Command read = Instruction.READ_FILE_ATTRIBUTES.with(0, 0).expecting(0);
        try {
            return decoder.apply(ByteBuffer.wrap(channel.send(read)));
        } catch (BufferUnderflowException tooShort) {
            throw new MalformedReplyException(read.name, TEXTS.get("attributes"));
        }
    }
}
