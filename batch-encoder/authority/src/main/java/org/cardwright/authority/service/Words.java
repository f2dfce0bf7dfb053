package org.cardwright.authority.service;

import org.cardwright.common.Texts;

/** A name or a reason that an officer types, and that stations and reports will show. */
final class Words {
    private static final int LONGEST = 200;

    private Words() {}

    static String checked(String typed) {
        String words = typed.strip();
        if (words.isEmpty() || words.length() > LONGEST || words.chars().anyMatch(Character::isISOControl)) {
            throw Texts.of(Words.class).badInput("words.bad", LONGEST);
        }
        return words;
    }
}
