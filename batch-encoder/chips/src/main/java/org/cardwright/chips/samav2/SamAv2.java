package org.cardwright.chips.samav2;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.jspecify.annotations.Nullable;

/**
 * A MIFARE SAM AV2 or AV3 as its issuer sees it: mode, key entries and usage counters. {@link CardCipher} is its work for
 * cards. One thread uses it at a time, and closing wipes the session keys.
 */
public final class SamAv2 implements AutoCloseable {
    static final int WHOLE_ENTRY = 0xFF;

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final byte[] NO_DATA = {};
    private static final byte PLAIN = 0x00;
    private static final byte FULL_PROTECTION = 0x02;
    private static final byte SWITCH_MODE = 0x03;
    private static final int LIMIT = 0x80;
    private static final int LIMIT_AND_CHANGER = 0xE0;

    private final CardLink link;
    private final Consumer<byte[]> random;
    private @Nullable FullProtection protection;

    public SamAv2(CardLink link) {
        this(link, RANDOM::nextBytes);
    }

    SamAv2(CardLink link, Consumer<byte[]> random) {
        this.link = link;
        this.random = random;
    }

    /** Empty if this is some other chip. Ask before any authentication. */
    public Optional<SamVersion> version() throws CardException {
        Reply reply = Reply.to(link, Instruction.GET_VERSION.title(), Instruction.GET_VERSION.asking(0, 0, NO_DATA));
        return reply.status() == Reply.SUCCESS ? SamVersion.decode(reply.data()) : Optional.empty();
    }

    /** Authenticates in AV1 mode with the key that a new SAM has; empty if it has another. */
    public Optional<DeliverySession> openAsDelivered() throws CardException {
        return DeliverySession.open(link, random);
    }

    /** Leaves AV1 mode, or activates an AV3, for good. Returns false, with nothing changed, if entry 0 is not this AES key. */
    public boolean switchToAv2(Secret masterKey) throws CardException {
        byte[] anyChainLength = new byte[3];
        byte[] opening =
                Instruction.LOCK_UNLOCK.asking(SWITCH_MODE, 0, Bytes.concat(KeyRef.MASTER.bytes(), anyChainLength));
        return proves(Instruction.LOCK_UNLOCK, opening, SWITCH_MODE, masterKey);
    }

    /** Authenticates with full protection of all that follows. Returns false if the SAM holds another key there. */
    public boolean authenticate(KeyRef ref, Secret key) throws CardException {
        protection = handshake(Instruction.AUTHENTICATE_HOST, hostOpening(ref, FULL_PROTECTION), FULL_PROTECTION, key)
                .orElse(null);
        return protection != null;
    }

    /** Tells whether the SAM holds this host key, and leaves the commands that follow unprotected. */
    public boolean holdsHostKey(KeyRef ref, Secret key) throws CardException {
        return proves(Instruction.AUTHENTICATE_HOST, hostOpening(ref, PLAIN), PLAIN, key);
    }

    /** Ends the host's authentication, so that the SAM takes unprotected commands again. */
    public void signOff() throws CardException {
        Instruction instruction = Instruction.KILL_AUTHENTICATION;
        endSessionWith(instruction, instruction.telling(0, 0, NO_DATA));
    }

    public KeyEntry keyEntry(int number) throws CardException {
        return KeyEntry.decode(
                exchange(Instruction.GET_KEY_ENTRY, Instruction.GET_KEY_ENTRY.asking(number, 0, NO_DATA)));
    }

    /** Writes a whole entry with this key in all three places, so that none keeps a delivered value. */
    public void changeKeyEntry(int number, KeyEntry entry, Secret key) throws CardException {
        changeKeyEntry(number, entry, List.of(key, key, key));
    }

    void changeKeyEntry(int number, KeyEntry entry, List<Secret> keys) throws CardException {
        Instruction instruction = Instruction.CHANGE_KEY_ENTRY;
        if (protection == null) {
            throw new IllegalStateException("Keys go to a SAM only under full protection");
        }
        try (Secret data = entry.encode(keys);
                Secret apdu = Secret.owning(instruction.telling(number, WHOLE_ENTRY, data.expose()))) {
            if (number == KeyRef.MASTER.entry()) {
                endSessionWith(instruction, apdu.expose());
            } else {
                exchange(instruction, apdu.expose());
            }
        }
    }

    public UsageCounter counter(int number) throws CardException {
        byte[] answer = exchange(Instruction.GET_KUC_ENTRY, Instruction.GET_KUC_ENTRY.asking(number, 0, NO_DATA));
        if (answer.length != UsageCounter.LENGTH) {
            throw MalformedReplyException.wrongLength(Instruction.GET_KUC_ENTRY.title(), answer.length);
        }
        return UsageCounter.decode(answer);
    }

    /** Sets a counter's limit and hands it over to another host key. */
    public void changeCounter(int number, long limit, KeyRef changedBy) throws CardException {
        changeCounter(number, LIMIT_AND_CHANGER, UsageCounter.encode(limit, changedBy));
    }

    public void changeLimit(int number, long limit) throws CardException {
        changeCounter(number, LIMIT, UsageCounter.encode(limit, KeyRef.MASTER));
    }

    private void changeCounter(int number, int fields, byte[] data) throws CardException {
        exchange(Instruction.CHANGE_KUC_ENTRY, Instruction.CHANGE_KUC_ENTRY.telling(number, fields, data));
    }

    private static byte[] hostOpening(KeyRef ref, byte mode) {
        return Instruction.AUTHENTICATE_HOST.asking(0, 0, Bytes.concat(ref.bytes(), new byte[] {mode}));
    }

    private boolean proves(Instruction instruction, byte[] opening, byte choice, Secret key) throws CardException {
        Optional<FullProtection> unused = handshake(instruction, opening, choice, key);
        unused.ifPresent(FullProtection::close);
        return unused.isPresent();
    }

    private Optional<FullProtection> handshake(Instruction instruction, byte[] opening, byte choice, Secret key)
            throws CardException {
        close();
        return new HostHandshake(link, instruction, random).run(opening, new byte[] {choice, 0, 0, 0}, key);
    }

    /** What the counter and MAC do after an error is not public, so any failure ends the protection. */
    private byte[] exchange(Instruction instruction, byte[] apdu) throws CardException {
        FullProtection open = protection;
        try {
            Reply reply = Reply.to(link, instruction.title(), open == null ? apdu : open.wrap(apdu));
            byte[] answer = SamStatus.expect(instruction, reply, Reply.SUCCESS);
            return open == null
                    ? answer
                    : open.unwrap(answer).orElseThrow(() -> MalformedReplyException.wrongProof(instruction.title()));
        } catch (CardException e) {
            close();
            throw e;
        }
    }

    /** No source says whether the answer to a command that ends the session is still MACed, so only its status counts. */
    private void endSessionWith(Instruction instruction, byte[] apdu) throws CardException {
        byte[] sent = protection == null ? apdu : protection.wrap(apdu);
        close();
        SamStatus.expect(instruction, Reply.to(link, instruction.title(), sent), Reply.SUCCESS);
    }

    void protectWith(FullProtection session) {
        protection = session;
    }

    @Override
    public void close() {
        if (protection != null) {
            protection.close();
        }
        protection = null;
    }
}
