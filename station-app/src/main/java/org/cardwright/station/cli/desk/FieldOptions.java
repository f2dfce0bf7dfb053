package org.cardwright.station.cli.desk;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ActionField;
import org.cardwright.engine.desk.model.ActionInput;
import org.cardwright.engine.desk.model.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of a command, made from the fields that its action declares. */
final class FieldOptions {
    private final Map<ActionField, OptionSpec> options = new EnumMap<>(ActionField.class);
    private @Nullable OptionSpec acceptCut;

    /** Two fields with the same flag share it. */
    void addTo(CommandSpec command, List<ActionField> fields) {
        for (ActionField field : fields) {
            // Hex is parsed later, so that the parser's error does not quote a holder's data.
            OptionSpec option = describe(field)
                    .type(field.type() == Bytes.class ? String.class : field.type())
                    .required(field.isRequired())
                    .build();
            if (command.findOption(option.longestName()) == null) {
                command.addOption(option);
            }
            options.put(field, command.findOption(option.longestName()));
            if (field == ActionField.NAME) {
                acceptCut = OptionSpec.builder("--accept-cut")
                        .type(boolean.class)
                        .initialValue(false)
                        .description("Writes as much of the name as fits, once you have been shown that.")
                        .build();
                command.addOption(acceptCut);
            }
        }
    }

    ActionInput input(List<ActionField> fields) {
        return new ActionInput(fields, this::value);
    }

    Request request(Action action) {
        Request request = input(action.fields()).request(action);
        return acceptCut != null && acceptCut.<Boolean>getValue() ? request.cuttingName() : request;
    }

    private Optional<?> value(ActionField field) {
        Optional<Object> given = Optional.ofNullable(options.get(field)).map(OptionSpec::getValue);
        return field.type() == Bytes.class ? given.map(text -> hex(field, (String) text)) : given;
    }

    private static Bytes hex(ActionField field, String text) {
        if (!text.matches("(\\p{XDigit}{2})*+")) {
            throw new Refusal(
                    Refusal.Kind.BAD_INPUT,
                    Message.verbatim(describe(field).names()[0] + " takes two hex digits for each byte."));
        }
        return Bytes.fromHex(text);
    }

    private static OptionSpec.Builder describe(ActionField field) {
        return switch (field) {
            case NAME -> flag("--name", "TEXT", "The holder's name.");
            case DOCUMENT -> flag("--document", "TEXT", "The number of the holder's identity document.");
            case PHONE -> flag("--phone", "DIGITS", "The mobile number (ApoloPay).");
            case BIRTH -> flag("--birth", "YYYY-MM-DD", "The date of birth.");
            case CATEGORY ->
                flag(
                        "--category",
                        "C",
                        "general, staff, or a concession: Jalisco's CódigoPerfil; Quito's student, senior, disabled or blind; ApoloPay's two letters.");
            case CATEGORY_LAST_DAY -> flag("--until", "YYYY-MM-DD", "The last day of the concession or token.");
            case STAFF_DATA -> flag("--staff-data", "HEX", "The issuer's own content for a staff card.");
            case PRODUCT ->
                flag(
                        "--product",
                        "NAME",
                        "Jalisco: monedero, credito, bpd, bpd2. Quito: general, student, senior, disabled, blind, trips.");
            case LAST_DAY -> flag("--until", "YYYY-MM-DD", "Its last day. Default: the scheme's usual period.");
            case AMOUNT -> flag("--amount", "N", "Cents, or trips.");
            case EXTRA_LOAD -> flag("--load", "N", "Also loads this much.").names("--load", "--amount");
            case OLD_CARD -> flag("--old", "UID|SERIAL", "The card that is replaced.");
            case CONFIRMED_BALANCE ->
                flag(
                        "--balance",
                        "N",
                        "The cents that the clearing house confirms. Default: the balance last seen here.");
            case REASON -> flag("--reason", "WHY", "technical, logistical or external.");
            case TOKEN_SERIAL -> flag("--serial", "N", "A TESC token's user number. Default: the next one.");
        };
    }

    private static OptionSpec.Builder flag(String name, String label, String description) {
        return OptionSpec.builder(name).paramLabel(label).description(description);
    }
}
