package org.cardwright.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A real file system that can be filled to its last byte: a tmpfs, in user and mount namespaces of its own. It lasts
 * until it is closed, so it outlives the processes that work on it.
 */
public final class SmallDisk implements AutoCloseable {
    private static final String MOUNT = "mount -t tmpfs -o size=\"$2\" none \"$1\" && echo mounted && read -r closed";
    private static final int BALLAST_CHUNK = 1 << 20;

    private final Path folder;
    private final Process keeper;

    /** Processes started by {@link #enter} find the disk at this empty folder. */
    public SmallDisk(Path folder, long bytes) throws IOException {
        this.folder = Files.createDirectories(folder).toRealPath();
        keeper = new ProcessBuilder(
                        "unshare",
                        "--map-root-user",
                        "--mount",
                        "sh",
                        "-c",
                        MOUNT,
                        "sh",
                        this.folder.toString(),
                        Long.toString(bytes))
                .redirectErrorStream(true)
                .start();
        String said = keeper.inputReader(StandardCharsets.UTF_8).readLine();
        if (!"mounted".equals(said)) {
            throw new IOException("A small disk needs user namespaces: " + said);
        }
    }

    /** Makes the process see the disk. */
    public ProcessBuilder enter(ProcessBuilder process) {
        process.command()
                .addAll(
                        0,
                        List.of(
                                "nsenter",
                                "--target",
                                Long.toString(keeper.pid()),
                                "--user",
                                "--mount",
                                "--preserve-credentials"));
        return process;
    }

    /** The disk as this process reaches it. The path must not be resolved to a real one. */
    public Path fromOutside() {
        return Path.of("/proc/" + keeper.pid() + "/root" + folder);
    }

    public void fill() throws IOException {
        byte[] chunk = new byte[BALLAST_CHUNK];
        try (OutputStream out = Files.newOutputStream(ballast())) {
            try {
                while (true) {
                    out.write(chunk);
                }
            } catch (IOException full) {
                // No byte is left, which is the aim.
            }
        }
    }

    public void free() throws IOException {
        Files.delete(ballast());
    }

    private Path ballast() {
        return fromOutside().resolve("ballast");
    }

    @Override
    public void close() {
        keeper.destroyForcibly().onExit().join();
    }
}
