package org.cardwright.engine.order;

import java.util.List;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** An order is refused whole. The message lists its first few problems, a line each. */
public final class OrderRefusal extends Refusal {
    private static final Texts TEXTS = Texts.of(OrderRefusal.class);
    private static final int IN_MESSAGE = 10;

    private final transient List<Problem> problems;

    OrderRefusal(String order, List<Problem> problems, boolean complete) {
        super(Kind.BAD_INPUT, describe(order, problems, complete));
        this.problems = List.copyOf(problems);
    }

    /** By row, and at most {@value Problems#MAX}. */
    public List<Problem> problems() {
        return problems;
    }

    /** The problems that the message leaves out. */
    public List<Problem> furtherProblems() {
        return problems.subList(Math.min(IN_MESSAGE, problems.size()), problems.size());
    }

    private static Message describe(String order, List<Problem> problems, boolean complete) {
        Message message = complete
                ? TEXTS.get("refused", order, problems.size())
                : TEXTS.get("refused.many", order, problems.size());
        for (Problem problem : problems.subList(0, Math.min(IN_MESSAGE, problems.size()))) {
            message = TEXTS.get("lines", message, problem.message());
        }
        return message;
    }
}
