package org.cardwright.ceremony.script;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;

/** A share or a component, for one custodian's eyes. It goes to the screen or a printer, never to a file. */
public final class SecretSheet implements AutoCloseable {
    /** How many characters stand together. */
    public static final int GROUP = 4;

    private static final Texts TEXTS = Texts.of(SecretSheet.class);

    /** Something that the sheet states and that is no secret. */
    public record Line(Message label, Object value) {}

    private final Message title;
    private final char[] characters;
    private final List<Line> lines;

    /** Takes over the characters. */
    public SecretSheet(Message title, char[] characters, List<Line> lines) {
        this.title = title;
        this.characters = characters;
        this.lines = new ArrayList<>(lines);
    }

    /** Puts the sheet's ceremony, holder and envelope on it. */
    public SecretSheet issued(String ceremony, String holder, String envelope) {
        lines.addAll(
                0,
                List.of(
                        new Line(TEXTS.get("sheet.holder"), holder),
                        new Line(TEXTS.get("sheet.envelope"), envelope),
                        new Line(TEXTS.get("sheet.ceremony"), ceremony)));
        return this;
    }

    public Message title() {
        return title;
    }

    public List<Line> lines() {
        return List.copyOf(lines);
    }

    /** A view of the characters, which are wiped when the custodian's turn ends. Make no String of it. */
    public CharSequence characters() {
        return CharBuffer.wrap(characters).asReadOnlyBuffer();
    }

    public Pdf pdf(Locale language, boolean rehearsal) {
        Pdf pdf = new Pdf(title, language).rehearsal(rehearsal);
        lines.forEach(line -> pdf.fact(line.label(), line.value()));
        return pdf.heading(TEXTS.get("sheet.secret"))
                .groups(characters(), GROUP)
                .qr(characters())
                .heading(TEXTS.get("sheet.careTitle"))
                .paragraph(TEXTS.get("sheet.care"))
                .signatures(List.of(TEXTS.get("sheet.holder")));
    }

    @Override
    public void close() {
        Arrays.fill(characters, '\0');
    }
}
