package org.cardwright.engine.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.function.LongConsumer;
import org.cardwright.common.Bytes;

/** Copies file after file, and keeps the count of their bytes. */
final class Transfer {
    private final byte[] buffer = new byte[1 << 16];
    private long total;

    /** Copies up to {@code most} bytes, tells the total so far as it goes, and returns their SHA-256. */
    Bytes copy(InputStream in, OutputStream out, long most, LongConsumer onTotal) throws IOException {
        MessageDigest digest = Bytes.sha256();
        for (long left = most; left > 0; ) {
            int count = in.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (count < 0) {
                break;
            }
            left -= count;
            total += count;
            onTotal.accept(total);
            digest.update(buffer, 0, count);
            out.write(buffer, 0, count);
        }
        return Bytes.of(digest.digest());
    }

    long total() {
        return total;
    }
}
