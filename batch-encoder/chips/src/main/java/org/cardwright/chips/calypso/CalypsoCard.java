package org.cardwright.chips.calypso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.Reply;
import org.cardwright.chips.reader.Tlv;
import org.cardwright.common.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A Calypso Prime revision 3.1 card. Select an application first. Reads made while a {@link SecureSession} is open
 * become part of it, and are proven when it is committed.
 */
public final class CalypsoCard {
    private static final int BY_NAME = 0x04;
    private static final int BY_LID = 0x09;
    private static final int CURRENT_DIRECTORY = 0x0000;
    private static final int EF_LIST = 0xC0;
    private static final Set<Integer> NO_EF_LIST = Set.of(0x6A88, 0x6B00);
    private static final int BY_ORDER = 0x02;
    private static final int FIRST = 0x00;
    private static final int NEXT = 0x02;
    private static final int MOST_FILES = 255;
    private static final int EF_ENTRY = 0xC1;
    private static final int EF_ENTRY_LENGTH = 8;
    private static final int SEVERAL_RECORDS = 5;
    static final int ONE_RECORD = 4;

    private final CardLink link;
    private @Nullable Application selected;
    private @Nullable Transcript transcript;

    public CalypsoCard(CardLink link) {
        this.link = link;
    }

    public static Optional<String> commandName(byte[] apdu) {
        return Command.titleOf(apdu);
    }

    /** Empty if the card has no such application. */
    public Optional<Application> select(Bytes aid) throws CardException {
        Command select = Command.SELECT_APPLICATION;
        Reply reply = select.send(link, select.givingAndAsking(BY_NAME, 0x00, aid.toArray()));
        if (reply.status() == Command.NO_FILE) {
            return Optional.empty();
        }
        boolean invalidated = reply.status() == Command.INVALIDATED;
        selected = Application.parse(invalidated ? reply.data() : select.accept(reply), invalidated)
                .withoutPadding(aid);
        return Optional.of(selected);
    }

    /** The header of the selected application, which names its keys. */
    public FileHeader directory() throws CardException {
        FileHeader header = file(CURRENT_DIRECTORY).orElseThrow(() -> Command.SELECT_FILE.refused(Command.NO_FILE));
        if (header.keys().isEmpty()) {
            throw Command.SELECT_FILE.misshapen();
        }
        return header;
    }

    /** Empty if the selected application has no such file. */
    public Optional<FileHeader> file(int lid) throws CardException {
        Command select = Command.SELECT_FILE;
        Reply reply = exchange(select, select.givingAndAsking(BY_LID, 0x00, Octets.number(lid, 2)));
        if (reply.status() == Command.NO_FILE) {
            return Optional.empty();
        }
        return Optional.of(
                FileHeader.parse(reply.status() == Command.INVALIDATED ? reply.data() : select.accept(reply)));
    }

    /** The LIDs of the selected application's files. */
    public List<Integer> fileIds() throws CardException {
        Reply reply = exchange(Command.GET_DATA, Command.GET_DATA.asking(0x00, EF_LIST, 0));
        if (NO_EF_LIST.contains(reply.status())) {
            return walkFiles();
        }
        byte[] answer = Command.GET_DATA.accept(reply);
        // The list's length is one plain byte, which from 16 files on is not BER.
        boolean plain = answer.length >= 2 && (answer[0] & 0xFF) == EF_LIST && (answer[1] & 0xFF) == answer.length - 2;
        byte[] list = plain
                ? Arrays.copyOfRange(answer, 2, answer.length)
                : Tlv.find(answer, EF_LIST).orElseThrow(Command.GET_DATA::misshapen);
        List<Integer> lids = new ArrayList<>();
        for (int at = 0; at < list.length; at += EF_ENTRY_LENGTH) {
            if (list.length - at < EF_ENTRY_LENGTH || (list[at] & 0xFF) != EF_ENTRY) {
                throw Command.GET_DATA.misshapen();
            }
            lids.add(Octets.unsigned(list, at + 2, 2));
        }
        return lids;
    }

    private List<Integer> walkFiles() throws CardException {
        Command select = Command.SELECT_FILE;
        List<Integer> lids = new ArrayList<>();
        while (lids.size() <= MOST_FILES) {
            Reply reply =
                    exchange(select, select.givingAndAsking(BY_ORDER, lids.isEmpty() ? FIRST : NEXT, new byte[2]));
            if (reply.status() == Command.NO_FILE) {
                return lids;
            }
            lids.add(FileHeader.parse(reply.status() == Command.INVALIDATED ? reply.data() : select.accept(reply))
                    .lid());
        }
        throw select.misshapen();
    }

    /** Records count from 1; in a cyclic file that is the newest. */
    public byte[] readRecord(int sfi, int record, int size) throws CardException {
        Command read = Command.READ_RECORD;
        return read.exactly(size, call(read, read.asking(record, sfi * 8 + ONE_RECORD, size)));
    }

    /** Records 1 to {@code count}, in as few exchanges as the card allows. */
    public List<Bytes> readRecords(int sfi, int count, int size) throws CardException {
        int framed = size + 2;
        int perExchange = application().payloadLimit() / framed;
        List<Bytes> records = new ArrayList<>();
        while (records.size() < count) {
            int first = records.size() + 1;
            int wanted = Math.min(perExchange, count - records.size());
            if (wanted <= 1) {
                records.add(Bytes.of(readRecord(sfi, first, size)));
                continue;
            }
            Command read = Command.READ_RECORD;
            byte[] answer = call(read, read.asking(first, sfi * 8 + SEVERAL_RECORDS, wanted * framed));
            read.exactly(wanted * framed, answer);
            for (int i = 0; i < wanted; i++) {
                if ((answer[i * framed] & 0xFF) != first + i || (answer[i * framed + 1] & 0xFF) != size) {
                    throw read.misshapen();
                }
                records.add(Bytes.of(Octets.slice(answer, i * framed + 2, size)));
            }
        }
        return records;
    }

    /** The purse, with its last reload. */
    public Purse purse() throws CardException {
        return Purse.parse(svGet(Purse.Operation.RELOAD));
    }

    /**
     * Replaces one key of the selected application with the SAM's {@code newKey}, diversified for this card.
     *
     * @param issuerKey the application's key 1 as it is now, or {@link KeyRef#NULL}
     */
    public void changeKey(SamC1 sam, KeyRole role, KeyRef issuerKey, KeyRef newKey) throws CardException {
        byte[] challenge =
                Command.GET_CHALLENGE.exactly(8, call(Command.GET_CHALLENGE, Command.GET_CHALLENGE.asking(0, 0, 8)));
        sam.selectDiversifier(application().serial().bytes());
        sam.giveRandom(challenge);
        byte[] cryptogram = sam.cardGenerateKey(issuerKey, newKey);
        call(Command.CHANGE_KEY, Command.CHANGE_KEY.giving(0x00, role.index(), cryptogram));
    }

    /** Opens a session in the selected application. The SAM must do nothing else until the session is closed. */
    public SecureSession openSession(SamC1 sam, KeyRole role) throws CardException {
        return SecureSession.open(this, sam, role);
    }

    Application application() {
        return Objects.requireNonNull(selected, "Select an application first");
    }

    void recordInto(@Nullable Transcript transcript) {
        this.transcript = transcript;
    }

    byte[] svGet(Purse.Operation operation) throws CardException {
        return Command.SV_GET.exactly(operation.answerLength, call(Command.SV_GET, operation.svGet()));
    }

    byte[] call(Command command, byte[] apdu) throws CardException {
        return command.accept(exchange(command, apdu));
    }

    Reply exchange(Command command, byte[] apdu) throws CardException {
        Reply reply = command.send(link, apdu);
        if (transcript != null) {
            transcript.add(apdu, reply);
        }
        return reply;
    }
}
