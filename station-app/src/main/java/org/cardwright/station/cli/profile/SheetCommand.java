package org.cardwright.station.cli.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.cardwright.common.DurableFiles;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.engine.calypso.StructureSheet;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.PaperLanguage;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code profile sheet}. */
@Command(name = "sheet", description = "Writes a Calypso profile's card structure as a PDF, to order cards with.")
final class SheetCommand extends StationCommand {
    @Parameters(paramLabel = "P", description = "A profile's name, or its YAML file.")
    private String name = "";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Default: standard output or, at a terminal, the profile's name with -sheet.pdf.")
    private @Nullable Path out;

    @Option(names = "--language", paramLabel = "en|es|pt", description = "Default: en.")
    private PaperLanguage language = PaperLanguage.EN;

    @Override
    protected int run(Invocation invocation) throws IOException {
        boolean hasHome = invocation.namedFolder().isPresent() || invocation.hasHome();
        BoundProfile profile = hasHome
                ? bind(new StationProfiles(invocation.home()))
                : Profiles.find(name).rehearsal();
        Pdf sheet = StructureSheet.of(profile, !hasHome || invocation.home().isRehearsal(), language.locale());
        Path file = Objects.requireNonNullElse(out, Path.of(profile.name() + "-sheet.pdf"));
        if (out == null && !invocation.terminal().showsOutput()) {
            sheet.writeTo(invocation.terminal().out());
        } else {
            DurableFiles.replace(file, sheet::writeTo);
            invocation.terminal().say("Wrote " + file + ".");
        }
        return DONE;
    }

    private BoundProfile bind(StationProfiles profiles) {
        return profiles.bind(profiles.find(name));
    }
}
