package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.desk.Counter.HOLDER;
import static org.cardwright.engine.desk.Counter.reported;
import static org.cardwright.engine.desk.JaliscoBus.events;
import static org.cardwright.engine.desk.JaliscoBus.number;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.RefundReason;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The use cases of the Jalisco manual's chapter 11. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class JaliscoUseCasesTest {
    private Counter counter;
    private int people;

    @BeforeAll
    void open(@TempDir Path folder) {
        counter = new Counter(folder, "jalisco");
        counter.stock(28);
    }

    @AfterAll
    void close() {
        counter.close();
    }

    private Holder concession() {
        return HOLDER.withDocument("MUESTRA-" + ++people)
                .withCategory("3", Optional.of(counter.today().plusYears(1)));
    }

    private static List<String> onCard(DeskView view) {
        return view.card().products().stream()
                .filter(Product::isOnCard)
                .map(product -> product.name() + "=" + product.balance().amount())
                .toList();
    }

    private Serial serial(Uid uid) {
        return counter.look(uid).card().serial().orElseThrow();
    }

    @Test
    void useCase11_1_issueAtTheGeneralFare() {
        Uid uid = counter.fresh();
        assertThat(counter.look(uid).actions()).containsExactly(Action.ISSUE, Action.REPLACE);
        DeskView view = counter.perform(uid, Request.of(Action.ISSUE).withAmount(5000));
        assertThat(onCard(view)).containsExactly("monedero=5000", "credito=0");
        assertThat(reported(view)).containsExactly("Venta", "Venta", "Venta", "Recarga");
        Snapshot card = counter.raw(uid);
        assertThat(events(card)).containsExactly("20:0", "1:0", "1:0", "6:5000");
        assertThat(card.part("EstadoAplicación_EF").toString()).startsWith("0100000400");
        assertThat(card.part("Emisión_EF").toString()).startsWith("01E4");
        assertThat(card.part("Entorno_EF").toString()).startsWith("10484001");
        assertThat(card.part("ListaProductos_EF").toString()).startsWith("000107080910" + "00020A0B0C08" + "0000");
        assertThat(card.part("ContratoCrédito_EF").toString())
                .startsWith("4840010001" + "0002" + "00000003" + "0000" + "00" + "FFFFFC4A" + "00000000");
        assertThatThrownBy(() -> counter.perform(uid, Action.ISSUE)).hasMessageContaining("The card is active");
    }

    @Test
    void distributionReplacesOnlyItsOwnRfuKey() throws CardException {
        Uid uid = counter.issued(Holder.NONE, 0);
        List<String> masters = List.of("M", "C", "RFU");
        try (Desfire card = new Desfire(new DirectLink(counter.line().card(uid)))) {
            card.select(0x484000);
            for (int i = 0; i < masters.size(); i++) {
                Bytes input = Bytes.fromHex(uid + "004048" + "4A414C");
                Derivation derivation = new Derivation(
                        new KeyId("jalisco/" + masters.get(i), 1),
                        KeyAlgorithm.AES128,
                        Derivation.Method.AN10922,
                        input);
                CardKeys keys = new CardKeys(Map.of(
                        "k",
                        counter.station().vault().derive(List.of(derivation)).get(0)));
                assertThat(card.tryKey(3 + i, CardKey.of("k", KeyAlgorithm.AES128, 1), new ClearKeys(keys)))
                        .as(masters.get(i))
                        .isTrue();
            }
        }
    }

    @Test
    void useCase11_2_issueAtAPreferentialFareOncePerPerson() {
        Holder holder = concession();
        Uid uid = counter.fresh();
        DeskView view = counter.perform(
                uid,
                Request.of(Action.ISSUE).withHolder(holder).withProduct("bpd").withAmount(200));
        assertThat(onCard(view)).containsExactly("monedero=0", "bpd=200");
        assertThat(view.card().holder()).isEqualTo(holder);
        Uid second = counter.fresh();
        assertThatThrownBy(
                        () -> counter.perform(second, Request.of(Action.ISSUE).withHolder(holder)))
                .hasMessageContaining("already has a concession");
        counter.perform(uid, Action.BLOCK);
        counter.perform(second, Request.of(Action.ISSUE).withHolder(holder));
    }

    @Test
    void aStaffCardGetsItsFileAndNoProduct() {
        Holder staff = new Holder(
                "Titular de Muestra", "", "", Optional.empty(), Holder.STAFF, Optional.empty(), Bytes.fromHex("CAFE"));
        Snapshot card = counter.raw(counter.issued(staff, 0));
        assertThat(card.part("Funcionario_EF").toString()).isEqualTo("CAFE" + "00".repeat(21));
        assertThat(number(card.part("Usuario_EF"), 4, 1)).isEqualTo(9);
        assertThat(events(card)).containsExactly("20:0");
    }

    @Test
    void useCase11_3_personalizationCutsANameOnlyOnceItWasSeen() {
        Uid uid = counter.issued(Holder.NONE, 0);
        Request request = Request.of(Action.HOLDER)
                .withHolder(Holder.named("x".repeat(38) + "ñu").withBirth(LocalDate.of(1994, 4, 6)));
        assertThatThrownBy(() -> counter.perform(uid, request)).isInstanceOfSatisfying(NotDone.class, refusal -> {
            assertThat(refusal.cutName()).contains("x".repeat(38));
            assertThat(refusal).hasMessageNotContaining("xxx");
        });
        counter.perform(uid, request.cuttingName());
        Snapshot card = counter.raw(uid);
        assertThat(card.part("Usuario_EF").toString()).startsWith("19940406" + "000000" + "78".repeat(38) + "00");
        assertThat(JaliscoBus.sequence(card)).isEqualTo(4);
        assertThat(card.log()).hasSize(3);
    }

    @Test
    void useCase11_4_renewalOfAProfile() {
        Holder holder = concession();
        Uid uid = counter.issued(holder, 0);
        Optional<LocalDate> later = Optional.of(counter.today().plusYears(2));
        DeskView view = counter.perform(uid, Request.of(Action.HOLDER).withHolder(Holder.NONE.withCategory("", later)));
        assertThat(view.card().holder()).isEqualTo(holder.withCategory("3", later));
        assertThat(reported(view)).containsExactly("ModificacionUsuario");
    }

    @Test
    void useCase11_5_aLoadPaysTheDebtFirstAndKeepsToTheLimits() {
        Uid uid = counter.issued(Holder.NONE, 500);
        JaliscoBus.ride(counter, uid, 950);
        assertThatThrownBy(() -> counter.load(uid, 449)).hasMessageContaining("owes $4.50");
        assertThat(onCard(counter.load(uid, 1000))).containsExactly("monedero=550", "credito=0");
        assertThat(events(counter.raw(uid))).endsWith("6:450", "6:550");
        DeskView undone = counter.perform(uid, Action.UNDO);
        assertThat(onCard(undone)).containsExactly("monedero=0", "credito=-450");
        assertThat(undone.receipts().get(0).operation().cash()).isEqualTo(-1000);
        assertThatThrownBy(() -> counter.perform(uid, Action.UNDO)).hasMessageContaining("last thing");
        counter.load(uid, 65_000);
        counter.load(uid, 65_000);
        assertThatThrownBy(() -> counter.load(uid, 20_451)).hasMessageContaining("$204.50 more");
        JaliscoBus.ride(counter, uid, 950);
        assertThat(counter.look(uid).actions()).doesNotContain(Action.UNDO);
    }

    @Test
    void useCase11_6_aBpdIsRenewedWithAnAdjustmentAndOnlyOneIsInForce() {
        Uid uid = counter.issued(concession(), 0);
        counter.perform(uid, Request.of(Action.LOAD).withProduct("bpd").withAmount(30));
        LocalDate until = counter.today().plusMonths(9);
        DeskView view = counter.perform(
                uid, Request.of(Action.RENEW).withProduct("BPD").withAmount(200).withUntil(until));
        assertThat(reported(view)).containsExactly("Ajuste", "Venta", "Recarga");
        assertThat(events(counter.raw(uid))).endsWith("0:30", "1:0", "6:200");
        assertThat(view.card().product("bpd").orElseThrow().until()).contains(until);
        Request second = Request.of(Action.DISTRIBUTE).withProduct("bpd2").withAmount(5);
        assertThatThrownBy(() -> counter.perform(uid, second)).hasMessageContaining("Only one");
        counter.perform(uid, Request.of(Action.SUSPEND).withProduct("bpd"));
        assertThat(onCard(counter.perform(uid, second))).containsExactly("monedero=0", "bpd=200", "bpd2=5");
    }

    @Test
    void useCase11_8_aCardIsReplacedOnceAndTheOldOneEnds() {
        Holder holder = concession();
        Uid old = counter.issued(holder, 60_000);
        counter.load(old, 10_000);
        String oldSerial = serial(old).toString();
        Uid replacement = counter.fresh();
        assertThatThrownBy(() -> counter.at(
                        replacement,
                        Fault.NONE,
                        card -> counter.desk()
                                .replace(Counter.AGENT, Counter.AGENT, card, oldSerial, OptionalLong.empty())))
                .hasMessageContaining("second, different person");
        DeskView view = counter.at(
                replacement,
                Fault.NONE,
                card -> counter.desk().replace(Counter.AGENT, Counter.OFFICER, card, oldSerial, OptionalLong.empty()));
        assertThat(onCard(view)).containsExactly("monedero=70000", "bpd=0");
        assertThat(view.card().holder()).isEqualTo(holder);
        assertThat(view.card().serial().orElseThrow()).isNotEqualTo(Serial.parse(oldSerial));
        assertThat(reported(view)).contains("Transferencia", "SolicitudLAM");
        assertThatThrownBy(() -> counter.replace(old, counter.fresh())).hasMessageContaining("only once");
        assertThatThrownBy(() -> counter.load(old, 100)).hasMessageContaining("block list");
        assertThat(number(counter.raw(old).part("EstadoAplicación_EF"), 0, 1)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"550, 0", "0, -450"})
    void aReplacementCarriesADebtUnlessTheConfirmedBalanceShowsItPaid(long confirmed, long credit) {
        Uid old = counter.issued(HOLDER, 500);
        JaliscoBus.ride(counter, old, 950);
        assertThat(onCard(counter.look(old))).contains("credito=-450");

        DeskView view = counter.at(
                counter.fresh(),
                Fault.NONE,
                card -> counter.desk()
                        .replace(Counter.AGENT, Counter.OFFICER, card, "0x" + old, OptionalLong.of(confirmed)));

        assertThat(onCard(view)).containsExactly("monedero=" + confirmed, "credito=" + credit);
    }

    @Test
    void useCase11_9_blockingAndDeactivationByTheLam() {
        Uid uid = counter.issued(Holder.NONE, 0);
        counter.importList(ListKind.LAM, uid + ",1,3\n");
        assertThatThrownBy(() -> counter.load(uid, 100)).hasMessageContaining("blocked");
        assertThat(counter.look(uid).receipts()).isEmpty();
        counter.importList(ListKind.LAM, "Serial;Número;Código\n" + serial(uid) + ";3;1\n" + serial(uid) + ";2;2\n");
        DeskView view = counter.look(uid);
        assertThat(view.card().state()).isEqualTo(CardState.DEACTIVATED);
        assertThat(view.actions()).isEmpty();
        assertThat(counter.raw(uid).part("EstadoAplicación_EF").toString()).startsWith("0200000302");
    }

    @Test
    void useCase11_10_unblockingByTheLamAndAtTheDesk() {
        Uid uid = counter.issued(Holder.NONE, 0);
        counter.perform(uid, Action.BLOCK);
        counter.importList(ListKind.LAM, serial(uid) + ",1,1\n" + serial(uid) + ",1,1\n");
        assertThat(reported(counter.look(uid))).containsExactly("AccionMedioPago");
        assertThat(counter.perform(uid, Action.BLOCK).actions()).containsExactly(Action.UNBLOCK, Action.DEACTIVATE);
        assertThat(counter.perform(uid, Action.UNBLOCK).card().state()).isEqualTo(CardState.ACTIVE);
    }

    @Test
    void useCases11_11_and_11_12_aReactivatedProductIsNotSuspendedByTheOldEntry() {
        Uid uid = counter.issued(Holder.NONE, 0);
        counter.importList(ListKind.SUSPENSIONS, serial(uid) + ",1,1\n");
        assertThat(reported(counter.load(uid, 100))).containsExactly("SuspensionProducto", "Recarga");
        assertThat(number(counter.raw(uid).part("ServicioMonedero_EF"), 0, 1)).isEqualTo(2);
        counter.perform(uid, Action.REACTIVATE);
        assertThat(counter.look(uid).card().product("monedero").orElseThrow().status())
                .isEqualTo(Product.Status.ACTIVE);
        assertThat(number(counter.raw(uid).part("ContratoMonedero_EF"), 22, 2)).isOne();
    }

    @Test
    void useCase11_13_aRemoteLoadPaysTheDebtOnceAndWaitsAboveTheLimit() {
        Uid uid = counter.issued(Holder.NONE, 0);
        JaliscoBus.ride(counter, uid, 950);
        long cash = counter.cash();
        Serial serial = serial(uid);
        counter.importList(ListKind.LOADS, serial + ",1,3,5\n" + serial + ",1,1,2000\n" + serial + ",1,2,150000\n");
        DeskView view = counter.look(uid);
        assertThat(reported(view)).containsExactly("Recarga", "Recarga", "ConfirmacionLAP_R");
        assertThat(view.notices()).singleElement().asString().contains("stays pending", "limit");
        assertThat(counter.balance(uid)).isEqualTo(1050);
        assertThat(counter.cash()).isEqualTo(cash);
    }

    @Test
    void aRemoteLoadBeyondOneEventsAmountTakesSeveral() {
        Uid uid = counter.issued(Holder.NONE, 0);
        assertThatThrownBy(() -> counter.load(uid, 70_000)).hasMessageContaining("$655.35 at most");
        counter.importList(ListKind.LOADS, serial(uid) + ",1,1,70000\n" + serial(uid) + ",1,2,100\n");

        assertThat(counter.balance(uid)).isEqualTo(70_100);
        assertThat(events(counter.raw(uid))).endsWith("6:65535", "6:4465", "6:100");

        counter.importList(ListKind.LOADS, serial(uid) + ",1,1,300\n");
        assertThat(counter.look(uid).notices()).singleElement().asString().contains("Remote load 1", "skipped");
        assertThat(counter.balance(uid)).isEqualTo(70_100);
    }

    @Test
    void aBpdIsOnlyForABeneficiaryAndEndsWithTheConcession() {
        Uid anonymous = counter.issued(Holder.NONE, 0);
        assertThatThrownBy(() -> counter.perform(
                        anonymous,
                        Request.of(Action.DISTRIBUTE).withProduct("bpd").withAmount(5)))
                .hasMessageContaining("concession is in force");

        LocalDate end = counter.today().plusDays(20);
        Uid uid = counter.issued(concession().withCategory("3", Optional.of(end)), 0);
        Request renewal = Request.of(Action.RENEW).withProduct("bpd");
        assertThat(counter.look(uid).card().product("bpd").orElseThrow().until())
                .contains(end);
        assertThatThrownBy(() -> counter.perform(uid, renewal.withUntil(end.plusDays(1))))
                .hasMessageContaining("longer than the concession");

        DeskView ended = counter.perform(
                uid, Request.of(Action.HOLDER).withHolder(Holder.NONE.withCategory(Holder.GENERAL, Optional.empty())));
        assertThat(ended.card().product("bpd").orElseThrow().status()).isEqualTo(Product.Status.EXPIRED);
        assertThatThrownBy(() -> counter.perform(uid, renewal)).hasMessageContaining("concession is in force");
    }

    @Test
    void onlyItsDistributorReactivatesAProduct() {
        Uid uid = counter.issued(Holder.NONE, 0);
        counter.perform(uid, Request.of(Action.SUSPEND).withProduct("monedero"));
        counter.set("issuer-id", 2);
        try {
            assertThatThrownBy(() -> counter.perform(uid, Action.REACTIVATE)).hasMessageContaining("to distributor 1");
        } finally {
            counter.set("issuer-id", 1);
        }
        assertThat(reported(counter.perform(uid, Action.REACTIVATE))).containsExactly("ReactivacionProducto");
    }

    @Test
    void aFareThatWasPartlyOnCreditIsRefundedOnceWithItsReason() {
        Uid uid = counter.issued(Holder.NONE, 500);
        Request refund = Request.of(Action.REFUND_FARE).withReason(RefundReason.LOGISTICAL);
        assertThat(counter.look(uid).actions()).doesNotContain(Action.REFUND_FARE);
        JaliscoBus.ride(counter, uid, 950);

        DeskView view = counter.perform(uid, refund);

        assertThat(onCard(view)).containsExactly("monedero=500", "credito=0");
        assertThat(view.receipts().get(0).operation().cash()).isZero();
        Snapshot card = counter.raw(uid);
        assertThat(events(card)).endsWith("4:500", "4:450", "14:450", "14:500");
        assertThat(number(card.log().get(0), 43, 1)).isEqualTo(2);
        assertThatThrownBy(() -> counter.perform(uid, refund)).hasMessageContaining("not possible");
    }
}
