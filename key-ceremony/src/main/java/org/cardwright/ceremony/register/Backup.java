package org.cardwright.ceremony.register;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.shares.Share;
import org.cardwright.ceremony.shares.Sharing;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ClearKey;

/**
 * Keys in TR-31 blocks, under an AES-256 key that exists only as the custodians' shares.
 *
 * @param production false if its shares were handed out in a rehearsal
 * @param set the four characters that the shares have in common
 * @param blocks by key name, such as {@code jalisco/P v1}
 */
public record Backup(
        boolean production,
        String set,
        int threshold,
        List<Holder> holders,
        CheckValue keyCheckValue,
        Map<String, String> blocks) {
    public static final KeyAlgorithm ALGORITHM = KeyAlgorithm.AES256;

    private static final Texts TEXTS = Texts.of(Backup.class);

    /** Who was given a share. */
    public record Holder(char share, String name, String envelope, Bytes checkValue) {
        public Holder {
            Stream.of(name, envelope, checkValue).forEach(Objects::requireNonNull);
        }
    }

    public Backup {
        Stream.of(set, keyCheckValue).forEach(Objects::requireNonNull);
        Sharing.requirePossible(threshold, holders.size());
        holders = List.copyOf(holders);
        blocks = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(blocks)));
    }

    public boolean holds(KeyId id) {
        return blocks.containsKey(id.toString());
    }

    /** Refuses a share of another set, and one that has a good checksum but was never issued. */
    public Holder holderOf(Share share) {
        if (!share.set().equals(set)) {
            throw TEXTS.checkFailed("share.otherSet", share.set(), set);
        }
        return holders.stream()
                .filter(holder -> holder.checkValue().equals(share.checkValue()))
                .findFirst()
                .orElseThrow(() -> TEXTS.checkFailed("share.notIssued", share.index(), set));
    }

    /** The backup key, from a quorum. The caller wipes it. */
    public ClearKey unlock(List<Share> quorum) {
        try (Secret secret = Sharing.recover(quorum)) {
            if (secret.length() == ALGORITHM.keyLength()
                    && new ClearKey(ALGORITHM, secret).checkValue().equals(keyCheckValue)) {
                return new ClearKey(ALGORITHM, secret.copy());
            }
            throw TEXTS.checkFailed("backup.otherKey", keyCheckValue);
        }
    }

    /** The register is not authenticated and the block is, so the two must agree. The caller wipes the key. */
    public ClearKey open(KeyRecord record, ClearKey backupKey) {
        KeyBlock block = KeyBlock.parse(blocks.getOrDefault(record.id().toString(), ""));
        try (ClearKey key = block.open(ProtectionKey.of(backupKey))) {
            if (!block.header().label().equals(Optional.of(record.id().toString()))
                    || !block.header().policy().equals(record.policy())
                    || key.algorithm() != record.algorithm()
                    || !key.checkValue().equals(record.checkValue())) {
                throw TEXTS.checkFailed("backup.edited", record.id());
            }
            return key.copy();
        }
    }

    public Backup with(KeyRecord record, ClearKey key, ClearKey backupKey) {
        Map<String, String> more = new HashMap<>(blocks);
        more.put(
                record.id().toString(),
                KeyBlock.seal(record.id(), key, record.policy(), ProtectionKey.of(backupKey))
                        .text());
        return new Backup(production, set, threshold, holders, keyCheckValue, more);
    }

    Backup without(KeyId id) {
        Map<String, String> fewer = new HashMap<>(blocks);
        fewer.remove(id.toString());
        return new Backup(production, set, threshold, holders, keyCheckValue, fewer);
    }
}
