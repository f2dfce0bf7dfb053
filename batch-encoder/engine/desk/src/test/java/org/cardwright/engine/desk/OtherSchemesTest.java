package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.desk.Counter.AGENT;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.lists.ActionLists;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.tokens.TescTokens;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherSchemesTest {
    @TempDir
    Path folder;

    @Test
    void anApoloPayCardChangesHolderIsLoadedAndIsReplaced() {
        try (Counter counter = new Counter(folder, "apolopay")) {
            Uid old = counter.fresh();
            Holder holder = Holder.named("Otra Titular de Muestra")
                    .withPhone("5511111111")
                    .withCategory("ES", Optional.of(counter.today().plusYears(1)));
            counter.perform(old, Request.of(Action.HOLDER).withHolder(holder));
            // The front ends give a category in lower case. It is still the same one, so it keeps its last day.
            counter.perform(
                    old,
                    Request.of(Action.HOLDER)
                            .withHolder(Holder.NONE.withCategory("es", Optional.empty()))
                            .withAmount(20_000));
            counter.load(old, 100_000);
            assertThatThrownBy(() -> counter.load(old, 880_000)).hasMessageContaining("$9999.99");
            DeskView view = counter.replace(old, counter.fresh());
            assertThat(view.card().holder()).isEqualTo(holder);

            assertThat(counter.balance(view.uid())).isEqualTo(120_000);
            assertThat(counter.look(old).actions()).isEmpty();
            assertThat(counter.balance(old)).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"tesc-classic,tesc-classic", "jalisco,tesc-desfire"})
    void aTescTokenIsAddedToAPassengersCardAndRenewed(String host, String tesc) {
        try (Counter counter = new Counter(folder, host)) {
            Uid card = host.equals("jalisco") ? counter.issued(Holder.NONE, 500) : Uid.fromHex("A1B2C3D4");
            if (!host.equals("jalisco")) {
                counter.station().simulatedCards().put(SimulatedChips.blank("classic-1k", card.bytes()));
            }
            Function<Fault, Receipt> add = fault -> counter.at(
                    card,
                    fault,
                    at -> new TescTokens(counter.station())
                            .add(AGENT, at.link(), Optional.empty(), Optional.empty(), Progress.NONE));
            assertThatThrownBy(() -> add.apply(Fault.pulledAfter(25))).hasMessageContaining("again");
            assertThat(add.apply(Fault.NONE).operation().serial()).isEqualTo(new Serial(1));
            assertThatThrownBy(() -> add.apply(Fault.NONE)).hasMessageContaining("already");

            LocalDate until = counter.today().plusYears(8);
            DeskView view = counter.at(
                    card,
                    Fault.NONE,
                    at -> counter.desk()
                            .perform(
                                    AGENT,
                                    new Presented(at.link(), Optional.of("tesc"), Optional.empty()),
                                    Request.of(Action.RENEW).withUntil(until)));
            assertThat(view.profile()).isEqualTo(tesc);
            assertThat(view.card().until()).contains(until);
            assertThat(Stream.of("mac check", "signature check")
                            .map(name -> counter.line()
                                    .read(card)
                                    .view()
                                    .field(name)
                                    .orElseThrow()
                                    .text()))
                    .containsExactly("valid", "valid");
        }
    }

    @Test
    void holderDataIsNowhereInTheClearAndCanBeErased() throws IOException {
        try (Counter counter = new Counter(folder, "jalisco")) {
            Uid lost = counter.issued(
                    Counter.HOLDER.withCategory("3", Optional.of(counter.today().plusDays(9))), 100);
            Uid uid = counter.replace(lost, counter.fresh()).uid();
            Path home = counter.station().home().folder();
            try (Stream<Path> files = Files.walk(home)) {
                for (Path file : files.filter(Files::isRegularFile)
                        .filter(file -> !file.startsWith(home.resolve("simulator")))
                        .toList()) {
                    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                            .as("%s", file)
                            .doesNotContain("de Muestra", "MUESTRA-", "4D756573747261");
                }
            }
            assertThat(counter.desk()
                            .lastState(AGENT, "jalisco", "0x" + uid)
                            .card()
                            .holder()
                            .name())
                    .isEqualTo("Titular de Muestra");
            counter.desk().erase(AGENT, "jalisco", "0x" + uid);
            counter.load(uid, 100);
            assertThatThrownBy(() -> counter.replace(uid, counter.fresh())).hasMessageContaining("erased");
            try (Stream<Path> files = Files.walk(home.resolve("desk"))) {
                assertThat(files.filter(Files::isRegularFile))
                        .map(file -> file.getFileName().toString())
                        .containsOnly("operations.json", "transactions.json");
            }
        }
    }

    @Test
    void onlyADeskAgentServesAndOnlyAnOfficerBringsALoadList() {
        try (Counter counter = new Counter(folder, "jalisco")) {
            Actor operator = new Actor("sample-operator", Set.of(Role.OPERATOR));
            assertThatThrownBy(() -> counter.at(
                            counter.fresh(), Fault.NONE, card -> counter.desk().look(operator, card)))
                    .hasMessageContaining("desk agent");
            Actor agent = new Actor("sample-agent", Set.of(Role.DESK_AGENT));
            assertThatThrownBy(() -> counter.desk().importList(agent, "jalisco", ListKind.LOADS, folder, Progress.NONE))
                    .hasMessageContaining("officer");
            assertThatThrownBy(() -> counter.importList(ListKind.LOADS, "1,1,1,100\n2,1,x,100"))
                    .hasMessageContaining("row 2");
        }
    }

    @Test
    void aFailedDownloadLeavesTheListAndOnlyAHeaderEmptiesIt() {
        try (Counter counter = new Counter(folder, "jalisco")) {
            counter.importList(ListKind.LAM, "1,1,3\n");

            for (String failed : List.of("", "\r\n", "{\"status\":401,\"error\":\"Unauthorized\",\"path\":\"/lam\"}")) {
                assertThatThrownBy(() -> counter.importList(ListKind.LAM, failed))
                        .hasMessageContaining("not imported");
            }
            assertThat(counter.desk().lists(Counter.OFFICER))
                    .extracting(ActionLists.Held::entries)
                    .containsExactly(1L);

            counter.importList(ListKind.LAM, "Serial,NúmeroAcción,CódigoAcción\n");
            assertThat(counter.desk().lists(Counter.OFFICER))
                    .extracting(ActionLists.Held::entries)
                    .containsExactly(0L);
        }
    }

    @Test
    void anExpiredProductTakesNoLoadUntilItIsRenewed() {
        try (Counter counter = new Counter(folder, "jalisco")) {
            Uid uid = counter.issued(
                    Counter.HOLDER.withCategory("3", Optional.of(counter.today().plusDays(9))), 0);
            counter.restart(Duration.ofDays(200));
            Request trips = Request.of(Action.LOAD).withProduct("bpd").withAmount(5);
            assertThatThrownBy(() -> counter.perform(uid, trips)).hasMessageContaining("expired");
            counter.perform(
                    uid,
                    Request.of(Action.HOLDER)
                            .withHolder(Holder.NONE.withCategory(
                                    "", Optional.of(counter.today().plusYears(2)))));
            counter.perform(uid, Request.of(Action.RENEW).withProduct("bpd"));
            counter.perform(uid, trips);
            counter.restart(Duration.ofDays(4000));
            assertThat(counter.look(uid).actions()).containsExactly(Action.BLOCK, Action.DEACTIVATE);
        }
    }
}
