package org.cardwright.simulator.field;

import java.time.Duration;

/** Whether an exchange takes the time that the model gives it. The model's time is counted either way. */
public enum Timing {
    NONE,
    FIELD;

    private static final long USB_NANOS = 3_000_000;
    private static final long CHIP_NANOS = 2_000_000;
    private static final long BYTE_NANOS = 85_000;
    private static final long WRITE_NANOS = 15_000_000;
    private static final Duration VAULT_CALL = Duration.ofMillis(5);

    /** How long a call to the vault should be made to take. */
    public Duration vaultCall() {
        return this == FIELD ? VAULT_CALL : Duration.ZERO;
    }

    static long exchangeNanos(int bytesBothWays, boolean wroteMemory) {
        return USB_NANOS + CHIP_NANOS + BYTE_NANOS * bytesBothWays + (wroteMemory ? WRITE_NANOS : 0);
    }
}
