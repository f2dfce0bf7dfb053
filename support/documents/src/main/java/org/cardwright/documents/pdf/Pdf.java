package org.cardwright.documents.pdf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardwright.common.Message;
import org.cardwright.common.Product;
import org.cardwright.common.Texts;

/**
 * A document on A4 pages, built from the top down. It is laid out in memory and never touches the disk by itself.
 *
 * <p>Wherever text is an {@code Object}, a {@link Message} is put in the document's language and anything else prints
 * as its {@code toString()}. Any text is safe: long lines wrap, and a character that the font lacks becomes {@code ?}.
 */
public final class Pdf {
    private static final Texts TEXTS = Texts.of(Pdf.class);

    private interface Block {
        void drawOn(Pages pages) throws IOException;
    }

    private final Locale locale;
    private final String title;
    private final List<Block> blocks = new ArrayList<>();
    private boolean rehearsal;

    public Pdf(Object title, Locale locale) {
        this.locale = locale;
        this.title = title instanceof Message message ? message.in(locale) : title.toString();
    }

    /** Marks every page as coming from a rehearsal. */
    public Pdf rehearsal(boolean rehearsal) {
        this.rehearsal = rehearsal;
        return this;
    }

    public Pdf heading(Object text) {
        return add(pages -> pages.heading(text(text)));
    }

    public Pdf paragraph(Object text) {
        return add(pages -> pages.paragraph(text(text), Style.BODY));
    }

    /** A paragraph in small print. */
    public Pdf note(Object text) {
        return add(pages -> pages.paragraph(text(text), Style.NOTE));
    }

    /** One line of a key-value list. Several in a row line up. */
    public Pdf fact(Object label, Object value) {
        return add(pages -> Grid.fact(pages, text(label), text(value), Style.BODY));
    }

    /** As {@link #fact}, for a digest, a UID or a check value, which is read character by character. */
    public Pdf code(Object label, Object value) {
        return add(pages -> Grid.fact(pages, text(label), text(value), Style.CODE));
    }

    /** Columns are as wide as their content needs, and the header is repeated on each page. */
    public Pdf table(List<?> header, List<? extends List<?>> rows) {
        List<List<String>> cells = rows.stream().map(this::texts).toList();
        return add(pages -> Grid.table(pages, texts(header), cells));
    }

    /** Characters to be copied by hand: large, monospaced, in groups of {@code groupSize} on numbered lines. */
    public Pdf groups(CharSequence characters, int groupSize) {
        return add(pages -> Figures.groups(pages, characters, groupSize));
    }

    public Pdf qr(CharSequence content) {
        return add(pages -> Figures.qr(pages, content));
    }

    /** A line to sign on for each caption, two abreast. */
    public Pdf signatures(List<?> captions) {
        return add(pages -> Figures.signatures(pages, texts(captions)));
    }

    public Pdf pageBreak() {
        return add(Pages::turn);
    }

    /** Leaves the stream open. For a file, pass {@code pdf::writeTo} to {@link DurableFiles#replace}. */
    public void writeTo(OutputStream out) throws IOException {
        try (PDDocument document = render()) {
            document.save(out);
        }
    }

    private PDDocument render() throws IOException {
        PDDocument document = new PDDocument();
        document.getDocumentInformation().setTitle(title);
        document.getDocumentInformation().setCreator(Product.NAME + " " + Product.VERSION);
        document.getDocumentCatalog().setLanguage(locale.getLanguage().isEmpty() ? "en" : locale.toLanguageTag());
        Pages pages = new Pages(document);
        pages.title(title);
        for (Block block : blocks) {
            block.drawOn(pages);
        }
        pages.finish(
                title,
                rehearsal ? text(TEXTS.get("rehearsal")) : "",
                page -> text(TEXTS.get("page", page, document.getNumberOfPages())));
        return document;
    }

    private Pdf add(Block block) {
        blocks.add(block);
        return this;
    }

    private String text(Object text) {
        return text instanceof Message message ? message.in(locale) : text.toString();
    }

    private List<String> texts(List<?> texts) {
        return texts.stream().map(this::text).toList();
    }
}
