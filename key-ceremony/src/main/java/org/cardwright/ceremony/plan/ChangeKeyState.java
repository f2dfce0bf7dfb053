package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;

/** Activates a key, puts it back in service, retires it, or destroys one that is retired. */
public record ChangeKeyState(KeyId id, KeyState wanted) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ChangeKeyState.class);

    @Override
    public String kind() {
        return switch (wanted) {
            case ACTIVE -> "activate";
            case SERVICE -> "reinstate";
            case RETIRED -> "retire";
            case DESTROYED -> "destroy";
        };
    }

    @Override
    public Message title() {
        return TEXTS.get("title." + kind(), id);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        KeyRecord record = bench.inventory().require(id);
        if (record.origin() == KeyOrigin.STATION) {
            throw TEXTS.badInput("key.stationOwn", id.label());
        }
        boolean allowed =
                switch (wanted) {
                    case ACTIVE -> record.state() == KeyState.SERVICE;
                    case SERVICE, DESTROYED -> record.state() == KeyState.RETIRED;
                    case RETIRED -> record.state().usable();
                };
        if (!allowed) {
            throw TEXTS.badInput("state.notFrom", id, record.state().title(), wanted.title());
        }
        if (wanted == KeyState.ACTIVE) {
            bench.inventory().requireUsable(id);
        }
        List<KeyRecord> versions = bench.inventory().versionsOf(id.label());
        // With no active version a profile would fall back on its first, so one in service always has an active one
        // beside it.
        if (record.state() == KeyState.ACTIVE && versions.stream().anyMatch(key -> key.state() == KeyState.SERVICE)) {
            throw TEXTS.badInput("state.othersInService", id);
        }
        KeyState next = wanted == KeyState.SERVICE
                        && bench.inventory().active(id.label()).isEmpty()
                ? KeyState.ACTIVE
                : wanted;
        List<PlanStep> steps = new ArrayList<>();
        if (wanted == KeyState.DESTROYED && bench.register().backsUp(id)) {
            // It takes the custodians to bring a key into the backup, and so to take one out.
            steps.addAll(new Custody(bench).open());
        }
        steps.add(PlanStep.Work.leader(TEXTS.get("step." + kind(), id, record.checkValue()), () -> {
            versions.forEach(version -> bench.change(register -> register.with(version)));
            bench.change(register -> register.with(record.in(next)));
            bench.report(id, TEXTS.get("key.was", record.state().title()));
        }));
        return steps;
    }
}
