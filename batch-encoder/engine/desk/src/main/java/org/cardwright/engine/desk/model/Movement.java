package org.cardwright.engine.desk.model;

/**
 * A change of one product's value, as a receipt and the journal show it.
 *
 * @param sequence the number of the card's event that records it, where the scheme numbers them
 */
public record Movement(String product, Quantity amount, long balanceAfter, long sequence) {}
