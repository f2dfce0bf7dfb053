package org.cardwright.station.window;

import java.io.IOException;
import java.nio.file.Files;
import javafx.scene.control.TableView;
import org.cardwright.common.Role;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.library.Profiles;

/** The steps that the people of any production station take in its window. */
abstract class ProductionDriver extends CeremonyDriver {
    static final String ADMINISTRATOR = SamplePeople.name(Role.ADMINISTRATOR);
    static final String OFFICER = SamplePeople.name(Role.OFFICER);

    void become(String name) {
        signInAs(name, SamplePeople.PASSWORD);
    }

    void agreeAs(String name) {
        signInDialog(name, SamplePeople.PASSWORD);
    }

    /** Answers a step of the first start that asks for a person. */
    void person(String name, String passwordAgain) {
        fill("#person-name", name);
        fill("#password-new", SamplePeople.PASSWORD);
        fill("#password-new-again", passwordAgain);
        press("#step-next");
        settle();
    }

    /** Types an example for each parameter that has no default. */
    void enterParameters(String profile) {
        choose("#profiles-profile", profile);
        for (Parameter parameter : Profiles.builtIn(profile).parameters()) {
            if (parameter.isUnset() && parameter.example().isPresent()) {
                fill("#parameter-" + parameter.name(), parameter.example().orElseThrow());
            }
        }
    }

    void confineFiles() {
        go("settings");
        press("#settings-station");
        fill("#lockDown-import", files.toString());
        fill("#lockDown-export", files.toString());
        press("#lockDown-save");
        settle();
    }

    void chooseOrder(String profile, String name, String content) throws IOException {
        Files.writeString(files.resolve(name), content);
        go("line");
        choose("#order-profile", profile);
        press("#order-choose");
        pickFile(name);
        find("#line-start");
    }

    /** As the first officer, and then as the second beside them. */
    void approveWaitingGrant() {
        go("grants");
        press("#grants-requests");
        settle();
        TableView<?> requests = find(".tab-content-area .table-view");
        onFx(() -> requests.getSelectionModel().selectFirst());
        press("#decide-approve");
        press("#dialog-accept");
        press("#decide-second");
        agreeAs(SamplePeople.SECOND_OFFICER);
        find("#decide-revoke");
    }
}
