package org.cardwright.station.faults;

/** What can befall the whole station. It strikes in the middle of a card's visit, while the other readers work. */
enum Upset {
    KILLED,
    DISK_FULL,
    KILLED_ON_A_FULL_DISK,
    TOKEN_RESTARTED,
    AUTHORITY_RESTARTED,
    CLOCK_AHEAD,
    CLOCK_BEHIND
}
