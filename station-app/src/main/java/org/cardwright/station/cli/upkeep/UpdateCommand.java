package org.cardwright.station.cli.upkeep;

import java.nio.file.Path;
import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.common.Product;
import org.cardwright.common.Progress;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.Updates;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code update}. */
@Command(
        name = "update",
        description = {
            "Installs a newer package that the pinned update key has signed. For an administrator.",
            "The signature lies beside the package, as FILE.sig. With no argument it shows the version and the key."
        },
        sortOptions = false)
public final class UpdateCommand extends StationCommand {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A .deb, or a portable .tar.gz.")
    private @Nullable Path file;

    @Option(names = "--check", description = "Only says whether FILE would be accepted.")
    private boolean onlyCheck;

    @Option(
            names = "--pin",
            paramLabel = "KEY",
            description = "Pins this public key, in PEM, in place of any other. It takes a second person.")
    private @Nullable Path keyFile;

    @Override
    protected int run(Invocation invocation) {
        if (file == null ? onlyCheck : keyFile != null) {
            throw badInput("Give either FILE, with --check if you wish, or --pin KEY.");
        }
        if (file != null) {
            Updates updates = new Updates(invocation.station());
            Actor actor = invocation.actor();
            Progress progress = invocation.progress("Updating");
            invocation
                    .terminal()
                    .say(onlyCheck ? updates.check(actor, file, progress) : updates.install(actor, file, progress));
            return DONE;
        }
        if (keyFile != null) {
            UpdateKey key = UpdateKey.read(keyFile);
            invocation.terminal().note("The key's SHA-256 is " + key.fingerprint() + ".");
            new Updates(invocation.station()).pin(new Agreement(invocation.actor(), invocation.second()), key);
        }
        String pinned =
                UpdateKey.pinned(invocation.home()).map(UpdateKey::fingerprint).orElse("none is pinned");
        invocation.terminal().table(List.of(List.of("version", Product.VERSION), List.of("update-key", pinned)));
        return DONE;
    }
}
