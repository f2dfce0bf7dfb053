package org.cardwright.station.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.cardwright.common.Progress;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.documents.table.TableWriter;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.SampleOrders;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.library.Profiles;

/** An order's file: any bytes at all, or a sound workbook around any sheet. */
final class OrderTarget implements Target {
    private static final List<String> PROFILES = List.of("jalisco", "apolopay", "artesp", "quito", "tesc-classic");
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    private final Path folder;

    OrderTarget(Path folder) {
        this.folder = folder;
    }

    @Override
    public List<byte[]> samples() throws IOException {
        List<byte[]> samples = new ArrayList<>();
        try (Station station = Station.createRehearsal(folder.resolve("home"))) {
            for (int at = 0; at < PROFILES.size(); at++) {
                Order order = SampleOrders.of(station, Profiles.builtIn(PROFILES.get(at)), 2);
                ByteArrayOutputStream csv = new ByteArrayOutputStream();
                order.writeCsv(csv);
                samples.add(Target.choosing(at, csv.toByteArray()));
                samples.add(Target.choosing(
                        at,
                        csv.toString(StandardCharsets.UTF_8).replace(',', ';').getBytes(StandardCharsets.UTF_16)));
            }
        }
        samples.add(Target.choosing(0, Target.utf8("first serial,count\n1000,20\n")));
        samples.add(Target.choosing(0, workbook()));
        samples.add(Target.choosing(PROFILES.size(), Workbook.PARTS.get(SHEET)));
        return samples;
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        int choice = Target.choice(input, 2 * PROFILES.size());
        byte[] content = choice < PROFILES.size() ? Target.rest(input) : around(Target.rest(input));
        boolean zipped = content.length > 1 && content[0] == 'P' && content[1] == 'K';
        Path file = Files.write(folder.resolve(zipped ? "order.xlsx" : "order.csv"), content);
        OrderRules rules = OrderRules.of(
                Profiles.builtIn(PROFILES.get(choice % PROFILES.size())).rehearsal());
        Order order = Order.read(file, rules, Progress.NONE);
        OrderRow last = order.row(order.size() - 1);
        assertThat(order.find(last.serial())).contains(last);
        return true;
    }

    private static byte[] around(byte[] sheet) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> part : Workbook.PARTS.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getKey().equals(SHEET) ? sheet : part.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TableWriter table = TableFormat.XLSX.writer(bytes, List.of("uid", "serial"));
        table.row(List.of("04A1000000AA01", "501"));
        table.row(List.of("04A1000000AA02", "502"));
        table.finish();
        return bytes.toByteArray();
    }

    /** The sample workbook, unpacked. */
    private static final class Workbook {
        static final Map<String, byte[]> PARTS = unpack();

        private static Map<String, byte[]> unpack() {
            try {
                Path file = Files.write(Files.createTempFile("sample", ".xlsx"), workbook());
                try (ZipFile zip = new ZipFile(file.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE)) {
                    Map<String, byte[]> parts = new LinkedHashMap<>();
                    for (ZipEntry entry : zip.stream().toList()) {
                        parts.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
                    }
                    return parts;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
