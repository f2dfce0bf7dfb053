package org.cardwright.engine.desk.lists;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.documents.table.Header;
import org.cardwright.documents.table.Heading;
import org.cardwright.documents.table.Row;
import org.cardwright.engine.desk.model.ListKind;

/** Where a list's values are: by its header, or else in the scheme's own order. */
final class ListColumns {
    static final String CARD = "card";
    static final String PRODUCT = "product";
    static final String NUMBER = "number";
    static final String CODE = "code";
    static final String AMOUNT = "amount";
    static final String UNTIL = "until";

    /** A title that may mean the action's number or its code. */
    private static final String ACTION = "action";

    private static final Texts TEXTS = Texts.of(ListColumns.class);
    private static final List<Heading> HEADINGS = List.of(
            Heading.of(
                    CARD,
                    "serial",
                    "serial number",
                    "serial no",
                    "card number",
                    "card no",
                    "card serial",
                    "card id",
                    "uid",
                    "card uid",
                    "csn",
                    "folio",
                    "serie",
                    "número de serie",
                    "nº de serie",
                    "número serial",
                    "número lógico",
                    "tarjeta",
                    "número de tarjeta",
                    "número tarjeta",
                    "no. tarjeta",
                    "no. de tarjeta",
                    "id tarjeta",
                    "serial tarjeta",
                    "cartão",
                    "número do cartão",
                    "nº do cartão",
                    "número cartão"),
            Heading.of(
                    PRODUCT,
                    "product id",
                    "id product",
                    "producto",
                    "id producto",
                    "id de producto",
                    "id del producto",
                    "produto",
                    "id produto",
                    "id do produto"),
            Heading.of(
                    NUMBER,
                    "action number",
                    "action no",
                    "número acción",
                    "número de acción",
                    "número de la acción",
                    "no. acción",
                    "núm. acción",
                    "número ação",
                    "número da ação",
                    "número de ação",
                    "nº da ação",
                    "suspension number",
                    "número suspensión",
                    "número de suspensión",
                    "número suspensão",
                    "número da suspensão",
                    "load number",
                    "número de recarga",
                    "número da recarga"),
            Heading.of(
                    CODE,
                    "action code",
                    "código",
                    "código acción",
                    "código de acción",
                    "código de la acción",
                    "cód. acción",
                    "código ação",
                    "código da ação",
                    "código de ação"),
            Heading.of(
                    AMOUNT,
                    "cents",
                    "amount (cents)",
                    "monto",
                    "monto (centavos)",
                    "importe",
                    "valor",
                    "valor (centavos)",
                    "value",
                    "centavos",
                    "montante",
                    "quantia"),
            Heading.of(
                    UNTIL,
                    "last day",
                    "valid until",
                    "end of validity",
                    "expiry",
                    "fecha fin validez",
                    "fecha de fin de validez",
                    "fin de validez",
                    "vigencia",
                    "vencimiento",
                    "hasta",
                    "validade",
                    "fim da validade",
                    "data de validade",
                    "vencimento"),
            Heading.of(ACTION, "acción", "ação"),
            Heading.of(
                    NUMBER, "número", "sequence", "secuencia", "sequência", "consecutivo", "suspension", "suspensão"));

    private final Map<String, Integer> positions = new LinkedHashMap<>();

    /** Refuses a header that is understood only in part, or that belongs to another list. */
    ListColumns(ListKind kind, Header header) {
        List<String> fields = fields(kind);
        for (String field : fields) {
            positions.put(field, header.rowNumber() == 0 ? positions.size() : header.column(field));
        }
        List<String> missing =
                fields.stream().filter(field -> position(field) < 0).toList();
        if (header.column(ACTION) >= 0 && (missing.equals(List.of(NUMBER)) || missing.equals(List.of(CODE)))) {
            positions.put(missing.get(0), header.column(ACTION));
        } else if (!missing.isEmpty()) {
            throw TEXTS.badInput("list.header.partial", header.rowNumber(), missing, kind.title(), fields);
        }
        for (String field : List.of(PRODUCT, CODE, AMOUNT, ACTION)) {
            int column = header.column(field);
            if (column >= 0 && !positions.containsValue(column)) {
                throw TEXTS.badInput("list.header.foreign", header.label(column), kind.title());
            }
        }
    }

    static List<Heading> headings(ListKind kind) {
        return kind == ListKind.RENEWALS
                ? Stream.concat(HEADINGS.stream(), Stream.of(Heading.of(UNTIL, "date", "fecha", "data")))
                        .toList()
                : HEADINGS;
    }

    /** In the scheme's own order. */
    static List<String> fields(ListKind kind) {
        return switch (kind) {
            case LAM -> List.of(CARD, NUMBER, CODE);
            case SUSPENSIONS -> List.of(CARD, PRODUCT, NUMBER);
            case LOADS -> List.of(CARD, PRODUCT, NUMBER, AMOUNT);
            case RENEWALS -> List.of(CARD, PRODUCT, UNTIL);
        };
    }

    Cell cell(Row row, String field) {
        return row.cell(position(field));
    }

    /** Such as {@code card=1, number=2, code=3}. */
    List<String> describe(Row row) {
        return positions.keySet().stream()
                .map(field -> field + "=" + Excerpt.of(cell(row, field).text()))
                .toList();
    }

    private int position(String field) {
        return positions.getOrDefault(field, -1);
    }
}
