package org.cardwright.ceremony.plan;

import org.cardwright.ceremony.script.Seat;

/**
 * The people who bring or take a key's components.
 *
 * @param custodians true if they are the backup's own custodians, each in one seat for both tasks
 */
public record ComponentHolders(int count, boolean custodians) {
    Seat seat(int number) {
        return new Seat(custodians ? Seat.Part.CUSTODIAN : Seat.Part.HOLDER, number);
    }
}
