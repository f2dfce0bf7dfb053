package org.cardwright.hsm;

import org.cardwright.common.keys.KeyAlgorithm;

/** A key that another program put on a token, under the label that it has there. */
public record ForeignKey(String label, KeyAlgorithm algorithm) {}
