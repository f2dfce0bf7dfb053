import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The third-party notices: each library with its licences, then the notices in its jar, then the licences' texts. */
final class Notices {
    private static final Pattern NOTICE_FILE =
            Pattern.compile("(?i)(.*/)?[^/]*(licen[cs]e|notice|copying|OFL)[^/.]*(\\.(txt|md))?");
    private static final String RULE = "=".repeat(100);

    private static final String PREAMBLE = """
            Third-party software in Cardwright

            This product includes software developed by Stiftung SIC.

            The Java runtime is OpenJDK %s, as built by %s, under
            %s. Its licences are in runtime/legal, and its builder publishes the source.
            The libraries are shipped unchanged, each in its own jar in app/lib. Their publishers offer the source under the
            names below, and bom.cdx.json gives the addresses. Where a library names several licences, its own notice says how
            they apply.

            """;

    private Notices() {}

    static String of(List<BillOfMaterials.Library> libraries) throws IOException {
        StringBuilder out = new StringBuilder(PREAMBLE.formatted(
                BillOfMaterials.RUNTIME_VERSION, BillOfMaterials.RUNTIME_VENDOR, BillOfMaterials.RUNTIME_LICENCE));
        libraries.stream().map(Notices::line).distinct().forEach(out::append);

        Map<String, Set<String>> ownersByNotice = new LinkedHashMap<>();
        Map<String, String> licenceTexts = new TreeMap<>();
        for (BillOfMaterials.Library library : libraries) {
            addNotices(library, ownersByNotice);
            library.licences().stream()
                    .filter(licence -> !licence.text().isEmpty())
                    .forEach(licence -> licenceTexts.put(licence.name(), licence.text()));
        }
        ownersByNotice.forEach((notice, owners) -> out.append(section(String.join("\n", owners), notice)));
        licenceTexts.forEach((name, text) -> out.append(section("The licence " + name, text)));
        return out.toString();
    }

    private static String line(BillOfMaterials.Library library) {
        String licences =
                library.licences().stream().map(BillOfMaterials.Licence::name).collect(Collectors.joining("; "));
        return "%-75s %s\n".formatted(library.name() + " " + library.version(), licences);
    }

    private static void addNotices(BillOfMaterials.Library library, Map<String, Set<String>> ownersByNotice)
            throws IOException {
        try (ZipFile jar = new ZipFile(library.jar().toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (NOTICE_FILE.matcher(entry.getName()).matches()) {
                    String notice = new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                    ownersByNotice
                            .computeIfAbsent(notice.replace("\r", "").strip(), text -> new TreeSet<>())
                            .add(library.name() + ", " + entry.getName());
                }
            }
        }
    }

    private static String section(String title, String text) {
        return "\n%s\n%s\n%s\n\n%s\n".formatted(RULE, title, RULE, text.strip());
    }
}
