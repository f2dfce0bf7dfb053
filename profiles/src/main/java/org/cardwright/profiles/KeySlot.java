package org.cardwright.profiles;

import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;

/**
 * A card key: its name among the card's keys, and how it follows from a master key.
 *
 * @param later encoding does not derive it: the desk adds it afterwards, or the station's SAM holds its master
 */
public record KeySlot(String name, MasterKey master, Diversification diversification, boolean later) {
    public Derivation derivation(Uid uid) {
        return new Derivation(master.id(), master.algorithm(), diversification.method(), diversification.input(uid));
    }

    /** The same key on a card that was made under another version of the master. */
    public KeySlot withVersion(int version) {
        return new KeySlot(name, master.withVersion(version), diversification, later);
    }

    /** Such as {@code jalisco/P v1, aes128}. */
    public String describe() {
        return master.id() + ", " + master.algorithm().id();
    }
}
