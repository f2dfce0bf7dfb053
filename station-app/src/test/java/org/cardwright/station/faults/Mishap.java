package org.cardwright.station.faults;

/** What can befall one visit of one card. */
enum Mishap {
    PULLED_BEFORE,
    PULLED_AFTER,
    /** Pulled, and not brought back while the campaign lasts. */
    CARRIED_OFF,
    ANSWER_LOST,
    /** One bit of the answer changes, anywhere in it. */
    ANSWER_GARBLED,
    /** The answer's data lose their end. */
    ANSWER_CUT,
    /** The exchange fails, and the next card of the batch lies there instead. */
    SWAPPED,
    /** A blank from outside the batch answers from here on, and the reader says nothing of it. */
    SWAPPED_UNSEEN,
    READER_UNPLUGGED
}
