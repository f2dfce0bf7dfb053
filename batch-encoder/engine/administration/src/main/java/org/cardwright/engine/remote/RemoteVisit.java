package org.cardwright.engine.remote;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * One card on a machine's head. The line's thread sends commands into it, and the machine's requests take them out.
 * Each instruction has a number, so a request that is repeated gets the same instruction and changes nothing.
 */
final class RemoteVisit implements CardLink {
    private static final Texts TEXTS = Texts.of(RemoteVisit.class);

    private final String id;
    private final byte[] atr;
    private final Duration silence;
    private Instruction instruction = new Instruction.Wait();
    private int issued;
    private byte @Nullable [] answer;
    private boolean gone;
    private boolean resetDue;

    /** The request that waits for the next instruction. */
    private @Nullable Consumer<Instruction> asking;

    private boolean askedBeforeTick;

    RemoteVisit(String id, byte[] atr, Duration silence) {
        this.id = id;
        this.atr = atr.clone();
        this.silence = silence;
    }

    String id() {
        return id;
    }

    @Override
    public byte[] atr() {
        return atr.clone();
    }

    @Override
    public synchronized byte[] transmit(byte[] command) throws CardLostException {
        if (resetDue) {
            resetDue = false;
            var unused = relay(new Instruction.Reset(issued + 1));
        }
        return relay(new Instruction.Transmit(issued + 1, Bytes.of(command)));
    }

    @Override
    public synchronized void reset() {
        resetDue = true;
    }

    /**
     * Takes the head's answer to a step, and passes on the instruction that follows it as soon as there is one.
     *
     * @param step zero for the announcement
     * @param reply null if the card has gone
     */
    synchronized void next(int step, byte @Nullable [] reply, Consumer<Instruction> then) {
        if (!isOver() && step != issued && step != issued - 1) {
            throw TEXTS.notReady("step.unexpected", step, issued);
        }
        if (reply == null) {
            lose();
        } else if (step == issued && step > 0 && answer == null) {
            answer = reply;
            notifyAll();
        }
        if (isOver() || (!gone && issued > step)) {
            then.accept(instruction);
        } else {
            Consumer<Instruction> superseded = asking;
            asking = then;
            askedBeforeTick = false;
            if (superseded != null) {
                superseded.accept(new Instruction.Wait());
            }
        }
    }

    /** A request that sees two ticks is told to wait, so that its machine knows the station to be there. */
    synchronized void tick() {
        if (askedBeforeTick) {
            dismiss();
        } else {
            askedBeforeTick = true;
        }
    }

    synchronized void dismiss() {
        tell(new Instruction.Wait());
    }

    synchronized void lose() {
        gone = true;
        notifyAll();
    }

    /** Has the card reset before the next command. False if it has gone. */
    synchronized boolean startOver() {
        resetDue = issued > 0;
        return !gone;
    }

    /** The first verdict stands. */
    synchronized void end(Outcome outcome) {
        if (!isOver()) {
            instruction = new Instruction.Done(outcome);
            answer = null;
            notifyAll();
            tell(instruction);
        }
    }

    synchronized boolean isOver() {
        return instruction instanceof Instruction.Done;
    }

    private void tell(Instruction next) {
        Consumer<Instruction> asked = asking;
        asking = null;
        if (asked != null) {
            asked.accept(next);
        }
    }

    private byte[] relay(Instruction next) throws CardLostException {
        if (gone || isOver()) {
            throw new CardLostException();
        }
        instruction = next;
        issued++;
        answer = null;
        tell(next);
        long deadline = System.nanoTime() + silence.toNanos();
        try {
            while (answer == null && !gone && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (answer == null) {
            gone = true;
            throw new CardLostException();
        }
        return answer;
    }
}
