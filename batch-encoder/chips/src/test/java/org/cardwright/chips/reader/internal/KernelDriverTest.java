package org.cardwright.chips.reader.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelDriverTest {
    @Test
    void itIsBlamedOnlyWhileItHoldsAReader(@TempDir Path driver) throws IOException {
        Files.createFile(driver.resolve("bind"));
        assertThat(KernelDriver.problem(driver.resolve("absent"))).isEmpty();
        assertThat(KernelDriver.problem(driver)).isEmpty();

        Files.createDirectory(driver.resolve("1-2:1.0"));
        assertThat(KernelDriver.problem(driver).orElseThrow().toString()).contains("modprobe -r pn533_usb");
    }
}
