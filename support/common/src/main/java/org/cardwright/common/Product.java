package org.cardwright.common;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** This build's name and version. */
public final class Product {
    public static final String NAME = "Cardwright";
    public static final String VERSION = readVersion();

    private Product() {}

    private static String readVersion() {
        try (InputStream in = Objects.requireNonNull(Product.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
