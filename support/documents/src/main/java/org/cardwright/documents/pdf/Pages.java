package org.cardwright.documents.pdf;

import java.io.IOException;
import java.util.function.IntFunction;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.cardwright.common.Product;

/** A pen that moves down the page and turns to a new one when it runs out. Positions are points from the margin. */
final class Pages {
    private static final float MARGIN = 54;
    private static final float TOP = PDRectangle.A4.getHeight() - MARGIN;
    private static final float BOTTOM = 64;
    private static final float FOOTER = 44;
    private static final float MARK_INK = 0.88f;
    static final float WIDTH = PDRectangle.A4.getWidth() - 2 * MARGIN;
    static final float GAP = 8;

    final Typesetter type;
    private final PDDocument document;
    private PDPageContentStream content;
    private float y = TOP;

    Pages(PDDocument document) throws IOException {
        this.document = document;
        this.type = new Typesetter(document);
        this.content = blankPage(document);
    }

    void title(String text) throws IOException {
        paragraph(text, Style.TITLE);
        box(0, 0, WIDTH, 1.2f, 0);
        down(2 * GAP);
    }

    void heading(String text) throws IOException {
        down(1.5f * GAP);
        // A heading is never left alone at the foot of a page.
        need(Style.HEADING.leading() + 4 * Style.BODY.leading());
        lines(text, Style.HEADING);
        down(GAP / 2);
    }

    void paragraph(String text, Style style) throws IOException {
        lines(text, style);
        down(GAP);
    }

    /** Turns the page unless this much room is left on it, and says whether it did. */
    boolean need(float height) throws IOException {
        boolean full = y - height < BOTTOM && y < TOP;
        if (full) {
            turn();
        }
        return full;
    }

    void turn() throws IOException {
        content.close();
        content = blankPage(document);
        y = TOP;
    }

    void down(float height) {
        y -= height;
    }

    /** Writes one line just below the pen, which stays where it is. */
    void text(float x, String line, Style style) throws IOException {
        content.setNonStrokingColor(style.ink);
        content.beginText();
        content.setFont(type.font(style), style.size);
        content.newLineAtOffset(MARGIN + x, y - style.size);
        content.showText(type.printable(line, style));
        content.endText();
    }

    void box(float x, float below, float width, float height, float ink) throws IOException {
        content.setNonStrokingColor(ink);
        content.addRect(MARGIN + x, y - below - height, width, height);
        content.fill();
    }

    /** Adds what needs the number of pages to be known. An empty mark is left out. */
    void finish(String title, String mark, IntFunction<String> pageNumber) throws IOException {
        content.close();
        int number = 0;
        for (PDPage page : document.getPages()) {
            content = new PDPageContentStream(document, page, PDPageContentStream.AppendMode.APPEND, true);
            if (!mark.isEmpty()) {
                y = TOP + 30;
                box(0, 0, WIDTH, 18, MARK_INK);
                down(3);
                text((WIDTH - type.width(mark, Style.COLUMN)) / 2, mark, Style.COLUMN);
            }
            y = FOOTER;
            String source = Product.NAME + " " + Product.VERSION + " · " + title;
            text(0, type.wrap(source, Style.NOTE, WIDTH * 0.8f).get(0), Style.NOTE);
            String count = pageNumber.apply(++number);
            text(WIDTH - type.width(count, Style.NOTE), count, Style.NOTE);
            content.close();
        }
    }

    private void lines(String text, Style style) throws IOException {
        for (String line : type.wrap(text, style, WIDTH)) {
            need(style.leading());
            text(0, line, style);
            down(style.leading());
        }
    }

    private static PDPageContentStream blankPage(PDDocument document) throws IOException {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        return new PDPageContentStream(document, page);
    }
}
