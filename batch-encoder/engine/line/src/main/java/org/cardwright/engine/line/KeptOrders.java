package org.cardwright.engine.line;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;

/** Keeps an unfinished batch's order and profile in the home, so that it can be offered again without its file. */
final class KeptOrders {
    private static final Texts TEXTS = Texts.of(KeptOrders.class);

    private final Path folder;

    KeptOrders(Home home) {
        this.folder = home.subfolder("batches");
    }

    /** An order with holder data is never kept: its owner brings the file again. */
    void keep(BatchRequest request) {
        String batch = request.batchId();
        if (!request.order().hasHolderData() && !Files.exists(orderFile(batch))) {
            byte[] profile = request.profile().source().getBytes(StandardCharsets.UTF_8);
            DurableFiles.replace(profileFile(batch), out -> out.write(profile));
            DurableFiles.replace(orderFile(batch), request.order()::writeCsv);
        }
    }

    Profile profile(Batch batch) {
        if (!Files.exists(orderFile(batch.id()))) {
            throw TEXTS.badInput("batch.orderNotKept", batch.id(), batch.order());
        }
        return Profiles.read(profileFile(batch.id()));
    }

    Path orderFile(String batch) {
        return folder.resolve(batch + ".csv");
    }

    void forget(String batch) {
        try {
            Files.deleteIfExists(orderFile(batch));
            Files.deleteIfExists(profileFile(batch));
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(folder, e);
        }
    }

    private Path profileFile(String batch) {
        return folder.resolve(batch + ".yaml");
    }
}
