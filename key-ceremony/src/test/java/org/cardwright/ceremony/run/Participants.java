package org.cardwright.ceremony.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.CreateProfileKeys;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.ceremony.script.SecretSheet;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Role;
import org.cardwright.hsm.ClearKey;

/** Sample people who do as a script says, and keep their sheets. */
final class Participants {
    static final Actor OFFICER = new Actor("sample-leader0", Set.of(Role.OFFICER));
    static final Actor WITNESS = new Actor("sample-witness0", Set.of(Role.AUDITOR));
    static final Quorum TWO_OF_THREE = new Quorum(2, 3);
    static final CeremonyPlan CREATE = new CreateProfileKeys("sample", Exportability.ANY, TWO_OF_THREE);

    /** By the number of the seat. */
    final Map<Integer, String> shares = new HashMap<>();

    final Map<Integer, List<String>> components = new HashMap<>();
    final List<String> everySecret = new ArrayList<>();

    static Actor person(Seat seat) {
        return new Actor("sample-" + seat.part().name().toLowerCase(Locale.ROOT) + seat.number(), Set.of(seat.role()));
    }

    static Ceremony begin(CeremonyArchive archive, CeremonyPlan plan) {
        return new CheckedPlan(archive, plan, Locale.ENGLISH).begin(OFFICER);
    }

    static Typed typed(String secret, String proof) {
        return new Typed(secret.toCharArray(), proof.toCharArray());
    }

    CeremonyRecord hold(CeremonyArchive archive, CeremonyPlan plan) {
        return finish(begin(archive, plan));
    }

    CeremonyRecord finish(Ceremony ceremony) {
        while (!ceremony.isOver()) {
            step(ceremony);
        }
        return ceremony.record().orElseThrow();
    }

    /** Stops at the next step of this kind, with its person signed in. */
    Ceremony until(Ceremony ceremony, ScriptStep.Kind kind) {
        while (ceremony.step().kind() != kind) {
            step(ceremony);
        }
        ceremony.signIn(person(ceremony.step().seat()));
        return ceremony;
    }

    void step(Ceremony ceremony) {
        int seat = ceremony.step().seat().number();
        if (ceremony.needsSignIn()) {
            ceremony.signIn(person(ceremony.step().seat()));
        }
        switch (ceremony.step().kind()) {
            case CONFIRM -> ceremony.confirm();
            case TAKE_SHEET -> {
                keep(seat, ceremony.show("bag " + ceremony.number()));
                ceremony.confirm();
            }
            case TYPE_BACK -> ceremony.enter(typed(everySecret.get(everySecret.size() - 1), ""), "");
            case TYPE_SHARE -> ceremony.enter(typed(shares.get(seat), ""), "");
            case TYPE_COMPONENT ->
                ceremony.enter(
                        typed(components.get(seat).get(0), components.get(seat).get(1)), "");
            case TYPE_SECTOR_KEY -> ceremony.enter(typed("a0:a1:a2:a3:a4:a5", "A0A1A2A3A4A5"), "");
            case TYPE_PIN -> ceremony.enter(typed("pin-of-seat-" + seat, "pin-of-seat-" + seat), "");
        }
    }

    void bring(int seat, ClearKey component) {
        components.put(
                seat,
                List.of(
                        Bytes.hex(component.material().expose()),
                        component.checkValue().value().toString()));
    }

    private void keep(int seat, SecretSheet sheet) {
        String secret = sheet.characters().toString();
        everySecret.add(secret);
        if (secret.startsWith("MS1")) {
            shares.put(seat, secret);
        } else {
            String checkValue = sheet.lines().stream()
                    .filter(line -> line.label().toString().equals("Check value"))
                    .map(line -> line.value().toString().substring(0, 6))
                    .findFirst()
                    .orElseThrow();
            components.put(seat, List.of(secret, checkValue));
        }
    }
}
