package org.cardwright.engine.desk.model;

/**
 * One line of a list, for the card at hand.
 *
 * @param product the registrar's id; zero in the LAM
 * @param number the action's number, or for a renewal its last day, counted from 1970
 * @param argument the LAM's action code or a load's amount; otherwise zero
 */
public record ListEntry(ListKind kind, long product, long number, long argument) {
    public static final int REACTIVATE = 1;
    public static final int DEACTIVATE = 2;
    public static final int BLOCK = 3;
}
