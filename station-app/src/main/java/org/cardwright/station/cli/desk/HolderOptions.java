package org.cardwright.station.cli.desk;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A holder's data. What is left out stays as the card has it. */
final class HolderOptions {
    @Option(names = "--name", paramLabel = "TEXT", description = "The holder's name.")
    private String name = "";

    @Option(names = "--accept-cut", description = "Writes as much of the name as fits, once you have been shown that.")
    private boolean cut;

    @Option(names = "--document", paramLabel = "TEXT", description = "The number of the holder's identity document.")
    private String document = "";

    @Option(names = "--birth", paramLabel = "YYYY-MM-DD", description = "The date of birth.")
    private @Nullable LocalDate birth;

    @Option(names = "--phone", paramLabel = "DIGITS", description = "The mobile number (ApoloPay).")
    private String phone = "";

    @Option(
            names = "--category",
            paramLabel = "C",
            description =
                    "general, staff, or a concession: Jalisco's CódigoPerfil; Quito's student, senior, disabled or blind; ApoloPay's two letters.")
    private String category = "";

    @Option(
            names = "--until",
            paramLabel = "YYYY-MM-DD",
            description = "The last day of the concession, product or token.")
    private @Nullable LocalDate until;

    @Option(names = "--staff-data", paramLabel = "HEX", description = "The issuer's own content for a staff card.")
    private String staffData = "";

    Optional<LocalDate> until() {
        return Optional.ofNullable(until);
    }

    Request addTo(Request request) {
        if (!staffData.matches("(\\p{XDigit}{2})*+")) {
            throw new Refusal(
                    Refusal.Kind.BAD_INPUT, Message.verbatim("--staff-data takes two hex digits for each byte."));
        }
        boolean ofProduct = request.action() == Action.DISTRIBUTE;
        Holder holder = new Holder(
                name.strip(),
                document.strip(),
                phone,
                Optional.ofNullable(birth),
                category.toLowerCase(Locale.ROOT),
                ofProduct && category.isEmpty() ? Optional.empty() : until(),
                Bytes.fromHex(staffData));
        return new Request(
                request.action(),
                request.product(),
                request.amount(),
                ofProduct ? until() : Optional.empty(),
                holder,
                cut);
    }
}
