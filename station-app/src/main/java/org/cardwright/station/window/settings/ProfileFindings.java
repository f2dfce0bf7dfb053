package org.cardwright.station.window.settings;

import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.cardwright.common.Texts;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.ProfileCheck;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;

/** What the profile check found, each with its line. */
final class ProfileFindings {
    private static final Texts TEXTS = Texts.of(ProfileFindings.class);
    private static final int LIST_HEIGHT = 340;

    private ProfileFindings() {}

    /** The full check under this home's parameters. It takes a moment, so run it in the background. */
    static ProfileCheck check(Station station, String source) {
        return Profiles.check(source, station.home().settings()::parametersOf);
    }

    static Node of(ProfileCheck check) {
        VBox lines = new VBox(8);
        for (Finding finding : check.findings()) {
            lines.getChildren()
                    .add(Banner.of(
                            tone(finding.severity()),
                            TEXTS.get("profiles.finding", finding.line(), finding.message())));
        }
        ScrollPane list = Ui.scroll(lines);
        list.setPrefHeight(LIST_HEIGHT);
        return Ui.column(
                Ui.row(
                        check.profile().isPresent()
                                ? Ui.badge(Tone.GOOD, TEXTS.get("profiles.usable"))
                                : Ui.badge(Tone.BAD, TEXTS.get("profiles.mistaken"))),
                list);
    }

    private static Tone tone(Finding.Severity severity) {
        return switch (severity) {
            case ERROR -> Tone.BAD;
            case WARNING -> Tone.WARNING;
            case NOTE -> Tone.INFO;
        };
    }
}
