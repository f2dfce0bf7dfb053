package org.cardwright.engine.desk.interoperable;

import java.time.LocalDate;
import java.util.Arrays;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.NameTooLong;
import org.cardwright.profiles.field.RecordData;

/** Writes a holder into the user's file, which both schemes lay out alike. */
public final class Holders {
    private static final Texts TEXTS = Texts.of(Holders.class);
    private static final int OLDEST_YEARS = 130;

    private Holders() {}

    /** {@code holder} is complete, and {@code code} is its category's. */
    public static void write(FareCard card, Holder holder, long code, boolean cutName) {
        if (holder.name().isBlank()
                && (code != 0 || !holder.document().isEmpty() || holder.birth().isPresent())) {
            throw TEXTS.badInput("holder.needsName");
        }
        if (holder.birth()
                .filter(day ->
                        day.isAfter(card.today()) || day.isBefore(card.today().minusYears(OLDEST_YEARS)))
                .isPresent()) {
            throw TEXTS.badInput("holder.birth");
        }
        if (!holder.until().equals(card.holder().until())) {
            holder.until().ifPresent(card::requireNotPast);
        }
        RecordData user = card.get(card.holderPart());
        user = user.with(
                        "NombreUsuario",
                        NameTooLong.fit(holder.name(), user.layout().field("NombreUsuario"), cutName))
                .with("CredencialUsuario", holder.document())
                .with(FareCard.PROFILE_CODE, code)
                .with(
                        "FechaNacimientoUsuario",
                        holder.birth().map(LocalDate::toString).orElse(""))
                .with("FechaFinPerfil", holder.until().map(LocalDate::toString).orElse(""));
        card.set(card.holderPart(), user);
        writeStaffData(card, holder);
    }

    private static void writeStaffData(FareCard card, Holder holder) {
        int size = card.get(card.staffPart()).layout().size();
        if (holder.category().equals(Holder.STAFF)) {
            if (holder.staffData().length() > size) {
                throw TEXTS.badInput("staff.tooLong", size);
            }
            card.draft().put(card.staffPart(), Arrays.copyOf(holder.staffData().toArray(), size));
        } else if (!holder.staffData().equals(card.holder().staffData())) {
            throw TEXTS.badInput("staff.only");
        } else if (card.has(card.staffPart())) {
            card.draft().put(card.staffPart(), new byte[size]);
        }
    }
}
