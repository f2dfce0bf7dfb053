package org.cardwright.profiles.cipurse;

import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * A folder's or file's rules, as the issuer's raw bytes. Only the four rights named here are public.
 *
 * @param smr the secure messaging rules
 * @param art the access rights table: a byte for no authentication, then one for each key
 */
public record Rules(int smr, Bytes art) {
    static final int READ = 0x01;
    static final int COMMIT = 0x02;
    static final int UPDATE = 0x02;
    static final int READ_ATTRIBUTES = 0x40;

    private static final Texts TEXTS = Texts.of(Rules.class);
    private static final int READ_GROUP = 0xF000;
    private static final int LOW_BIT_OF_EACH_PAIR = 0x5555;

    static Rules read(YamlNode owner, int keyCount) {
        YamlNode art = owner.get("art");
        Rules rules = new Rules(owner.get("smr").hexNumber(2), art.hex(keyCount + 1));
        if ((rules.smr & rules.smr >> 1 & LOW_BIT_OF_EACH_PAIR) != 0) {
            owner.get("smr").error(TEXTS.get("smr.mode"));
        }
        if (keyCount > 0 && !art.isFaulty() && !rules.allows(1, READ_ATTRIBUTES)) {
            art.error(TEXTS.get("art.attributes"));
        }
        return rules;
    }

    /** The rules while the card is being made: key 1 may do everything, whichever bits mean what. */
    public Rules unlocked() {
        byte[] open = art.toArray();
        open[1] = (byte) 0xFF;
        return new Rules(smr, Bytes.of(open));
    }

    /** Whether the content can be read with no key and no protection. */
    public boolean freelyReadable() {
        return allows(0, READ) && (smr & READ_GROUP) == 0;
    }

    /** The numbers of the keys that may read the content. */
    public List<Integer> readers() {
        return IntStream.range(1, art.length())
                .filter(key -> allows(key, READ))
                .boxed()
                .toList();
    }

    /** Key zero stands for no authentication. */
    boolean allows(int key, int right) {
        byte[] table = art.toArray();
        return ((table[0] | table[key]) & right) != 0;
    }

    @Override
    public String toString() {
        return "SMR %04X, ART %s".formatted(smr, art);
    }
}
