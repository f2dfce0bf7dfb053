package org.cardwright.engine.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.grants.SampleScheme.FIRST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ARTESP's toll purse, whose keys and data come from an authority and a credit manager. */
class TwoAuthorizersTest {
    private static final Profile ARTESP = Profiles.builtIn("artesp");

    private static SampleScheme authority;
    private static SampleScheme creditManager;

    @TempDir
    Path folder;

    private final BatchRequest batch = SampleScheme.order(ARTESP, 3, true);
    private Rehearsal factory;
    private String id;

    @BeforeAll
    static void serve(@TempDir Path shared) {
        authority = new SampleScheme(shared, Authorizer.AUTHORITY).serve();
        creditManager = new SampleScheme(shared, Authorizer.CREDIT_MANAGER).serve();
    }

    @AfterAll
    static void stop() {
        authority.close();
        creditManager.close();
    }

    @BeforeEach
    void ask() {
        factory = new Rehearsal(folder.resolve("factory"));
        SampleScheme.destroyMasterKeys(factory.station(), ARTESP);
        authority.enrol(factory.station(), "amqps", true);
        creditManager.enrol(factory.station(), "wss", true);
        id = authority.ask(factory.station(), batch).get(0).grant().id();
    }

    @AfterEach
    void close() {
        factory.close();
    }

    private void giveAccounts(UnaryOperator<String> change) throws IOException {
        String rows = batch.order()
                .rows()
                .map(row -> "%s;%s;CONTA%s%n".formatted(row.uid().orElseThrow(), row.serial(), row.serial()))
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("accounts.csv"), change.apply("UID;Serial;Conta\n" + rows));
        new OfficerFiles(creditManager.authority()).amendCards(FIRST, id, file, Progress.NONE);
    }

    @Test
    void eachSendsItsOwnKeysAndNeitherTheDataNorTheMapRestsAnywhere() throws IOException {
        Profile map = Profiles.parse(ARTESP.source().replace("IdentificadorConta", "ContaDoMapaNovo"), "map");
        authority.authority().approvals().amendMap(FIRST, id, map);
        authority.approve(id);
        assertThatThrownBy(() -> factory.run(batch)).hasMessageStartingWith("From the credit manager: Request " + id);
        giveAccounts(UnaryOperator.identity());
        creditManager.approve(id);

        try (Line line = factory.start(batch)) {
            assertThat(line.profile().profile().digest()).isEqualTo(map.digest());
        }
        assertThat(factory.run(batch).counts().encoded()).isEqualTo(3);

        OrderRow row = batch.order().row(1);
        String account = "CONTA" + row.serial();
        Uid uid = row.uid().orElseThrow();
        authority.station().simulatedCards().put(factory.card(uid));
        assertThat(new Rehearsal(authority.station())
                        .read(uid)
                        .view()
                        .field("IdentificadorConta")
                        .orElseThrow()
                        .text())
                .isEqualTo(account);
        assertThat(List.of(authority.counts(id), creditManager.counts(id))).containsOnly(new Counts(3, 3, 0, 0, 0));
        for (Station home : List.of(factory.station(), authority.station(), creditManager.station())) {
            assertThat(SampleScheme.contentOf(home.home())).doesNotContain(account, "CONTADOMAPANOVO");
        }
    }

    @Test
    void aDifferenceBetweenTheirListsIsRefused() throws IOException {
        OrderRow row = batch.order().row(2);
        giveAccounts(list -> list.replace(row.uid().orElseThrow().toString(), "04FFFFFFFFFFFA"));
        authority.approve(id);
        creditManager.approve(id);

        assertThatThrownBy(() -> factory.run(batch))
                .hasMessageContainingAll("list of the credit manager differs", "at serial " + row.serial());
    }

    @Test
    void theStationsSamCanEncipherTheMacs() {
        authority.enrol(factory.station(), "amqps", true, "artesp-sam-station");
        Links links = Links.of(factory.station());

        assertThat(links.test(Authorizer.AUTHORITY).lastContact()).isPresent();

        assertThat(AttachedSam.allIn(factory.station().home())).hasSize(1);
    }
}
