package org.cardwright.engine.desk.shift;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.station.Station;

/** Receipts and shift totals as documents. They name no holder. */
public final class Papers {
    private static final Texts TEXTS = Texts.of(Papers.class);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx").withZone(ZoneId.systemDefault());

    private Papers() {}

    public static Pdf receipt(Station station, Receipt receipt, Locale locale) {
        Operation operation = receipt.operation();
        Pdf pdf = new Pdf(TEXTS.get("receipt.title", operation.number()), locale)
                .rehearsal(station.isRehearsal())
                .fact(TEXTS.get("action"), operation.action().title())
                .fact(TEXTS.get("outcome"), receipt.outcome().title())
                .fact(TEXTS.get("time"), TIME.format(operation.time()))
                .fact(TEXTS.get("scheme"), operation.profile())
                .code("UID", operation.uid());
        Optional.ofNullable(operation.serial()).ifPresent(serial -> pdf.code(TEXTS.get("serial"), serial));
        Optional.ofNullable(operation.replaces())
                .ifPresent(
                        old -> pdf.code(TEXTS.get("replaces"), old).fact(TEXTS.get("approver"), operation.approver()));
        pdf.fact(TEXTS.get("agent"), operation.agent())
                .code(TEXTS.get("station"), station.home().identity().stationId());
        if (receipt.outcome() == Receipt.Outcome.CANCELLED) {
            return pdf.paragraph(TEXTS.get("receipt.cancelled"));
        }
        if (!operation.movements().isEmpty()) {
            pdf.heading(TEXTS.get("movements"))
                    .table(
                            List.of(TEXTS.get("product"), TEXTS.get("amount"), TEXTS.get("after")),
                            operation.movements().stream()
                                    .map(moved -> List.of(
                                            moved.product(),
                                            moved.amount().text(),
                                            moved.amount()
                                                    .with(moved.balanceAfter())
                                                    .text()))
                                    .toList());
        }
        pdf.heading(cash(operation.cash()));
        return receipt.outcome() == Receipt.Outcome.IN_DOUBT ? pdf.paragraph(TEXTS.get("receipt.inDoubt")) : pdf;
    }

    /** Who pays whom, and how much. */
    public static Message cash(long cents) {
        if (cents == 0) {
            return TEXTS.get("cash.none");
        }
        return cents > 0
                ? TEXTS.get("cash.in", Quantity.cents(cents).text())
                : TEXTS.get("cash.out", Quantity.cents(-cents).text());
    }

    public static Pdf shift(Station station, Shift shift, Locale locale) {
        Pdf pdf = new Pdf(
                        shift.closed()
                                ? TEXTS.get("shift.closed", shift.number())
                                : TEXTS.get("shift.open", shift.number()),
                        locale)
                .rehearsal(station.isRehearsal())
                .code(TEXTS.get("station"), station.home().identity().stationId());
        shift.from().ifPresent(from -> pdf.fact(TEXTS.get("from"), TIME.format(from)));
        pdf.fact(TEXTS.get("until"), TIME.format(shift.until())).fact(TEXTS.get("cancelled"), shift.cancelled());
        pdf.heading(TEXTS.get("actions"))
                .table(
                        List.of(
                                TEXTS.get("scheme"),
                                TEXTS.get("agent"),
                                TEXTS.get("action"),
                                TEXTS.get("count"),
                                TEXTS.get("cash")),
                        shift.rows().stream()
                                .map(row -> List.of(
                                        row.profile(),
                                        row.agent(),
                                        row.action().title(),
                                        row.count(),
                                        Quantity.cents(row.cash()).text()))
                                .toList());
        shift.cash()
                .forEach((profile, cents) -> pdf.heading(
                        TEXTS.get("total", profile, Quantity.cents(cents).text())));
        if (!shift.inDoubt().isEmpty()) {
            pdf.heading(TEXTS.get("inDoubt"))
                    .table(
                            List.of(TEXTS.get("number"), "UID", TEXTS.get("action"), TEXTS.get("cash")),
                            shift.inDoubt().stream()
                                    .map(open -> List.of(
                                            open.number(),
                                            open.uid(),
                                            open.action().title(),
                                            Quantity.cents(open.cash()).text()))
                                    .toList());
        }
        return pdf.signatures(List.of(Role.DESK_AGENT.title(), Role.OFFICER.title()));
    }
}
