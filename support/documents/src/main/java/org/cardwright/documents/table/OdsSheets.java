package org.cardwright.documents.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;

/** An OpenDocument spreadsheet (ODF 1.2, part 1, section 9). Repeated empty rows and cells are counted, not kept. */
final class OdsSheets {
    static final String CONTENT = "content.xml";

    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static final String STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
    private static final String TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private static final int MAX_COLUMNS = 16_384;

    private final XMLStreamReader xml;
    private final Sheets sheets;
    private final Set<String> hiddenStyles = new HashSet<>();
    private int rowNumber;

    private OdsSheets(XMLStreamReader xml, Sheets sheets) {
        this.xml = xml;
        this.sheets = sheets;
    }

    static Sheets read(Path file, ZipFile zip, Progress progress) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        Sheets sheets = new Sheets(file);
        try (InputStream in = zip.getInputStream(zip.getEntry(CONTENT))) {
            new OdsSheets(
                            factory.createXMLStreamReader(
                                    new InputStreamReader(in, StandardCharsets.UTF_8.newDecoder())),
                            sheets)
                    .readDocument(progress);
        } catch (XMLStreamException | NumberFormatException | ArithmeticException e) {
            throw Texts.of(OdsSheets.class).badInput("ods.damaged", file);
        }
        return sheets;
    }

    private void readDocument(Progress progress) throws XMLStreamException {
        String style = "";
        boolean visible = false;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            if (is(STYLE, "style")) {
                style = attribute(STYLE, "name");
            } else if (is(STYLE, "table-properties")
                    && attribute(TABLE, "display").equals("false")) {
                hiddenStyles.add(style);
            } else if (is(TABLE, "table")) {
                visible = !hiddenStyles.contains(attribute(TABLE, "style-name"));
                rowNumber = 0;
                if (visible) {
                    sheets.start(attribute(TABLE, "name"));
                }
            } else if (visible && is(TABLE, "table-row")) {
                progress.report(rowNumber, 0);
                readRow();
            }
        }
    }

    private void readRow() throws XMLStreamException {
        int repeats = repeats("number-rows-repeated");
        List<Cell> cells = new ArrayList<>();
        long column = 0;
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            int columns = repeats("number-columns-repeated");
            Cell cell = readCell();
            if (!cell.isEmpty()) {
                sheets.require(column + columns <= MAX_COLUMNS);
                cells.addAll(Collections.nCopies((int) column - cells.size(), Cell.EMPTY));
                cells.addAll(Collections.nCopies(columns, cell));
            }
            column += columns;
        }
        for (int i = 1; !cells.isEmpty() && i <= repeats; i++) {
            sheets.add(rowNumber + i, cells);
        }
        rowNumber = Math.addExact(rowNumber, repeats);
    }

    private Cell readCell() throws XMLStreamException {
        String type = attribute(OFFICE, "value-type");
        String number = attribute(OFFICE, "value");
        String other = attribute(OFFICE, type + "-value");
        String formula = attribute(TABLE, "formula");
        Cell shown = Cell.ofText(readText());
        return switch (type) {
            case "float", "currency", "percentage" ->
                shown.text().startsWith("#") ? shown : XlsxCells.number(new BigDecimal(number), shown.isScientific());
            case "date", "boolean" -> Cell.ofText(other.replace("T00:00:00", ""));
            // A formula that was never calculated must not pass for an empty cell.
            case "" -> shown.isEmpty() ? Cell.ofText(formula) : shown;
            default -> other.isEmpty() ? shown : Cell.ofText(other);
        };
    }

    /** The cell's paragraphs, without its comments and drawings. */
    private String readText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean inParagraph = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (++depth == 2) {
                    inParagraph = is(TEXT, "p");
                    text.append(inParagraph ? "\n" : "");
                } else if (inParagraph && (is(TEXT, "s") || is(TEXT, "tab") || is(TEXT, "line-break"))) {
                    text.append(' ');
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (inParagraph && depth > 1 && xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        return text.toString();
    }

    private int repeats(String name) {
        String count = attribute(TABLE, name);
        return count.isEmpty() ? 1 : Math.max(1, Integer.parseInt(count));
    }

    private boolean is(String namespace, String name) {
        return name.equals(xml.getLocalName()) && namespace.equals(xml.getNamespaceURI());
    }

    private String attribute(String namespace, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(namespace, name), "");
    }
}
