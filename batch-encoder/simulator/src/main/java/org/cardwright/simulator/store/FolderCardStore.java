package org.cardwright.simulator.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.SimulatorException;
import org.cardwright.simulator.card.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Cards in a folder, which outlive a killed process and which several processes may share. A card in a reader is in
 * an {@link ActiveCardFile}, and moves to a {@link CardArchiveFile} when it leaves. Nothing is forced to disk, so a
 * power cut may cost cards.
 */
public final class FolderCardStore implements CardStore {
    // An archive is indexed when it is first needed, so finding one card reads a small part of the folder.
    private static final int ARCHIVE_FILES = 32;

    private final Path folder;
    private final Mask mask;
    private final Packer packer;
    private final Map<Integer, CardArchiveFile> archives = new HashMap<>();
    private final List<ActiveCardFile> activeFiles = new ArrayList<>();
    private final Deque<ActiveCardFile> idle = new ArrayDeque<>();
    private boolean closed;

    private FolderCardStore(Path folder, Mask mask) {
        this.folder = folder;
        this.mask = mask;
        packer = new Packer(mask);
    }

    /** Makes the folder if need be. */
    public static FolderCardStore open(Path folder) {
        try {
            return new FolderCardStore(folder, Mask.open(Files.createDirectories(folder)));
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    @Override
    public Optional<SimulatedCard> find(byte[] uid) {
        try {
            return newest(keyOf(uid)).map(entry -> CardCodec.decode(mask.apply(entry.payload())));
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    @Override
    public Tracker track(SimulatedCard card) {
        return new ActiveCardTracker(card);
    }

    @Override
    public synchronized void close() {
        closed = true;
        packer.close();
        try {
            for (Closeable file : Stream.concat(archives.values().stream(), activeFiles.stream())
                    .toList()) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    /** Active files come first, because a card that moves is archived before it leaves its active file. */
    private synchronized Optional<Entry> newest(long key) throws IOException {
        List<Entry> found = new ArrayList<>();
        for (ActiveCardFile activeFile : activeFiles()) {
            activeFile.newest(other -> other == key).ifPresent(found::add);
        }
        Optional<Entry> archived = archive(key).find(key);
        if (archived.isPresent()) {
            found.add(packer.unpack(archived.get()));
        }
        return found.stream().max(Comparator.comparingLong(Entry::revision));
    }

    private List<ActiveCardFile> activeFiles() throws IOException {
        if (closed) {
            throw new IOException("the store is closed");
        }
        while (nextActivePath().toFile().exists()) {
            activeFiles.add(new ActiveCardFile(nextActivePath()));
        }
        return activeFiles;
    }

    private Path nextActivePath() {
        return folder.resolve("tray-" + activeFiles.size());
    }

    private CardArchiveFile archive(long key) throws IOException {
        int number = Math.floorMod(key >> 1, ARCHIVE_FILES);
        CardArchiveFile archive = archives.get(number);
        if (archive == null) {
            archive = new CardArchiveFile(folder.resolve("shelf-" + number));
            archives.put(number, archive);
        }
        return archive;
    }

    private synchronized ActiveCardFile claimActiveFile() throws IOException {
        for (int i = 0; idle.isEmpty(); i++) {
            if (i == activeFiles().size()) {
                activeFiles.add(new ActiveCardFile(nextActivePath()));
            }
            if (activeFiles.get(i).claim()) {
                archiveAndRelease(activeFiles.get(i));
            }
        }
        return idle.pop();
    }

    /** Archives the file's card, which may be one that a killed process left there. */
    private synchronized void archiveAndRelease(ActiveCardFile activeFile) throws IOException {
        if (closed) {
            return;
        }
        Optional<Entry> card = activeFile.newest(key -> true);
        if (card.isPresent()) {
            archive(card.get().key()).add(packer.pack(card.get()));
        }
        activeFile.clear();
        idle.push(activeFile);
    }

    private static long keyOf(byte[] uid) {
        SHA256Digest digest = new SHA256Digest();
        byte[] hash = new byte[digest.getDigestSize()];
        digest.update(uid, 0, uid.length);
        digest.doFinal(hash, 0);
        return ByteBuffer.wrap(hash).getLong() | 1;
    }

    private static SimulatorException failure(Path folder, IOException cause) {
        return new SimulatorException(
                "Cannot use the simulated cards in %s: %s. Check the disk and the folder's permissions, or remove the folder to start with blank cards."
                        .formatted(folder, cause.getMessage()),
                cause);
    }

    /** Claims an active file at the first write, so a card that is only read costs nothing. */
    private final class ActiveCardTracker implements Tracker {
        private final SimulatedCard card;
        private final StateWriter writer = new StateWriter();
        private @Nullable ActiveCardFile activeFile;
        private long key;
        private long revision;

        ActiveCardTracker(SimulatedCard card) {
            this.card = card;
        }

        @Override
        public void checkpoint() {
            ActiveCardFile file = activeFile == null ? begin() : activeFile;
            file.write(new Entry(key, ++revision, mask.apply(CardCodec.encode(card, writer))));
        }

        @Override
        public void close() {
            ActiveCardFile file = activeFile;
            activeFile = null;
            try {
                if (file != null) {
                    archiveAndRelease(file);
                }
            } catch (IOException e) {
                throw failure(folder, e);
            }
        }

        private ActiveCardFile begin() {
            try {
                key = keyOf(card.uid());
                revision = newest(key).map(Entry::revision).orElse(0L);
                activeFile = claimActiveFile();
                return activeFile;
            } catch (IOException e) {
                throw failure(folder, e);
            }
        }
    }
}
