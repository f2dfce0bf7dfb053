package org.cardwright.authority.transport;

/** The names of an authority's queues. */
public record Queues(String authority) {
    /** Every station sends here, and every process of the authority reads from here. */
    public String requests() {
        return "cardwright." + authority + ".requests";
    }

    public String repliesTo(String station) {
        return "cardwright." + authority + ".station." + station;
    }
}
