package org.cardwright.simulator.card;

/** The simulator cannot do what was asked. The message, in English, names the cause and the remedy. */
public final class SimulatorException extends RuntimeException {
    public SimulatorException(String message) {
        super(message);
    }

    public SimulatorException(String message, Throwable cause) {
        super(message, cause);
    }
}
