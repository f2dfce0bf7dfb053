import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.engine.installation.Manifest;
import org.cardwright.station.Cardwright;
import picocli.AutoComplete;

/** Lays out a whole Cardwright for the system that it runs on: {@code Assembler CHECKOUT NEW_FOLDER}. */
final class Assembler {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    /** With its index and all that it links to, laid out as in the checkout so that the links hold. */
    private static final List<String> MANUAL = List.of(
            "README.md",
            "CONTRIBUTING.md",
            "SECURITY.md",
            "LICENSE",
            "docs",
            "profiles/src/main/resources/org/cardwright/profiles/library/profile.schema.json",
            "station-app/src/main/resources/org/cardwright/station/api/openapi.yaml");

    private final Path checkout;
    private final Path image;

    private Assembler(Path checkout, Path image) {
        this.checkout = checkout;
        this.image = image;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        new Assembler(Path.of(arguments[0]), Path.of(arguments[1])).assemble();
    }

    private void assemble() throws IOException, InterruptedException {
        BillOfMaterials bill = BillOfMaterials.read(checkout.resolve("station-app/target/bom.json"));
        copy("station-app/target/cardwright.jar", "app/cardwright.jar");
        copy("station-app/target/lib", "app/lib");
        copy("station-app/jvm.options", "app/jvm.options");
        String launcher = WINDOWS ? "cardwright.cmd" : "cardwright";
        copy("installer/launchers/" + launcher, "bin/" + launcher);
        for (String part : MANUAL) {
            copy(part, "doc/" + part);
        }
        Files.delete(image.resolve("doc/docs/screenshots"));
        Files.writeString(
                image.resolve("doc/THIRD-PARTY-NOTICES"), Notices.of(bill.libraries(image.resolve("app/lib"))));
        bill.writeWithRuntime(image.resolve("doc/bom.cdx.json"));
        Files.writeString(image.resolve("bin/completion.bash"), AutoComplete.bash("cardwright", Cardwright.parser()));

        JavaRuntime runtime = JavaRuntime.link(image.resolve("runtime"));
        runtime.listStartUpClasses(image.resolve("app"));
        Manifest.write(image);
    }

    private void copy(String from, String to) throws IOException {
        Path source = checkout.resolve(from);
        List<Path> files;
        try (Stream<Path> tree = Files.walk(source)) {
            files = tree.filter(Files::isRegularFile).toList();
        }
        for (Path file : files) {
            Path target = image.resolve(to).resolve(source.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
    }
}
