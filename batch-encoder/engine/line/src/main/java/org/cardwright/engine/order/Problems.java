package org.cardwright.engine.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cardwright.common.Message;

/** Gathers an order's problems, so that one round of corrections is enough, and gives up at {@value #MAX}. */
final class Problems {
    static final int MAX = 200;

    private final String order;
    private final List<Problem> found = new ArrayList<>();

    Problems(String order) {
        this.order = order;
    }

    void add(int row, String column, Message cause) {
        found.add(new Problem(row, column, cause));
        if (found.size() == MAX) {
            refuseIfAny();
        }
    }

    void refuseIfAny() {
        if (!found.isEmpty()) {
            found.sort(Comparator.comparingInt(Problem::row));
            throw new OrderRefusal(order, found, found.size() < MAX);
        }
    }
}
