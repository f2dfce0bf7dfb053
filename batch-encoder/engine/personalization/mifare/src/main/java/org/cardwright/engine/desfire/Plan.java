package org.cardwright.engine.desfire;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.engine.encoding.Rejection;

/** The writes that a card still needs. An empty plan is what it means for a card to equal its image. */
final class Plan {
    /** One write, with whatever selection and authentication it needs first. */
    interface Action {
        void perform(DesfireSession session) throws CardException, Rejection;
    }

    private record Step(Message subject, Action action) {}

    private final List<Step> steps = new ArrayList<>();
    private final Deque<Step> irreversible = new ArrayDeque<>();

    /** The subject names what the step sets, for when a read-back finds that it is still wanting. */
    void add(Message subject, Action action) {
        steps.add(new Step(subject, action));
    }

    /** Irreversible steps run after all others and in reverse, so that the card level, planned first, freezes last. */
    void addIrreversible(Message subject, Action action) {
        irreversible.addFirst(new Step(subject, action));
    }

    boolean isEmpty() {
        return steps.isEmpty() && irreversible.isEmpty();
    }

    Optional<Message> firstSubject() {
        return all().stream().findFirst().map(Step::subject);
    }

    void run(DesfireSession session) throws CardException, Rejection {
        for (Step step : all()) {
            step.action.perform(session);
        }
    }

    private List<Step> all() {
        List<Step> all = new ArrayList<>(steps);
        all.addAll(irreversible);
        return all;
    }
}
