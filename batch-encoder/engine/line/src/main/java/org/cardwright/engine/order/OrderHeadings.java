package org.cardwright.engine.order;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cardwright.documents.table.Header;
import org.cardwright.documents.table.Heading;

/** The titles that card makers give to an order's columns, in English, Spanish and Portuguese. */
final class OrderHeadings {
    static final String LAST = "last serial";

    /** Words that end a range only beside one that starts it: alone, they may be a date or a surname. */
    static final String TO = "to";

    private static final Pattern STARTS_A_RANGE =
            Pattern.compile(".*(first|start|from|inici|primer|primeir|desde).*|del?");
    private static final List<Heading> HEADINGS = List.of(
            Heading.of(
                    "uid",
                    "CSN",
                    "card UID",
                    "chip UID",
                    "UID hex",
                    "chip ID",
                    "card serial number",
                    "UID de la tarjeta",
                    "UID del chip",
                    "UID do cartão",
                    "UID do chip",
                    "número físico"),
            Heading.of(
                    "serial",
                    "serial number",
                    "serial no",
                    "logical number",
                    "card number",
                    "folio",
                    "número lógico",
                    "número de serie",
                    "nº de serie",
                    "n° de serie",
                    "núm. de serie",
                    "número serial",
                    "serie",
                    "número de tarjeta",
                    "número do cartão",
                    "first serial",
                    "first",
                    "folio inicial",
                    "primer folio",
                    "serie inicial",
                    "serial inicial"),
            Heading.of("count", "quantity", "cantidad", "quantidade"));

    private static final List<Heading> LESS_CERTAIN = List.of(
            Heading.of(
                    "uid",
                    "UIDs",
                    "chip number",
                    "chip no",
                    "chip serial",
                    "chip serial number",
                    "tag UID",
                    "tag ID",
                    "NFC UID",
                    "RFID UID",
                    "MIFARE UID",
                    "UID decimal",
                    "UID dec",
                    "UID tarjeta",
                    "UID cartão",
                    "número de chip",
                    "número del chip",
                    "número do chip",
                    "ID del chip",
                    "ID do chip"),
            Heading.of(
                    "serial",
                    "serials",
                    "card no",
                    "card nr",
                    "card num",
                    "card serial",
                    "serial nr",
                    "serial num",
                    "S/N",
                    "printed number",
                    "folios",
                    "no. de folio",
                    "número de folio",
                    "no. de tarjeta",
                    "no. tarjeta",
                    "n° de tarjeta",
                    "n° tarjeta",
                    "nro. tarjeta",
                    "nro. de tarjeta",
                    "núm. tarjeta",
                    "número tarjeta",
                    "número serie",
                    "no. serie",
                    "nro. de serie",
                    "número impreso",
                    "nº do cartão",
                    "nº cartão",
                    "n° do cartão",
                    "número cartão",
                    "número impresso",
                    "start serial",
                    "serial start",
                    "serial from",
                    "from serial",
                    "first number",
                    "start number",
                    "first card",
                    "folio desde",
                    "número inicial",
                    "numeração inicial",
                    "primer serial",
                    "primeiro serial",
                    "primeiro número"),
            Heading.of("serial", "from", "start", "desde", "de", "del", "inicio", "inicial", "primero", "primeiro"),
            Heading.of("serial", "card", "tarjeta", "cartão"),
            Heading.of(
                    "count",
                    "qty",
                    "cant",
                    "qtd",
                    "qtde",
                    "number of cards",
                    "cantidad de tarjetas",
                    "quantidade de cartões"),
            Heading.of(
                    LAST,
                    "end serial",
                    "serial end",
                    "serial to",
                    "to serial",
                    "last number",
                    "end number",
                    "last card",
                    "folio final",
                    "último folio",
                    "folio hasta",
                    "serie final",
                    "serial final",
                    "último serial",
                    "número final",
                    "último número",
                    "numeração final"),
            Heading.of(TO, "last", "end", "hasta", "al", "até", "fin", "fim", "final", "último"));

    private OrderHeadings() {}

    static List<Heading> of(OrderRules rules) {
        List<Heading> headings = new ArrayList<>(HEADINGS);
        headings.addAll(
                2,
                rules.columns().stream()
                        .map(column -> new Heading(column.name(), column.aliases()))
                        .toList());
        headings.addAll(LESS_CERTAIN);
        return headings;
    }

    static boolean startsARange(Header header, int column) {
        return column >= 0 && STARTS_A_RANGE.matcher(header.plainTitle(column)).matches();
    }
}
