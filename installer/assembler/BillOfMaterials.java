import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;

/** The CycloneDX bill that Maven wrote, held against the jars that are shipped. */
final class BillOfMaterials {
    static final String RUNTIME_VERSION = Runtime.version().toString();
    static final String RUNTIME_VENDOR = System.getProperty("java.vendor");
    static final String RUNTIME_LICENCE = "GPL-2.0-only WITH Classpath-exception-2.0";

    /** @param text empty where the bill gives only a name */
    record Licence(String name, String text) {}

    record Library(String name, String version, List<Licence> licences, Path jar) {}

    private final ObjectNode bill;

    private BillOfMaterials(ObjectNode bill) {
        this.bill = bill;
    }

    static BillOfMaterials read(Path file) throws IOException {
        return new BillOfMaterials((ObjectNode) Json.MAPPER.readTree(file.toFile()));
    }

    /** The third parties' jars in the folder. One that the bill lacks, or that has no licence, fails the build. */
    List<Library> libraries(Path folder) throws IOException {
        Map<String, JsonNode> byDigest = new HashMap<>();
        for (JsonNode component : bill.path("components")) {
            component
                    .path("hashes")
                    .forEach(hash -> byDigest.put(hash.path("content").asText(), component));
        }
        List<Library> libraries = new ArrayList<>();
        try (Stream<Path> jars = Files.list(folder)) {
            for (Path jar : jars.sorted().toList()) {
                String digest = Bytes.hex(Bytes.sha256().digest(Files.readAllBytes(jar)));
                JsonNode component = byDigest.get(digest.toLowerCase(Locale.ROOT));
                if (component == null || component.path("licenses").isEmpty()) {
                    throw new IOException("The bill of materials lacks this jar, or its licence: " + jar.getFileName());
                }
                if (!component.path("group").asText().equals("org.cardwright")) {
                    libraries.add(library(component, jar));
                }
            }
        }
        libraries.sort(Comparator.comparing(Library::name));
        return libraries;
    }

    /** Adds the Java runtime, of which Maven knows nothing, and leaves the licences' texts to the notices. */
    void writeWithRuntime(Path file) throws IOException {
        ObjectNode whole = bill.deepCopy();
        whole.findValues("license").forEach(licence -> ((ObjectNode) licence).remove("text"));
        ObjectNode runtime = whole.withArrayProperty("components").addObject();
        runtime.put("type", "platform").put("bom-ref", "java-runtime").put("name", "OpenJDK");
        runtime.put("version", RUNTIME_VERSION).put("publisher", RUNTIME_VENDOR);
        runtime.putArray("licenses").addObject().put("expression", RUNTIME_LICENCE);
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), whole);
    }

    private static Library library(JsonNode component, Path jar) {
        List<Licence> licences = new ArrayList<>();
        for (JsonNode entry : component.path("licenses")) {
            JsonNode licence = entry.path("license");
            String name = entry.path("expression")
                    .asText(licence.path("id").asText(licence.path("name").asText()));
            byte[] text = Base64.getDecoder().decode(licence.at("/text/content").asText());
            licences.add(new Licence(name, new String(text, StandardCharsets.UTF_8)));
        }
        String name =
                component.path("group").asText() + ":" + component.path("name").asText();
        return new Library(name, component.path("version").asText(), licences, jar);
    }
}
