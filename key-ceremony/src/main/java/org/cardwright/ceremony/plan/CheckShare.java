package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** One custodian learns that their share is still whole. No quorum meets, and the backup stays shut. */
public record CheckShare() implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(CheckShare.class);

    @Override
    public String kind() {
        return "check-share";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.checkShare");
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        return List.of(
                new Custody(bench).present(Seat.custodian(1), bench.register().requireBackup(), new ArrayList<>()));
    }
}
