package org.cardwright.simulator.calypso;

/** An open secure session, seen from the card. */
final class CardSession {
    private static final int[] BUFFER_SIZES = {215, 256, 304, 362, 430, 512, 608, 724, 861, 1024};
    private static final int FIRST_BUFFER_CODE = 0x06;
    private static final int COST_OF_A_WRITE = 6;

    final int keyIndex;
    final CardMemory draft;
    final SessionDigest digest;
    byte[] postponed = new byte[0];
    private int bufferLeft;

    CardSession(int keyIndex, CardMemory draft, SessionDigest digest) {
        this.keyIndex = keyIndex;
        this.draft = draft;
        this.digest = digest;
        this.bufferLeft = BUFFER_SIZES[draft.bufferCode - FIRST_BUFFER_CODE];
    }

    void spend(int dataLength) {
        Refused.unless(dataLength + COST_OF_A_WRITE <= bufferLeft, Refused.BUFFER_FULL);
        bufferLeft -= dataLength + COST_OF_A_WRITE;
    }
}
