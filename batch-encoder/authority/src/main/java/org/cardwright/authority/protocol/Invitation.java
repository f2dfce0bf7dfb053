package org.cardwright.authority.protocol;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.cardwright.authority.wire.Enciphered;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** All that a station needs to use an authority. It travels as a file, enciphered under a code that travels apart. */
public record Invitation(LinkTerms terms, String password, Secret messagingKey) implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Invitation.class);
    private static final int FORMAT = 1;
    private static final int CODE_BYTES = 16;
    private static final int MAX_FILE_BYTES = 1 << 16;
    private static final String PURPOSE = "enrolment";

    private record Stored(
            int format, String station, @Nullable Enciphered content) {}

    private record Content(LinkTerms terms, String password) {}

    /** Writes the file, and returns its code in groups of four hex digits. */
    public String store(Path file) {
        try (Secret code = Secret.random(CODE_BYTES);
                Secret clear = Secret.owning(Bytes.concat(
                        messagingKey.expose(), Json.MAPPER.writeValueAsBytes(new Content(terms, password))))) {
            Json.store(file, new Stored(FORMAT, terms.station(), Enciphered.of(clear.expose(), PURPOSE, keyOf(code))));
            return Bytes.hex(code.expose()).replaceAll("(.{4})(?!$)", "$1-");
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(file, e);
        }
    }

    public static Invitation load(Path file, String typedCode) {
        Enciphered content = content(file);
        String digits = typedCode.replaceAll("[\\s-]", "");
        if (!digits.matches("\\p{XDigit}{" + 2 * CODE_BYTES + "}")) {
            throw TEXTS.badInput("invitation.wrongCode", file);
        }
        try (Secret code = Secret.owning(HexFormat.of().parseHex(digits));
                Secret clear = content.open(PURPOSE, keyOf(code))) {
            byte[] bytes = clear.expose();
            Content read = Json.MAPPER.readValue(
                    bytes, MessagingKey.LENGTH, bytes.length - MessagingKey.LENGTH, Content.class);
            return new Invitation(read.terms, read.password, Secret.owning(Arrays.copyOf(bytes, MessagingKey.LENGTH)));
        } catch (Refusal wrongKey) {
            throw TEXTS.badInput("invitation.wrongCode", file);
        } catch (IOException e) {
            throw TEXTS.badInput("invitation.notOne", file);
        }
    }

    private static Enciphered content(Path file) {
        try {
            if (Files.size(file) <= MAX_FILE_BYTES) {
                Stored stored = Json.MAPPER.readValue(file.toFile(), Stored.class);
                if (stored != null && stored.format == FORMAT && stored.content != null) {
                    return stored.content;
                }
            }
        } catch (JacksonException e) {
            throw TEXTS.badInput("invitation.notOne", file);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
        throw TEXTS.badInput("invitation.notOne", file);
    }

    /** The code is 128 random bits, so it needs no stretching. */
    private static MessagingKey keyOf(Secret code) {
        return data -> {
            try (Secret digest = Secret.owning(Bytes.sha256().digest(code.expose()))) {
                return MessagingKey.of(MessagingKey.cbcUnder(digest)).mac(data);
            }
        };
    }

    @Override
    public void close() {
        messagingKey.close();
    }

    @Override
    public String toString() {
        return "Invitation[" + terms.station() + "]";
    }
}
