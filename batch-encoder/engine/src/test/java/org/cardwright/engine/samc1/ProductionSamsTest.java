package org.cardwright.engine.samc1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.service.Approvals;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.ProfileChanges;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.samc1.SamC1Layout;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Production, with simulated SAMs standing in the readers as real ones would. */
class ProductionSamsTest {
    private static final Uid MASTER = Uid.fromHex("0000AAAA");
    private static final Uid BLANK = Uid.fromHex("12345678");
    private static final Actor OPERATOR = new Actor("sample-operator", Set.of(Role.OPERATOR));
    private static final Actor ADMINISTRATOR = new Actor("sample-administrator", Set.of(Role.ADMINISTRATOR));
    private static final Actor OFFICER = new Actor("sample-officer", Set.of(Role.OFFICER));
    private static final Actor OTHER_OFFICER = new Actor("sample-officer-2", Set.of(Role.OFFICER));
    private static final Profile KIND = Profiles.builtIn("quito-sam-cl");

    @TempDir
    Path folder;

    private final Map<String, SimulatedCard> inReaders = Map.of(
            "master", RehearsalSams.master(MASTER, Stream.of(KIND.rehearsal().layout(SamC1Layout.class))),
            "line", SimulatedChips.blank("sam-c1", BLANK.bytes()));

    @Test
    void aBatchNeedsTheIssuersValuesAGrantAndAMasterSamButNoKeyInTheVault() {
        try (Station station = Station.create(
                folder,
                Mode.PRODUCTION,
                null,
                "sample passphrase".toCharArray(),
                home -> new Accounts(home.folder())
                        .store(Stream.of(ADMINISTRATOR, OFFICER)
                                .map(person -> Enrolment.of(
                                        person.name(),
                                        person.roles(),
                                        Secret.ofChars(CharBuffer.wrap("three sample words"))))
                                .toList()))) {
            StationSams sams = station.service(
                    StationSams.class,
                    unused -> new StationSams(station.home(), station::simulatedCards, this::reader));
            Order order = Order.range(Serial.of(BLANK), 1, OrderRules.of(KIND.rehearsal()));
            Supplier<Line> start = () -> Batches.of(station)
                    .start(OPERATOR, BatchRequest.of(KIND, order).withSecond(OFFICER), Progress.NONE);
            assertThatThrownBy(start::get).hasMessageContaining("sam-parameters");

            Map<String, String> values = KIND.unsetParameters(Map.of()).stream()
                    .collect(Collectors.toMap(
                            Parameter::name, parameter -> parameter.example().orElseThrow()));
            new ProfileChanges(station).setParameters(new Agreement(ADMINISTRATOR, OFFICER), KIND, values);
            Approvals approvals = AuthorityOffice.of(station)
                    .setUp(OFFICER, AuthoritySettings.of(Authorizer.AUTHORITY, null), null, false)
                    .approvals();
            assertThatThrownBy(start::get).hasMessageContaining("0 of 2 have approved");

            approvals.approve(
                    OTHER_OFFICER,
                    approvals.approve(OFFICER, approvals.all().get(0).id()).id());
            assertThatThrownBy(start::get).hasMessageContaining("master SAM-C1");

            sams.attach(AttachedSam.of(MASTER, Chip.SAM_C1, "master", true));
            try (Line line = start.get()) {
                line.attach(List.of(reader("line")), outcome -> {});
                assertThat(Rehearsal.end(line).counts().encoded()).isEqualTo(1);
            }
            assertThat(station.vault().keys()).noneMatch(key -> key.id().label().startsWith("quito"));
        }
    }

    /** Production refuses the simulator's own reader. */
    private CardReader reader(String name) {
        CardReader simulated = new SimulatedReader(
                name,
                new Slot(new MemoryCardStore(), Timing.NONE),
                new Feeder(List.of(inReaders.get(name)).iterator()));
        return (CardReader) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {CardReader.class},
                (proxy, method, arguments) -> method.invoke(simulated, arguments));
    }
}
