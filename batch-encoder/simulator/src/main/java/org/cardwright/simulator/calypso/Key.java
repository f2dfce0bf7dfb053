package org.cardwright.simulator.calypso;

import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/** A key with its name. */
final class Key {
    final int kif;
    final int kvc;
    final byte[] parameters;
    final byte[] value;

    Key(int kif, int kvc, byte[] parameters, byte[] value) {
        this.kif = kif;
        this.kvc = kvc;
        this.parameters = parameters.clone();
        this.value = value.clone();
    }

    static Key load(StateReader in) {
        return new Key(in.number(), in.number(), in.bytes(), in.bytes());
    }

    void save(StateWriter out) {
        out.number(kif).number(kvc).bytes(parameters).bytes(value);
    }

    boolean is(int wantedKif, int wantedKvc) {
        return kif == wantedKif && kvc == wantedKvc;
    }
}
