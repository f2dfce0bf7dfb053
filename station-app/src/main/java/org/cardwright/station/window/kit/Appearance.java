package org.cardwright.station.window.kit;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import javafx.application.Application;
import javafx.scene.text.Font;
import org.cardwright.common.Json;
import org.cardwright.common.Refusal;
import org.cardwright.documents.pdf.Typeface;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The choices that are a matter of taste, as stored in {@code window.json}. */
public record Appearance(int format, Language language, boolean dark, boolean sound) {
    private static final int FORMAT = 1;
    private static final String FILE = "window.json";
    private static final Logger LOG = LoggerFactory.getLogger(Appearance.class);

    public static Appearance load(Path homeFolder) {
        Path file = homeFolder.resolve(FILE);
        try {
            if (Files.exists(file)) {
                return Json.load(file, Appearance.class, FORMAT);
            }
        } catch (Refusal e) {
            LOG.warn("The window's look is reset: {}", e.getMessage());
        }
        return new Appearance(FORMAT, Language.ofDesktop(), false, true);
    }

    public static void loadFonts() {
        for (Typeface typeface : Typeface.values()) {
            try (InputStream in = typeface.open()) {
                Font.loadFont(in, Font.getDefault().getSize());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static String stylesheet() {
        return Objects.requireNonNull(Appearance.class.getResource("window.css"))
                .toExternalForm();
    }

    public void store(Path homeFolder) {
        Json.store(homeFolder.resolve(FILE), this);
    }

    public void apply() {
        Language.use(language);
        String theme = (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet();
        if (!theme.equals(Application.getUserAgentStylesheet())) {
            Application.setUserAgentStylesheet(theme);
        }
    }

    public Appearance withLanguage(Language chosen) {
        return new Appearance(format, chosen, dark, sound);
    }

    public Appearance withDark(boolean chosen) {
        return new Appearance(format, language, chosen, sound);
    }

    public Appearance withSound(boolean chosen) {
        return new Appearance(format, language, dark, chosen);
    }
}
