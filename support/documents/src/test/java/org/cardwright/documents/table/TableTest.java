package org.cardwright.documents.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final List<Heading> HEADINGS =
            List.of(Heading.of("uid"), Heading.of("serial", "Número lógico", "Folio"));

    @TempDir
    Path folder;

    private List<String> read(byte[] content) throws IOException {
        List<String> rows = new ArrayList<>();
        try (TableReader table = TableReader.open(Files.write(folder.resolve("t"), content), HEADINGS, Progress.NONE)) {
            Header header = table.header();
            table.forEach(row ->
                    rows.add(row.number() + " " + row.cell(header.column("uid")).text() + " "
                            + row.cell(header.column("serial")).text()));
        }
        return rows;
    }

    private List<String> read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void everyEncodingAndSeparatorGivesTheSameRows(String charset) throws IOException {
        for (String separator : List.of(",", ";", "\t")) {
            String text =
                    "Folio#77\r\n\r\n\"Nota\"# NÚMERO  LÓGICO #Uid\r\n\"a, b; c\"#\u00A01#ñ\r\n##\r\n#2#=\"04\"\r\n"
                            .replace("#", separator);
            assertThat(read(text.getBytes(Charset.forName(charset)))).containsExactly("4 ñ 1", "6 04 2");
        }
    }

    @Test
    void aByteOrderMarkMayComeBeforeAQuote() throws IOException {
        assertThat(read("\uFEFF\"uid\",\"serial\"\nA,1")).containsExactly("2 A 1");
    }

    @Test
    void whatCannotBeReadWithCertaintyIsRefused() {
        assertThatThrownBy(() -> read("serial\n1,234\n")).hasMessageContaining("Row 2 has 2 values");
        assertThatThrownBy(() -> read("serial,folio\n1,2\n")).hasMessageContaining("A (serial) and B (folio)");
        assertThatThrownBy(() -> read("a,b\n1,2\n")).hasMessageContaining("no header");
        assertThatThrownBy(() -> read("uid,serial\nJosÃ©,é".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("mixes");
        assertThatThrownBy(() -> read("")).hasMessageContaining("no header");
        assertThatThrownBy(() -> read("uid,serial\nA,1\nB,\"2\nC,3\n")).hasMessageContaining("Row 3", "quot");
        assertThatThrownBy(() -> read("PK\3\4 and no more")).hasMessageContaining("not an xlsx");
        assertThatThrownBy(() -> read("uid,serial\nA,1\0")).hasMessageContaining("neither");
    }

    @Test
    void aWorkbookIsReadFromTheSheetWithTheHeadings() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", null)) {
            workbook.newWorksheet("Read me").value(0, 0, "Sample order");
            Worksheet sheet = workbook.newWorksheet("Order");
            sheet.value(2, 1, "UID");
            sheet.value(2, 2, "Folio");
            sheet.value(3, 1, LocalDate.of(2030, 1, 31));
            sheet.style(3, 1).format("dd/mm/yyyy").set();
            sheet.value(3, 2, 12345678901.0);
            sheet.value(5, 2, 4510000000000L);
            sheet.style(5, 2).format("0.00E+00").set();
        }
        assertThat(read(out.toByteArray())).containsExactly("4 2030-01-31 12345678901", "6  4.51E+12");
    }

    @Test
    void aWorkbookNeedsNoStyles() throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml", "<Types/>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='a' sheetId='1' r:id='r'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='r' Target='worksheets/a.xml'/></Relationships>",
                "xl/worksheets/a.xml",
                        "<worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>Folio</t></is></c></row><row r='2'><c r='A2'><v>7</v></c></row></sheetData></worksheet>");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(read(out.toByteArray())).containsExactly("2  7");
    }

    @Test
    void aWorkbookThatUnpacksTooFarIsRefused() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[2 << 20]);
        }
        assertThatThrownBy(() -> read(out.toByteArray())).hasMessageContaining("unpacks");
    }

    @Test
    void writtenValuesComeBackAndStartNoFormula() throws IOException {
        List<String> values = List.of("04000000000001", "=1+1", "+52", "@a", "'=b", "-5", "a;=b", "\"<&>\"");
        for (TableFormat format : List.of(TableFormat.CSV, TableFormat.XLSX)) {
            assertThat(read(write(format, values)))
                    .map(row -> row.substring(2, row.length() - 2))
                    .isEqualTo(values);
        }
        assertThat(new String(write(TableFormat.CSV, values), StandardCharsets.UTF_8))
                .contains("\n'=1+1,", "\n'+52,", "\n'@a,", "\n-5,", "\n\"a;=b\",");
        assertThat(Json.MAPPER.readTree(write(TableFormat.JSON, values)).findValuesAsText("uid"))
                .isEqualTo(values);
    }

    private static byte[] write(TableFormat format, List<String> values) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TableWriter writer = format.writer(out, List.of("uid", "serial"));
        for (String value : values) {
            writer.row(List.of(value, "1"));
        }
        writer.finish();
        return out.toByteArray();
    }
}
