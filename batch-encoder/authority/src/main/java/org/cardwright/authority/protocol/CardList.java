package org.cardwright.authority.protocol;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * Cards in rising order of serial, each with or without a UID. In JSON it is an array of {@code "1000:04a1b2c3d4e5f6"},
 * {@code "1001"} and {@code "1002-1999"}.
 */
public final class CardList {
    public static final int MAX_CARDS = 2_000_000;
    public static final CardList EMPTY = new Builder().build();

    /** So many cards with UIDs fit one message. */
    public static final int PAGE_CARDS = 20_000;

    // With the top bit flipped, so that signed order is the serials' order.
    private final long[] keys;
    private final UidColumn uids;

    private CardList(long[] keys, UidColumn uids) {
        this.keys = keys;
        this.uids = uids;
    }

    public static CardList of(Serial serial, @Nullable Uid uid) {
        return new Builder().add(serial, uid).build();
    }

    /** Throws {@link IllegalArgumentException} for anything but the JSON form. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static CardList parse(List<String> items) {
        Builder cards = new Builder();
        for (String item : items) {
            int colon = item.indexOf(':');
            if (colon >= 0) {
                cards.add(Serial.parse(item.substring(0, colon)), Uid.fromHex(item.substring(colon + 1)));
            } else {
                int dash = item.indexOf('-');
                Serial last = Serial.parse(item.substring(dash + 1));
                cards.addRun(dash < 0 ? last : Serial.parse(item.substring(0, dash)), last);
            }
        }
        return cards.build();
    }

    @JsonValue
    public List<String> items() {
        List<String> items = new ArrayList<>();
        int index = 0;
        while (index < size()) {
            Uid uid = uid(index);
            int end = uid == null ? endOfRun(index) : index + 1;
            if (uid != null) {
                items.add(serial(index) + ":" + HexFormat.of().formatHex(uid.bytes()));
            } else {
                items.add(end == index + 1 ? serial(index).toString() : serial(index) + "-" + serial(end - 1));
            }
            index = end;
        }
        return items;
    }

    public int size() {
        return keys.length;
    }

    public boolean isEmpty() {
        return keys.length == 0;
    }

    public Serial serial(int index) {
        return new Serial(keys[index] ^ Long.MIN_VALUE);
    }

    public @Nullable Uid uid(int index) {
        return uids.get(index);
    }

    /** Negative if the serial is not listed. */
    public int indexOf(Serial serial) {
        return Arrays.binarySearch(keys, serial.bits() ^ Long.MIN_VALUE);
    }

    public CardList slice(int from, int count) {
        Builder cards = new Builder();
        for (int index = from; index < Math.min(size(), (long) from + count); index++) {
            cards.add(serial(index), uid(index));
        }
        return cards.build();
    }

    /** As many cards from this one on as go into one message. */
    public CardList pageFrom(int from) {
        return slice(from, from < size() && !uids.has(from) ? Math.max(PAGE_CARDS, endOfRun(from) - from) : PAGE_CARDS);
    }

    /** SHA-256 over each card's serial in 8 bytes, the length of its UID in one, and the UID. */
    public Bytes digest() {
        MessageDigest digest = Bytes.sha256();
        ByteBuffer serial = ByteBuffer.allocate(Long.BYTES);
        for (int index = 0; index < size(); index++) {
            digest.update(serial.putLong(0, keys[index] ^ Long.MIN_VALUE).array());
            uids.digest(index, digest);
        }
        return Bytes.of(digest.digest());
    }

    /** The lowest serial that only one of the lists has, or to which they give different UIDs. */
    public Optional<Serial> firstDifference(CardList other) {
        int common = Math.min(size(), other.size());
        for (int index = 0; index < common; index++) {
            if (keys[index] != other.keys[index] || !Objects.equals(uid(index), other.uid(index))) {
                return Optional.of((keys[index] <= other.keys[index] ? this : other).serial(index));
            }
        }
        CardList longer = size() > common ? this : other;
        return longer.size() > common ? Optional.of(longer.serial(common)) : Optional.empty();
    }

    /** False if no serial can be in both, judging by the first and last of each. */
    public boolean mayOverlap(CardList other) {
        return !isEmpty()
                && !other.isEmpty()
                && keys[0] <= other.keys[other.size() - 1]
                && other.keys[0] <= keys[size() - 1];
    }

    private int endOfRun(int from) {
        int end = from + 1;
        while (end < size() && keys[end] == keys[end - 1] + 1 && !uids.has(end)) {
            end++;
        }
        return end;
    }

    /** Takes cards in any order. Throws {@link IllegalArgumentException} for a repeated serial or too many cards. */
    public static final class Builder {
        private final UidColumn uids = new UidColumn();
        private long[] keys = new long[16];
        private int size;
        private boolean rising = true;

        public Builder add(Serial serial, @Nullable Uid uid) {
            if (size == MAX_CARDS) {
                throw new IllegalArgumentException("More than " + MAX_CARDS + " cards");
            }
            if (size == keys.length) {
                keys = Arrays.copyOf(keys, 2 * size);
            }
            keys[size] = serial.bits() ^ Long.MIN_VALUE;
            rising &= size == 0 || keys[size] > keys[size - 1];
            if (uid != null) {
                uids.set(size, uid);
            }
            size++;
            return this;
        }

        public Builder addAll(CardList cards) {
            for (int index = 0; index < cards.size(); index++) {
                add(cards.serial(index), cards.uid(index));
            }
            return this;
        }

        private void addRun(Serial first, Serial last) {
            if (first.compareTo(last) > 0) {
                throw new IllegalArgumentException("A run of serials goes backwards");
            }
            for (Serial serial = first; !serial.equals(last); serial = serial.plus(1)) {
                add(serial, null);
            }
            add(last, null);
        }

        public int size() {
            return size;
        }

        /** The builder must not be used afterwards. */
        public CardList build() {
            long[] sorted = Arrays.copyOf(keys, size);
            if (rising) {
                return new CardList(sorted, uids);
            }
            Arrays.sort(sorted);
            UidColumn moved = new UidColumn();
            for (int index = 0; index < size; index++) {
                if (index > 0 && sorted[index] == sorted[index - 1]) {
                    throw new IllegalArgumentException("A serial is listed twice");
                }
                Uid uid = uids.get(index);
                if (uid != null) {
                    moved.set(Arrays.binarySearch(sorted, keys[index]), uid);
                }
            }
            return new CardList(sorted, moved);
        }
    }
}
