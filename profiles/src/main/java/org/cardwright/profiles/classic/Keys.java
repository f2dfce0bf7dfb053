package org.cardwright.profiles.classic;

/** Which of a sector's two keys hold a right. */
public enum Keys {
    NEVER,
    A,
    B,
    AB;

    boolean includes(Keys key) {
        return this == key || this == AB;
    }
}
