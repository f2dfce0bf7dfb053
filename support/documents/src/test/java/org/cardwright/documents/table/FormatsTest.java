package org.cardwright.documents.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.cardwright.common.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    private static final List<Heading> HEADINGS = List.of(Heading.of("uid"), Heading.of("serial"));

    @TempDir
    Path folder;

    private List<String> read(byte[] content) throws IOException {
        List<String> rows = new ArrayList<>();
        try (TableReader table = TableReader.open(Files.write(folder.resolve("t"), content), HEADINGS, Progress.NONE)) {
            Header header = table.header();
            table.forEach(row -> rows.add(row.cell(header.column("uid")).text() + " "
                    + row.cell(header.column("serial")).text()));
        }
        return rows;
    }

    private List<String> read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SERIAL   Holder     UID\n------   ------     ---\n1        Ana Sample  04AA\n2        Luis       04BB\n",
                "uid serial\n04AA 1\n04BB 2",
                "sep=~\nuid~serial\n04AA~1\n04BB~2",
                "<html><table><tr><th>Box<th>UID<th>Serial<tr><td rowspan=2>a<td>04AA<td>1<tr><td><b>04</b>BB<td>&nbsp;2</table>",
                "uid,serial\n04AA,1\nUID,Serial\n04BB,2\nTotal cards:,2"
            })
    void textFormatsGiveTheSameRows(String text) throws IOException {
        assertThat(read(text)).containsExactly("04AA 1", "04BB 2");
    }

    @Test
    void anXlsWorkbookIsReadFromItsVisibleSheet() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (HSSFWorkbook workbook = new HSSFWorkbook()) {
            for (int serial : List.of(9, 500)) {
                HSSFSheet sheet = workbook.createSheet();
                sheet.createRow(1).createCell(1).setCellValue("UID");
                sheet.getRow(1).createCell(2).setCellValue("Serial");
                sheet.createRow(2).createCell(1).setCellValue("04AA");
                sheet.getRow(2).createCell(2).setCellValue(serial);
            }
            workbook.setSheetHidden(0, true);
            workbook.write(out);
        }
        assertThat(read(out.toByteArray())).containsExactly("04AA 500");
        assertThatThrownBy(() -> read(Arrays.copyOf(out.toByteArray(), 700))).hasMessageContaining("damaged");
    }

    @Test
    void anOdsWorkbookIsReadWithoutItsCommentsOrItsEmptyRepeats() throws IOException {
        assertThat(read(ods("1"))).containsExactly("04AA 500");
        assertThatThrownBy(() -> read(ods("900000000"))).hasMessageContaining("unpacks");
    }

    @Test
    void whatIsNotReadIsNamed() {
        assertThatThrownBy(() -> read("%PDF-1.7")).hasMessageContaining("format PDF");
        assertThatThrownBy(() -> read("[{\"uid\": 1}]")).hasMessageContaining("format JSON");
        assertThatThrownBy(() -> read(zip("order.csv", "uid"))).hasMessageContaining("format ZIP");
        assertThatThrownBy(() -> read("box  uid  serial\n     04AA  1")).hasMessageContaining("every value");
    }

    private static byte[] ods(String repeats) throws IOException {
        return zip("content.xml", """
                <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
                 xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
                 xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><t:table><t:table-row>
                <t:table-cell t:number-columns-repeated="2"/><t:table-cell><x:p>uid</x:p></t:table-cell>
                <t:table-cell><x:p>serial</x:p></t:table-cell></t:table-row>
                <t:table-row t:number-rows-repeated="REPEATS"><t:table-cell/><t:covered-table-cell/>
                <t:table-cell><o:annotation><x:p>note</x:p></o:annotation><x:p>04<x:span>AA</x:span></x:p></t:table-cell>
                <t:table-cell o:value-type="float" o:value="500"><x:p>500,00</x:p></t:table-cell></t:table-row>
                <t:table-row t:number-rows-repeated="1048570"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
                </t:table></o:document-content>""".replace("REPEATS", repeats));
    }

    private static byte[] zip(String name, String content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }
        return out.toByteArray();
    }
}
