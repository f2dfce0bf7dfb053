package org.cardwright.engine.desk.interoperable;

/**
 * Where a card keeps a product.
 *
 * @param pointer what its events and the product list refer to it by
 */
public record Seat(int pointer, String contract, String service, String value) {}
