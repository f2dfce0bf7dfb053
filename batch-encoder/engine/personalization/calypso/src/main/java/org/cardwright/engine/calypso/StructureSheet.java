package org.cardwright.engine.calypso;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoFile;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.calypso.CalypsoLayout;
import org.cardwright.profiles.field.Origin;

/** A profile's card structure as a document to order cards with. */
public final class StructureSheet {
    private static final Texts TEXTS = Texts.of(StructureSheet.class);

    private StructureSheet() {}

    /** Refuses a profile whose cards the station structures itself. */
    public static Pdf of(BoundProfile profile, boolean rehearsal, Locale locale) {
        if (!(profile.layout() instanceof CalypsoLayout layout)) {
            throw TEXTS.badInput("sheet.notCalypso", profile.name());
        }
        CalypsoKey delivery = layout.deliveryKey();
        Pdf pdf = new Pdf(TEXTS.get("sheet.title", profile.profile().title()), locale)
                .rehearsal(rehearsal)
                .paragraph(TEXTS.get("sheet.introduction"))
                .note(TEXTS.get("sheet.groups"))
                .fact(TEXTS.get("sheet.profile"), profile.name())
                .code(TEXTS.get("sheet.digest"), profile.digest())
                .fact(TEXTS.get("sheet.chip"), "Calypso Prime 3.1, TDES")
                .fact(TEXTS.get("sheet.serial"), TEXTS.get("sheet.serial.rule"))
                .fact(TEXTS.get("sheet.deliveryKey"), delivery.isNull() ? TEXTS.get("sheet.nullKey") : delivery.id());
        variant(pdf, TEXTS.get("sheet.variant.plain"), layout.variant(Set.of()));
        for (String flag : layout.flags()) {
            variant(pdf.pageBreak(), TEXTS.get("sheet.variant.flag", flag), layout.variant(Set.of(flag)));
        }
        return pdf;
    }

    private static void variant(Pdf pdf, Message title, List<CalypsoApplication> applications) {
        for (CalypsoApplication application : applications) {
            pdf.heading(TEXTS.get("sheet.application", title, application.name()))
                    .code("AID, LID", "%s, %04X".formatted(application.aid(), application.lid()));
            if (!application.access().isEmpty()) {
                pdf.fact(
                        TEXTS.get("sheet.directoryAccess"),
                        TEXTS.get(
                                "sheet.directoryAccess.value",
                                application.access().get(0).title(),
                                application.access().get(1).title()));
            }
            List<Object> header = new ArrayList<>(List.of(
                    TEXTS.get("sheet.file"), "LID", "SFI", TEXTS.get("sheet.type"), TEXTS.get("sheet.records")));
            IntStream.range(0, 4).forEach(group -> header.add(TEXTS.get("sheet.group", group)));
            pdf.table(
                    header,
                    application.files().stream().map(StructureSheet::row).toList());
            application.files().stream().filter(file -> !file.writable()).forEach(file -> makersFields(pdf, file));
        }
    }

    private static void makersFields(Pdf pdf, CalypsoFile file) {
        if (file.fields().hasValues()) {
            List<Message> fields = file.fields().fields().stream()
                    .map(field -> field.origin() == Origin.UID
                            ? TEXTS.get("sheet.serialField", field.name(), field.length())
                            : TEXTS.get("sheet.field", field.name(), field.length()))
                    .toList();
            pdf.note(TEXTS.get("sheet.makerWrites", file.name(), fields));
        }
    }

    private static List<Object> row(CalypsoFile file) {
        List<Object> row = new ArrayList<>(List.of(
                file.name(),
                "%04X".formatted(file.lid()),
                "%02X".formatted(file.sfi()),
                file.type().title(),
                file.records() + " × " + file.size()));
        IntStream.range(0, 4)
                .forEach(group -> row.add(
                        group < file.access().size() ? file.access().get(group).title() : "-"));
        return row;
    }
}
