package org.cardwright.ceremony.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.hsm.pkcs11.Tokens;

/** Gives a blank token its label, and its two PINs from two people. */
public record SetUpToken(Path library, String label) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(SetUpToken.class);

    @Override
    public String kind() {
        return "token";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.token", label);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        Tokens.PinLengths lengths = Tokens.checkBlank(library, label);
        List<char[]> pins = new ArrayList<>();
        bench.atClose(() -> bench.note(TEXTS.get(
                "note.token",
                Tokens.initialise(library, label, pins.get(0), pins.get(1)).title())));
        return List.of(
                pin(bench, Seat.custodian(1), TEXTS.get("step.officerPin"), lengths, pins),
                pin(bench, Seat.LEADER, TEXTS.get("step.userPin"), lengths, pins));
    }

    private static PlanStep pin(
            Workbench bench, Seat seat, Message text, Tokens.PinLengths lengths, List<char[]> pins) {
        return new PlanStep.TypeIn(
                new ScriptStep(seat, text, ScriptStep.Kind.TYPE_PIN, 0),
                typed -> {
                    lengths.require(typed.secret());
                    if (!Arrays.equals(typed.secret(), typed.proof())) {
                        throw TEXTS.badInput("pin.differs");
                    }
                },
                (person, typed) -> {
                    pins.add(bench.keep(typed.secret().clone()));
                    bench.inMemory(TEXTS.get("memory.pin"));
                });
    }
}
