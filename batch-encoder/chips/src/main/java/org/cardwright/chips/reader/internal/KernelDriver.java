package org.cardwright.chips.reader.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Linux's NFC driver, which takes a reader such as the ACR122U before pcscd sees it. */
public final class KernelDriver {
    private static final Path PN533 = Path.of("/sys/bus/usb/drivers/pn533_usb");

    private KernelDriver() {}

    /** What to do, if it holds a reader now. */
    public static Optional<Message> problem() {
        return problem(PN533);
    }

    static Optional<Message> problem(Path driver) {
        // The driver's folder has an entry such as 1-2:1.0 for each USB interface that it holds.
        try (Stream<Path> entries = Files.list(driver)) {
            return entries.anyMatch(entry ->
                            Character.isDigit(entry.getFileName().toString().charAt(0)))
                    ? Optional.of(Texts.of(KernelDriver.class).get("reader.kernelDriver"))
                    : Optional.empty();
        } catch (IOException notLoaded) {
            return Optional.empty();
        }
    }
}
