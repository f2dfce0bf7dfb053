package org.cardwright.engine.classic;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.classic.ClassicSize;
import org.cardwright.chips.classic.KeyType;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.Check;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.TrialData;

/** The last sector of a Classic card, which on a 4K is one of the large ones. No other is touched. */
final class ClassicTrial implements ChipTrial {
    private static final Texts TEXTS = Texts.of(ClassicTrial.class);
    private static final int KEY_LENGTH = 6;
    private static final int LAST_TRAILER_1K = 63;
    private static final int LAST_TRAILER_4K = 255;
    private static final Bytes FACTORY_KEY = Bytes.fromHex("FFFFFFFFFFFF");
    private static final Bytes FACTORY_ACCESS = Bytes.fromHex("FF0780");

    /** Both keys read the data. Key B alone writes it and the trailer, and cannot itself be read. */
    private static final Bytes KEY_B_WRITES = Bytes.fromHex("787788");

    private static final byte[] DATA = TrialData.pattern(0, Classic.BLOCK_SIZE);

    private final CardLink link;
    private final ClassicSize size;
    private final Classic card;
    private final Uid uid;
    private final int trailer;
    private final int block;
    private final Secret factoryKey = Secret.owning(FACTORY_KEY.toArray());
    private final Secret keyA = TrialData.key(1, KEY_LENGTH);
    private final Secret keyB = TrialData.key(2, KEY_LENGTH);

    private ClassicTrial(CardLink link, ClassicSize size) throws CardException {
        this.link = link;
        this.size = size;
        card = new Classic(link);
        uid = card.uid();
        trailer = size == ClassicSize.ONE_K ? LAST_TRAILER_1K : LAST_TRAILER_4K;
        block = trailer - 1;
    }

    static Optional<ChipTrial> on(CardLink link) throws CardException {
        Optional<ClassicSize> size = ClassicSize.of(link.atr());
        return size.isPresent() ? Optional.of(new ClassicTrial(link, size.get())) : Optional.empty();
    }

    @Override
    public String chip() {
        return "MIFARE Classic " + (size == ClassicSize.ONE_K ? "1K" : "4K");
    }

    @Override
    public Uid uid() {
        return uid;
    }

    @Override
    public boolean isSpare() throws CardException {
        if (!open(KeyType.A, factoryKey)) {
            return open(KeyType.B, keyB);
        }
        byte[] data = card.read(block);
        return hasFactoryTrailer() && (TrialData.isZeros(data) || Arrays.equals(data, DATA));
    }

    @Override
    public Optional<Message> irreversible() {
        return Optional.empty();
    }

    @Override
    public List<Check> checks() {
        return List.of(
                Check.of("classic.wakes", this::wakesAfterWrongKey),
                Check.prerequisite("classic.data", this::keepsData),
                Check.prerequisite("classic.trailer", this::takesTrailer),
                Check.of("classic.hidden", () -> open(KeyType.A, keyA) && !card.showsKeyB(trailer, keyB)),
                Check.of("classic.rights", this::enforcesRights),
                Check.notTestable("classic.torn", TEXTS.get("untried.tearing")));
    }

    @Override
    public CardState restore() throws CardException {
        boolean rekeyed = !open(KeyType.A, factoryKey);
        if (rekeyed && !open(KeyType.B, keyB)) {
            throw MalformedReplyException.wrongProof("Authenticate");
        }
        card.write(block, new byte[Classic.BLOCK_SIZE]);
        if (rekeyed) {
            card.writeTrailer(trailer, factoryKey, withFreeByte(FACTORY_ACCESS), factoryKey);
        }
        boolean blank = open(KeyType.A, factoryKey) && hasFactoryTrailer() && TrialData.isZeros(card.read(block));
        return blank ? CardState.AS_DELIVERED : CardState.NOT_RESTORED;
    }

    @Override
    public void close() {
        card.close();
    }

    private boolean wakesAfterWrongKey() throws CardException {
        return !open(KeyType.A, keyA) && card.authenticate(trailer, KeyType.A, factoryKey);
    }

    private boolean keepsData() throws CardException {
        if (!open(KeyType.A, factoryKey)) {
            return false;
        }
        card.write(block, DATA);
        return Arrays.equals(card.read(block), DATA);
    }

    private boolean takesTrailer() throws CardException {
        byte[] access = withFreeByte(KEY_B_WRITES);
        card.writeTrailer(trailer, keyA, access, keyB);
        return !open(KeyType.A, factoryKey)
                && open(KeyType.B, keyB)
                && open(KeyType.A, keyA)
                && Arrays.equals(card.readAccess(trailer), access);
    }

    private boolean enforcesRights() throws CardException {
        return open(KeyType.A, keyA)
                && Check.isRefused(() -> card.write(block, new byte[Classic.BLOCK_SIZE]))
                && open(KeyType.B, keyB)
                && Arrays.equals(card.read(block), DATA);
    }

    /** The reset wakes a halted card, so that only the check of that relies on the reader to do it. */
    private boolean open(KeyType type, Secret key) throws CardException {
        // A reset may empty the reader's key slot, so the driver must not count on it.
        card.close();
        link.reset();
        return card.authenticate(trailer, type, key);
    }

    private boolean hasFactoryTrailer() throws CardException {
        byte[] bits = Arrays.copyOf(card.readAccess(trailer), FACTORY_ACCESS.length());
        return Bytes.of(bits).equals(FACTORY_ACCESS) && card.showsKeyB(trailer, factoryKey);
    }

    /** The trailer's free byte stays as the maker left it. */
    private byte[] withFreeByte(Bytes bits) throws CardException {
        return ByteBuffer.wrap(card.readAccess(trailer)).put(bits.toArray()).array();
    }
}
