package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Role;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.testing.SoftHsm;

/** Plays every seat of a ceremony. In production the seats go to {@link SamplePeople}. */
abstract class CeremonyDriver extends WindowDriver {
    /** What each custodian has on paper, by the number of their seat. */
    final Map<Integer, String> shares = new HashMap<>();

    /** Each component with its check value, in the order in which they were handed out. */
    private final Queue<List<String>> components = new ArrayDeque<>();

    private String lastSheet;
    private int envelopes;

    Ceremony begin() {
        press("#script-begin");
        find("#room-confirm");
        return Ceremonies.of(station()).current().orElseThrow();
    }

    void reach(Ceremony ceremony, ScriptStep.Kind kind) {
        while (!ceremony.isOver() && ceremony.step().kind() != kind) {
            step(ceremony);
        }
        signIn(ceremony);
    }

    void finish(Ceremony ceremony) {
        while (!ceremony.isOver()) {
            step(ceremony);
        }
        waitForText("Completed.");
    }

    void step(Ceremony ceremony) {
        int number = ceremony.number();
        Seat seat = ceremony.step().seat();
        signIn(ceremony);
        switch (ceremony.step().kind()) {
            case TAKE_SHEET -> takeSheet(seat);
            case TYPE_BACK -> type(lastSheet);
            case TYPE_SHARE -> type(shares.get(seat.part() == Seat.Part.OUTGOING ? shares.size() : seat.number()));
            case TYPE_COMPONENT -> {
                List<String> component = components.remove();
                fill("#type-checkValue", component.get(1));
                type(component.get(0));
            }
            case TYPE_PIN -> {
                String pin = seat.equals(Seat.LEADER) ? SoftHsm.PIN : SoftHsm.OFFICER_PIN;
                fill("#type-pin", pin);
                fill("#type-again", pin);
                press("#type-accept");
            }
            case TYPE_SECTOR_KEY -> {
                fill("#type-sectorKey", "5A4B3C2D1E0F");
                fill("#type-again", "5A4B3C2D1E0F");
                press("#type-accept");
            }
            case CONFIRM -> press("#room-confirm");
        }
        settle();
        assertThat(ceremony.isOver() || ceremony.number() == number + 1)
                .as(this::shownText)
                .isTrue();
    }

    /** Shows this turn's sheet, if it is not on show, and reads it. */
    String reveal() {
        if (isOffered("#sheet-show")) {
            fill("#sheet-envelope", "SAMPLE-" + ++envelopes);
            press("#sheet-show");
        }
        Node first = find(".secret-group");
        return fromFx(() -> ((GridPane) first.getParent().getParent())
                .getChildren().stream()
                        .map(group -> ((Label) group.lookup(".secret-group")).getText())
                        .collect(Collectors.joining(" ")));
    }

    void signIn(Ceremony ceremony) {
        if (!ceremony.needsSignIn()) {
            return;
        }
        assertThat(shownText().replaceAll("\\s", "")).doesNotContain("MS1");
        if (!ceremony.script().rehearsal()) {
            Seat seat = ceremony.step().seat();
            String newcomer =
                    seat.equals(Seat.WITNESS) ? SamplePeople.name(Role.AUDITOR) : SamplePeople.custodian(seat.number());
            fill("#signIn-name", ceremony.nameAt(seat).orElse(newcomer));
            fill("#signIn-password", SamplePeople.PASSWORD);
        }
        press("#room-signIn");
        settle();
    }

    private void takeSheet(Seat seat) {
        lastSheet = reveal();
        if (lastSheet.startsWith("MS1")) {
            shares.put(seat.number(), lastSheet);
        } else {
            Matcher checkValue =
                    Pattern.compile("(?m)^\\p{XDigit}+(?= \\(cmac)").matcher(shownText());
            assertThat(checkValue.find()).as(this::shownText).isTrue();
            components.add(List.of(lastSheet, checkValue.group()));
        }
        press("#sheet-done");
    }

    private void type(String secret) {
        fill("#type-secret", secret);
        press("#type-accept");
    }
}
