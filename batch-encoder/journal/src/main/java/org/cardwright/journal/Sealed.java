package org.cardwright.journal;

import org.cardwright.common.Bytes;

/** A seal as a report quotes it: the number of its line in the journal, and that line's hash. */
public record Sealed(long line, Bytes hash) {}
