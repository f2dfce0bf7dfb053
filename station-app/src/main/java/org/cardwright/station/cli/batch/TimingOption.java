package org.cardwright.station.cli.batch;

import org.cardwright.simulator.field.Timing;
import picocli.CommandLine.Option;

/** The {@code --timing} option, as a mixin. */
public final class TimingOption {
    @Option(
            names = "--timing",
            paramLabel = "none|field",
            description = "With field, simulated exchanges take their modelled time. Default: none.")
    private Timing timing = Timing.NONE;

    public Timing timing() {
        return timing;
    }
}
