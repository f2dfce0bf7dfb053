package org.cardwright.chips.calypso;

/** The three keys of an application. A session under one also grants what the later ones grant. */
public enum KeyRole {
    ISSUER(1),
    LOAD(2),
    DEBIT(3);

    private final int index;

    KeyRole(int index) {
        this.index = index;
    }

    public static KeyRole ofIndex(int index) {
        return values()[index - 1];
    }

    public int index() {
        return index;
    }
}
