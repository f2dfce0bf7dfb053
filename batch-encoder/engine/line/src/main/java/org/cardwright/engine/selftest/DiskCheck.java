package org.cardwright.engine.selftest;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;

/** There is room for the journal of a long shift. */
final class DiskCheck implements Check {
    private static final Texts TEXTS = Texts.of(DiskCheck.class);
    private static final long MEGABYTE = 1_000_000;
    private static final long LEAST_MEGABYTES = 100;

    private final Home home;

    DiskCheck(Home home) {
        this.home = home;
    }

    @Override
    public Message run() {
        // Files.getFileStore fails where the folder's mount point is out of sight, as in a chroot.
        long megabytes = home.folder().toFile().getUsableSpace() / MEGABYTE;
        if (megabytes < LEAST_MEGABYTES) {
            throw TEXTS.notReady("disk.full", megabytes, LEAST_MEGABYTES);
        }
        return TEXTS.get("disk.good", megabytes);
    }
}
