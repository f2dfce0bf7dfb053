package org.cardwright.authority.wire;

/** The key that one station shares with one authority, in a vault or a SAM. Thread-safe. */
@FunctionalInterface
public interface MessagingKey {
    int LENGTH = 32;

    /** HMAC-SHA256 of the data, then AES-256-CBC with a zero IV: 32 bytes. Throws {@link Outage} while its holder is away. */
    byte[] mac(byte[] data);
}
