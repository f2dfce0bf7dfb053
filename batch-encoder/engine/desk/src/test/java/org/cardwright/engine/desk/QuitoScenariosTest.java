package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.desk.Counter.HOLDER;
import static org.cardwright.engine.desk.Counter.reported;
import static org.cardwright.engine.desk.JaliscoBus.number;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.simulation.DirectLink;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The test scenarios of the Quito manual's chapter 10, with the event codes of its section 2.1.1.6. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class QuitoScenariosTest {
    private Counter counter;
    private int people;

    @BeforeAll
    void open(@TempDir Path folder) {
        counter = new Counter(folder, "quito");
        counter.stock(30);
    }

    @AfterAll
    void close() {
        counter.close();
    }

    private Holder person(String category) {
        return HOLDER.withDocument("MUESTRA-" + ++people)
                .withBirth(LocalDate.of(2001, 2, 3))
                .withCategory(category, Optional.of(counter.today().plusYears(1)));
    }

    /** Oldest first, each as type:amount, by the offsets of table 11. */
    private List<String> events(Uid uid) {
        List<String> events = new ArrayList<>();
        counter.raw(uid).log().stream()
                .filter(event -> number(event, 9, 1) != 0)
                .forEach(event -> events.add(0, number(event, 9, 1) + ":" + number(event, 10, 4)));
        return events;
    }

    private String part(Uid uid, String name) {
        return counter.raw(uid).part(name).toString();
    }

    private static Product product(DeskView view, String name) {
        return view.card().product(name).orElseThrow();
    }

    @Test
    void scenario10_1_1_2_1_anonymousIssue() {
        Uid uid = counter.issued(Holder.NONE, 500);
        assertThat(events(uid)).containsExactly("3:0", "1:0", "2:500");
        assertThat(part(uid, "ENTORNO")).matches("10(\\w{6}0001){2}(?!0{8})\\w{12}FFFF0{22}");
        assertThat(part(uid, "LISTA_CONTRATOS")).startsWith("00010101000000" + "0000");
        assertThat(part(uid, "SERVICIOS/1")).startsWith("000101");
        assertThat(part(uid, "CONTRATOS/1")).endsWith("FFFFFFFF" + "00".repeat(12));
        assertThat(counter.balance(uid)).isEqualTo(500);
    }

    @Test
    void scenario10_1_1_2_2_personalizedIssueWithTheGeneralProduct() {
        Uid uid = counter.issued(Holder.named("Ñu"), 500);
        assertThat(events(uid)).containsExactly("3:0", "4:0", "1:0", "2:500");
        assertThat(part(uid, "USUARIO")).startsWith("00000000" + "01" + "FFFF" + "00".repeat(36) + "C39175");
    }

    @Test
    void scenario10_1_1_2_2_personalizedIssueWithASpecialProductOnThePurse() {
        for (String category : List.of("student", "senior", "disabled", "blind")) {
            Holder holder = person(category);
            DeskView view = counter.perform(
                    counter.fresh(),
                    Request.of(Action.ISSUE).withHolder(holder).withAmount(category.equals("blind") ? 0 : 200));
            assertThat(product(view, category).until()).isEqualTo(holder.until());
            assertThat(view.receipts().get(0).operation().movements())
                    .allMatch(moved -> moved.product().equals(category));
            assertThat(events(view.uid())).startsWith("3:0", "4:0", "1:0", "1:0");
        }
    }

    @Test
    void scenario10_1_1_2_2_personalizedIssueWithASpecialProductOnACounter() {
        Uid uid = counter.fresh();
        counter.perform(
                uid,
                Request.of(Action.ISSUE).withHolder(HOLDER).withProduct("trips").withAmount(20));
        assertThat(counter.raw(uid).values()).containsEntry("CONTADORES/2", 20L).containsEntry("MONEDERO", 0L);
    }

    @Test
    void scenario10_1_1_4_personalizationAfterSale() {
        Uid uid = counter.issued(Holder.NONE, 100);
        assertThatThrownBy(() -> counter.perform(
                        uid, Request.of(Action.HOLDER).withHolder(HOLDER.withCategory("student", Optional.empty()))))
                .hasMessageContaining("date of birth");
        assertThat(reported(counter.perform(
                        uid,
                        Request.of(Action.HOLDER).withHolder(person("student")).withAmount(50))))
                .containsExactly("E_MedioPago_ModUsuario", "E_Producto_Distribucion", "E_Producto_Recarga");
        assertThat(events(uid)).endsWith("4:0", "1:0", "2:50");
    }

    @Test
    void scenario10_1_1_5_reconstruction() {
        Uid old = counter.issued(person("senior"), 700);
        counter.perform(old, Request.of(Action.DISTRIBUTE).withProduct("trips").withAmount(8));
        Snapshot lost = counter.raw(old);
        Uid uid = counter.fresh();
        assertThat(reported(counter.replace(old, uid))).endsWith("E_MedioPago_Reconstruccion", "S_Accion_LAM");
        Snapshot made = counter.raw(uid);
        assertThat(made.values()).isEqualTo(lost.values());
        assertThat(made.parts().keySet())
                .allMatch(part -> part.equals("ENTORNO") || made.part(part).equals(lost.part(part)));
        assertThat(events(uid)).containsExactly("3:0", "1:0", "1:0", "1:0", "2:8", "2:700");
        assertThat(counter.look(old).card().state()).isEqualTo(CardState.DEACTIVATED);
    }

    @Test
    void scenarios10_1_1_6_and_10_1_1_8_blockingAndUnblocking() {
        Uid uid = counter.issued(Holder.NONE, 100);
        counter.perform(uid, Action.BLOCK);
        assertThat(part(uid, "ESTADO_APLICACIÓN")).startsWith("03");
        assertThatThrownBy(() -> counter.load(uid, 100)).hasMessageContaining("blocked");
        counter.perform(uid, Action.UNBLOCK);
        assertThat(part(uid, "ESTADO_APLICACIÓN")).startsWith("01");
        counter.load(uid, 100);
    }

    @Test
    void scenario10_1_1_7_deactivationIsFinal() throws CardException {
        Uid uid = counter.issued(person("student"), 100);
        Serial serial = counter.perform(uid, Action.DEACTIVATE).card().serial().orElseThrow();
        assertThat(part(uid, "ESTADO_APLICACIÓN")).startsWith("02");
        assertThat(new CalypsoCard(new DirectLink(counter.line().card(uid)))
                        .select(Bytes.fromHex("315449432E494341"))
                        .orElseThrow()
                        .invalidated())
                .isTrue();
        counter.importList(ListKind.LAM, serial + ",9,1");
        assertThatThrownBy(() -> counter.perform(uid, Action.UNBLOCK)).hasMessageContaining("deactivated");
    }

    @Test
    void scenario10_2_1_1_aSpecialProductAfterSale() {
        Uid uid = counter.issued(Holder.NONE, 100);
        Request request = Request.of(Action.DISTRIBUTE).withProduct("disabled").withAmount(60);
        assertThatThrownBy(() -> counter.perform(uid, request)).hasMessageContaining("holder's name");
        assertThat(counter.perform(uid, request.withHolder(person("")))
                        .card()
                        .holder()
                        .category())
                .isEqualTo("disabled");
        assertThat(events(uid)).endsWith("4:0", "1:0", "2:60");
        counter.perform(uid, Request.of(Action.DISTRIBUTE).withProduct("trips").withAmount(10));
        assertThat(counter.raw(uid).value("CONTADORES/3")).isEqualTo(10);
        assertThatThrownBy(() -> counter.perform(uid, request)).hasMessageContaining("not possible");
    }

    @Test
    void scenario10_2_1_2_renewalAtTheDeskAndByTheList() {
        Uid uid = counter.issued(person("student"), 0);
        LocalDate later = counter.today().plusYears(2);
        Request renewal = Request.of(Action.RENEW).withProduct("student").withUntil(later);
        assertThatThrownBy(() -> counter.perform(uid, renewal)).hasMessageContaining("funds");
        DeskView view = counter.perform(uid, renewal.withAmount(100));
        assertThat(events(uid)).endsWith("1:0", "2:100");
        counter.importList(ListKind.RENEWALS, view.card().serial().orElseThrow() + ",2," + later.plusDays(9));
        assertThat(reported(counter.look(uid))).contains("E_Confirmacion_LAP_RP");
        assertThat(counter.look(uid))
                .satisfies(again -> assertThat(again.receipts()).isEmpty())
                .extracting(again -> product(again, "student").until().orElseThrow())
                .isEqualTo(later.plusDays(9));
    }

    @Test
    void scenario10_2_1_3_aLoadMustReachTheHighestFare() {
        Uid uid = counter.issued(Holder.NONE, 0);
        assertThatThrownBy(() -> counter.load(uid, 29)).hasMessageContaining("$0.30");
        assertThat(events(uid)).hasSize(2);
        counter.load(uid, 30);
        counter.perform(uid, Request.of(Action.DISTRIBUTE).withProduct("trips"));
        counter.perform(uid, Request.of(Action.LOAD).withProduct("trips").withAmount(1));
        assertThat(events(uid)).endsWith("2:30", "1:0", "2:1");
    }

    @Test
    void scenario10_2_1_4_undoingTheLastLoad() {
        Uid uid = counter.issued(Holder.NONE, 0);
        assertThatThrownBy(() -> counter.perform(uid, Action.UNDO)).hasMessageContaining("last thing");
        counter.load(uid, 300);
        counter.perform(uid, Action.UNDO);
        assertThat(events(uid)).endsWith("2:300", "8:300");
        assertThat(counter.balance(uid)).isZero();
        assertThat(part(uid, "ESTADO_APLICACIÓN")).startsWith("0101");
    }

    @Test
    void scenario10_2_1_5_remoteLoad() {
        Uid uid = counter.issued(Holder.NONE, 0);
        counter.importList(ListKind.LOADS, counter.look(uid).card().serial().orElseThrow() + ",1,1,250\r\n");
        assertThat(reported(counter.look(uid))).containsExactly("E_Producto_Recarga", "E_Confirmacion_LAP_R");
        assertThat(counter.balance(uid)).isEqualTo(250);
        assertThat(number(counter.raw(uid).part("CONTRATOS/1"), 9, 2)).isOne();
    }

    @Test
    void scenarios10_2_1_6_and_10_2_1_7_suspensionAndReactivation() {
        Uid uid = counter.issued(Holder.NONE, 0);
        assertThat(counter.perform(uid, Action.SUSPEND).actions()).doesNotContain(Action.RENEW, Action.REFUND);
        assertThat(part(uid, "SERVICIOS/1")).startsWith("000102");
        assertThatThrownBy(() -> counter.perform(uid, Action.REACTIVATE)).hasMessageContaining("$0.30");
        counter.perform(uid, Request.of(Action.REACTIVATE).withAmount(30));
        assertThat(part(uid, "SERVICIOS/1")).startsWith("000101");
        assertThat(number(counter.raw(uid).part("CONTRATOS/1"), 7, 2)).isOne();
    }

    @Test
    void scenario10_2_1_8_refunds() {
        Uid anonymous = counter.issued(Holder.NONE, 40_000);
        assertThat(counter.perform(anonymous, Action.REFUND)
                        .receipts()
                        .get(0)
                        .operation()
                        .cash())
                .isEqualTo(-40_000);
        assertThat(events(anonymous)).isEmpty();
        Uid personalized = counter.issued(HOLDER, 400);
        counter.perform(personalized, Action.REFUND);
        assertThat(events(personalized)).endsWith("2:400", "10:400");
        assertThat(counter.balance(anonymous) + counter.balance(personalized)).isZero();
    }

    private static String reportedField(DeskView view, String field) {
        List<ClearingEvent> events = view.receipts().get(0).operation().events();
        return events.get(events.size() - 1).data().getOrDefault(field, "");
    }

    @Test
    void aProductThatTheDeskDoesNotKnowMovesToTheReplacement() {
        Uid old = counter.issued(Holder.NONE, 700);
        String id = counter.bound().parameter("trips-id");
        counter.set("trips-id", 900);
        counter.perform(old, Request.of(Action.DISTRIBUTE).withProduct("trips").withAmount(8));
        counter.set("trips-id", id);
        Snapshot lost = counter.raw(old);

        Snapshot made = counter.raw(counter.replace(old, counter.fresh()).uid());

        assertThat(made.values()).isEqualTo(lost.values()).containsEntry("CONTADORES/2", 8L);
        assertThat(made.part("CONTRATOS/2")).isEqualTo(lost.part("CONTRATOS/2"));
    }

    @Test
    void eachRequestToTheLamHasAHigherNumber() {
        Uid uid = counter.issued(Holder.NONE, 100);
        assertThat(reportedField(counter.perform(uid, Action.BLOCK), "NumeroAccion"))
                .isEqualTo("1");
        assertThat(reportedField(counter.perform(uid, Action.UNBLOCK), "NumeroAccion"))
                .isEqualTo("2");
        assertThat(reportedField(counter.replace(uid, counter.fresh()), "NumeroAccion"))
                .isEqualTo("3");
    }

    @Test
    void aSuspensionIsNumberedAboveTheReactivations() {
        Uid uid = counter.issued(Holder.NONE, 100);
        assertThat(reportedField(counter.perform(uid, Action.SUSPEND), "NumeroSuspension"))
                .isEqualTo("1");
        counter.perform(uid, Action.REACTIVATE);
        assertThat(reportedField(counter.perform(uid, Action.SUSPEND), "NumeroSuspension"))
                .isEqualTo("2");
    }

    @Test
    void aConcessionsProductEndsAndReturnsWithItsCategory() {
        Holder lifelong = person("senior").withCategory("senior", Optional.empty());
        Uid uid = counter.issued(lifelong, 100);

        DeskView ended = counter.perform(
                uid,
                Request.of(Action.HOLDER).withHolder(Holder.NONE.withCategory(Holder.PERSONALIZED, Optional.empty())));

        assertThat(product(ended, "senior").status()).isEqualTo(Product.Status.EXPIRED);
        assertThat(counter.balance(uid)).isEqualTo(100);
        assertThatThrownBy(() -> counter.perform(uid, Request.of(Action.RENEW).withProduct("senior")))
                .hasMessageContaining("only for a holder of that category");
        assertThat(product(counter.perform(uid, Request.of(Action.HOLDER).withHolder(lifelong)), "senior")
                        .status())
                .isEqualTo(Product.Status.ACTIVE);
    }

    @Test
    void section4_1_7_theLastFareIsRefundedOnce() {
        Uid uid = counter.issued(Holder.NONE, 100);
        counter.elsewhere(uid, card -> {
            ByteBuffer use = ByteBuffer.allocate(50).putShort((short) 1).put((byte) 1);
            use.put(9, (byte) 5).putInt(10, 30).put(16, (byte) 4);
            ByteBuffer service =
                    ByteBuffer.wrap(card.part("SERVICIOS/1").toArray()).putShort(8, (short) 0x1003);
            return List.of(Step.add("MONEDERO", -30)
                    .and(Step.log(Bytes.of(use.array())))
                    .and(Step.put("SERVICIOS/1", Bytes.of(service.array()))));
        });

        assertThat(reported(counter.perform(uid, Action.REFUND_FARE))).containsExactly("E_Producto_Devolucion_Tarifa");

        assertThat(counter.balance(uid)).isEqualTo(100);
        assertThat(events(uid)).endsWith("5:30", "9:30");
        assertThat(number(counter.raw(uid).part("SERVICIOS/1"), 8, 2)).isEqualTo(0x1002);
        assertThat(counter.look(uid).actions()).doesNotContain(Action.REFUND_FARE);
    }
}
