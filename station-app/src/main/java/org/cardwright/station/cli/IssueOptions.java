package org.cardwright.station.cli;

import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.engine.issuing.IssueColumns;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.profiles.BoundProfile;
import picocli.CommandLine.Option;

/** Whether an order's cards are also issued. Declare it as a {@code @Mixin}. */
public final class IssueOptions {
    @Option(
            names = "--issue",
            description =
                    "The cards are also issued, with the order's holder columns: name, document, birth, category, until, product, load (cents) or balance.")
    private boolean issue;

    @Option(
            names = "--load",
            paramLabel = "N",
            description = "With --issue: the cents for each card whose row gives no amount.")
    private long load;

    public OrderRules rules(BoundProfile profile) {
        if (!issue && load != 0) {
            throw new Refusal(
                    Refusal.Kind.BAD_INPUT, Message.verbatim("Only an issued card takes a load. Add --issue."));
        }
        return issue ? IssueColumns.rules(profile, load) : OrderRules.of(profile);
    }
}
