package org.cardwright.engine.selftest;

import org.cardwright.common.Message;
import org.cardwright.engine.station.Station;

/** One part of the self-test. */
interface Check {
    /**
     * Says what was found.
     *
     * @throws Refusal saying what is wrong and what to do
     */
    Message run(Station station);
}
