package org.cardwright.ceremony.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;

/** A ceremony's steps, fixed before it begins. They are numbered from 1. */
public record Script(Message title, boolean rehearsal, List<ScriptStep> steps) {
    private static final Texts TEXTS = Texts.of(Script.class);

    public Script {
        steps = List.copyOf(steps);
    }

    public List<Seat> seats() {
        return steps.stream().map(ScriptStep::seat).distinct().toList();
    }

    /** With room for names, initials and times. */
    public Pdf pdf(Locale language) {
        List<List<Object>> rows = new ArrayList<>();
        for (ScriptStep step : steps) {
            rows.add(List.of(rows.size() + 1, step.seat().title(), step.text(), "", ""));
        }
        return new Pdf(TEXTS.get("script.title"), language)
                .rehearsal(rehearsal)
                .heading(title)
                .paragraph(TEXTS.get("script.rules"))
                .table(
                        List.of(TEXTS.get("script.seat"), TEXTS.get("script.role"), TEXTS.get("script.name")),
                        seats().stream()
                                .map(seat -> List.of(seat.title(), seat.role().title(), ""))
                                .toList())
                .heading(TEXTS.get("script.steps"))
                .table(
                        List.of(
                                TEXTS.get("script.number"),
                                TEXTS.get("script.seat"),
                                TEXTS.get("script.step"),
                                TEXTS.get("script.initials"),
                                TEXTS.get("script.time")),
                        rows);
    }
}
