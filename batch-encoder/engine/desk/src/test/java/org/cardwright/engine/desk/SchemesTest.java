package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.issuing.IssueColumns;
import org.cardwright.engine.tokens.TescTokens;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemesTest {
    private static Counter counter;

    @BeforeAll
    static void open(@TempDir Path folder) {
        counter = new Counter(folder, "apolopay");
    }

    @AfterAll
    static void close() {
        counter.close();
    }

    @ParameterizedTest
    @MethodSource("org.cardwright.engine.desk.Desk#profiles")
    void aSchemeHasRulesForExactlyWhatItDeclares(String name) throws NoSuchMethodException {
        Profile profile = Profiles.builtIn(name);
        Schemes.Bound scheme =
                new Schemes(counter.station()).bind(Schemes.find(profile).orElseThrow(), profile.rehearsal());
        Capabilities declared = scheme.capabilities();

        assertThat(overrides(scheme.rules(), "rebuild", Draft.class, Snapshot.class, OptionalLong.class))
                .isEqualTo(declared.actions().contains(Action.REPLACE));
        assertThat(overrides(scheme.rules(), "undo", Draft.class, Operation.class))
                .isEqualTo(declared.actions().contains(Action.UNDO));
        assertThat(overrides(scheme.rules(), "apply", Draft.class, ListEntry.class))
                .isEqualTo(!declared.lists().isEmpty());
        assertThat(scheme.rules().lists()).isEqualTo(declared.lists());
    }

    @Test
    void everyListOfSchemesFollowsFromTheDeclarations() {
        assertThat(counter.desk().servedProfiles())
                .containsExactly("jalisco", "quito", "apolopay", "tesc-classic", "tesc-desfire");
        assertThat(Desk.profiles().stream().filter(IssueColumns::offeredFor)).containsExactly("jalisco", "quito");
        assertThat(TescTokens.PROFILES).containsExactly("tesc-classic", "tesc-desfire");
        assertThat(Outbox.profiles())
                .containsExactly("jalisco", "quito")
                .allSatisfy(name -> assertThat(new String(Outbox.schema(name), StandardCharsets.UTF_8))
                        .contains("urn:cardwright:events:" + name));
    }

    @Test
    void whatASchemeDoesNotDeclareIsRefusedByName() {
        assertThatThrownBy(() -> counter.perform(counter.fresh(), Action.BLOCK))
                .hasMessageContaining("The scheme apolopay does not have this action");
        assertThatThrownBy(() -> new Outbox(counter.station(), "apolopay")).hasMessageContaining("no event files");
        assertThatThrownBy(() -> new FactoryDesk(counter.station(), Counter.AGENT, counter.bound()))
                .hasMessageContaining("does not issue cards of apolopay");
        assertThatThrownBy(() -> new Schemes(counter.station()).namedOrFamily("elsewhere"))
                .hasMessageContaining("does not serve the profile elsewhere");
    }

    private static boolean overrides(DeskRules rules, String method, Class<?>... parameters)
            throws NoSuchMethodException {
        return rules.getClass().getMethod(method, parameters).getDeclaringClass() != DeskRules.class;
    }
}
