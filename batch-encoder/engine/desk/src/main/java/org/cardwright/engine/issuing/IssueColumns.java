package org.cardwright.engine.issuing;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.value.ValueType;
import org.cardwright.profiles.value.ValueTypes;

/** The columns that an order gains when its cards are to be issued. */
public final class IssueColumns {
    private static final Texts TEXTS = Texts.of(IssueColumns.class);
    private static final String ISSUE = "issue-card";
    private static final Set<String> PERSONAL = Set.of("name", "document", "birth", "staff-data");
    private static final int MAX_TEXT = 200;
    private static final long MAX_AMOUNT = 100_000_000;

    private IssueColumns() {}

    /** Whether the line can issue this built-in profile's cards. */
    public static boolean offeredFor(String profile) {
        return issues(Schemes.builtIn(profile));
    }

    /** The profile's rules with these columns. {@code load} goes to each card whose row gives no amount. */
    public static OrderRules rules(BoundProfile profile, long load) {
        if (!issues(Schemes.find(profile.profile()))) {
            throw Schemes.notIssuedOnTheLine(profile.name());
        }
        if (load < 0 || load > MAX_AMOUNT) {
            throw TEXTS.badInput("load.range", MAX_AMOUNT);
        }
        OrderRules own = OrderRules.of(profile);
        Stream<Column> more = Stream.of(
                column(ISSUE, ValueTypes.flag(), "true", "issue", "emitir"),
                column("name", ValueTypes.text(MAX_TEXT), "", "nombre", "nombre completo", "titular", "nome", "holder"),
                column(
                        "document",
                        new Identifier(ValueTypes.text(MAX_TEXT)),
                        "",
                        "credencial",
                        "CURP",
                        "cédula",
                        "documento"),
                column(
                        "birth",
                        ValueTypes.dayFirstDate(),
                        "",
                        "birth date",
                        "date of birth",
                        "fecha de nacimiento",
                        "nacimiento",
                        "data de nascimento"),
                column("category", ValueTypes.text(MAX_TEXT), "", "categoría", "perfil", "código de perfil"),
                column("until", ValueTypes.dayFirstDate(), "", "expiry", "vigencia", "vencimiento", "validade"),
                column("staff-data", ValueTypes.hex(MAX_TEXT), ""),
                column("product", ValueTypes.text(MAX_TEXT), "", "producto", "produto"),
                column(
                        "load",
                        ValueTypes.integer(MAX_AMOUNT),
                        load == 0 ? "" : Long.toString(load),
                        "cents",
                        "centavos"),
                column("balance", ValueTypes.amount(MAX_AMOUNT), "", "saldo", "saldo inicial"));
        return new OrderRules(
                own.uidLengths(),
                own.maxSerial(),
                own.serialIsCardsOwn(),
                Stream.concat(own.columns().stream(), more).toList());
    }

    /** Whether the order was read under these rules. */
    public static boolean areIn(Order order) {
        return order.row(0).columns().containsKey(ISSUE);
    }

    /** Empty for a row that is only to be encoded. */
    static Optional<Request> request(Map<String, String> row) {
        if (!Boolean.parseBoolean(row.get(ISSUE))) {
            return Optional.empty();
        }
        Holder holder = new Holder(
                row.getOrDefault("name", ""),
                row.getOrDefault("document", ""),
                "",
                Optional.ofNullable(row.get("birth")).map(LocalDate::parse),
                row.getOrDefault("category", "").toLowerCase(Locale.ROOT),
                Optional.ofNullable(row.get("until")).map(LocalDate::parse),
                Bytes.fromHex(row.getOrDefault("staff-data", "")));
        String balance = row.get("balance");
        long amount = balance != null
                ? ValueTypes.amount(MAX_AMOUNT).cents(balance).orElseThrow()
                : Long.parseLong(row.getOrDefault("load", "0"));
        return Optional.of(Request.of(Action.ISSUE)
                .withHolder(holder)
                .withProduct(row.getOrDefault("product", ""))
                .withAmount(amount));
    }

    private static boolean issues(Optional<Scheme> scheme) {
        return scheme.filter(found -> found.capabilities().issuesOnTheLine()).isPresent();
    }

    private static Column column(String name, ValueType type, String otherwise, String... aliases) {
        return new Column(
                name,
                List.of(aliases),
                type,
                Message.verbatim(name),
                Optional.of(otherwise),
                Optional.empty(),
                PERSONAL.contains(name),
                Optional.empty(),
                List.of());
    }

    /** Text that a spreadsheet damages by taking it for a number, as it does a cédula that starts with a zero. */
    private record Identifier(ValueType text) implements ValueType {
        @Override
        public String normalize(String typed) {
            return text.normalize(typed);
        }

        @Override
        public Message expectation() {
            return text.expectation();
        }

        @Override
        public boolean isIdentifier() {
            return true;
        }
    }
}
