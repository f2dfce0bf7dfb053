package org.cardwright.station.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardwright.station.window.SamplePeople.PASSWORD;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.Operators;
import org.cardwright.engine.administration.ProductionSetUp;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountCommandsTest {
    private static final Secret SECRET = Secret.ofChars(CharBuffer.wrap(PASSWORD));
    private static final Enrolment ADMINISTRATOR = Enrolment.of("sample-admin", Set.of(Role.ADMINISTRATOR), SECRET);
    private static final String PASSWORDS = (PASSWORD + "\n").repeat(3);

    @TempDir
    static Path folder;

    private static Cli cli;

    @BeforeAll
    static void setUpProduction() throws IOException {
        cli = new Cli(folder.resolve("home"));
        Enrolment officer = enrolment("sample-officer", Role.OFFICER);
        try (Station station = new ProductionSetUp(ADMINISTRATOR, officer, null).create(cli.home(), SECRET)) {
            Agreement both = new Agreement(
                    ADMINISTRATOR.account().actor(), officer.account().actor());
            new Operators(station).add(both, enrolment("sample-officer-2", Role.OFFICER));
            new Operators(station).add(both, enrolment("sample-auditor", Role.AUDITOR));
            new Operators(station).add(both, enrolment("sample-forgetful", Role.ADMINISTRATOR));
            new Operators(station).add(both, enrolment("sample-edited", Role.OPERATOR));
        }
        new Accounts(cli.home())
                .store(List.of(enrolment("added-officer", Role.OFFICER), enrolment("added-admin", Role.ADMINISTRATOR)));
        Files.createFile(folder.resolve("empty"));
    }

    private static Enrolment enrolment(String name, Role role) {
        return new Enrolment(new Account(name, Set.of(role), true), ADMINISTRATOR.password());
    }

    private static Cli.Result run(String input, String words) {
        return cli.runWithInput(
                input,
                List.of(words.split(" ")).stream()
                        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "machine add sample-press --user sample-admin --second added-officer",
                "authority init --user added-officer",
                "authority station add ST00000000000A --name Sample --keys-by-grant --offline --out @enrolment --user added-officer",
                "authority serve --user added-officer",
                "desk lists import @empty --profile jalisco --list lam --user added-officer",
                "backup @backup.zip --user added-admin",
                "log --user added-admin",
                "operator recover sample-admin --user sample-officer --second added-officer --auditor sample-auditor"
            })
    void anAccountAddedByHandCanDoNothing(String command) {
        assertThat(run(PASSWORDS, command).exits(3).err()).contains("is not as the journal has it");
    }

    @Test
    void aChangeToAnAccountApprovesNoOtherPartThatWasEditedByHand() {
        String both = " --user sample-admin --second sample-officer";
        Accounts file = new Accounts(cli.home());
        Enrolment promoted = enrolment("sample-edited", Role.OFFICER);

        file.store(List.of(promoted));
        assertThat(run(PASSWORDS, "operator disable sample-edited" + both).ok().out())
                .contains("sample-edited: operator, disabled");

        file.store(List.of(promoted));
        assertThat(run(PASSWORDS, "operator roles sample-edited auditor" + both)
                        .ok()
                        .out())
                .contains("sample-edited: auditor, disabled");

        file.store(List.of(promoted));
        run(PASSWORDS, "operator enable sample-edited" + both).ok();
        assertThat(file.named("sample-edited")).isEqualTo(new Account("sample-edited", Set.of(Role.AUDITOR), true));
        run(PASSWORDS, "operator list --user sample-edited").ok();
    }

    @Test
    void twoOfficersAndAnAuditorReplaceAnAdministratorsPassword() throws IOException {
        String fresh = "other sample words\n";
        run(fresh, "operator list --user sample-forgetful").exits(3);

        run(
                        PASSWORDS + fresh,
                        "operator recover sample-forgetful --user sample-officer --second sample-officer-2 --auditor sample-auditor")
                .ok();

        run(fresh, "backup @recovered.zip --user sample-forgetful").ok();
        run(PASSWORDS, "operator list --user sample-forgetful").exits(3);
        assertThat(Files.readString(cli.home().resolve("journal/journal.log")))
                .contains("\"type\":\"operator.recovered\",\"actor\":\"sample-officer\",\"fields\":{\"approver\":"
                        + "\"sample-officer-2\",\"auditor\":\"sample-auditor\",\"name\":\"sample-forgetful\"}");
    }
}
