package org.cardwright.ceremony.record;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.SavedText;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.Signatures;
import org.cardwright.hsm.signing.internal.SigningKeys;

/**
 * A transcript whose chain and signature hold. Anyone can sign one with a key of their own, so it proves something only
 * once its digest, or its signer, has been compared with the paper that the participants signed.
 *
 * @param digest the SHA-256 of the last entry
 * @param signer the SHA-256 of the station's public key
 */
public record CeremonyRecord(Path file, List<RecordEntry> entries, Ending ending, Bytes digest, Bytes signer) {
    private static final Texts TEXTS = Texts.of(CeremonyRecord.class);
    private static final int LARGEST_FILE_MB = 16;
    private static final Pattern SIGNATURE = Pattern.compile("\\{\"signature\":\"([0-9A-F]{128}|[0-9A-F]{512})\"}");
    private static final Pattern START = Pattern.compile("\\{\"format\":([0-9]{1,6}),\"previous\":");

    /** Reads and checks a transcript. It needs no home and no vault. */
    public static CeremonyRecord verify(Path file) {
        List<String> lines = lines(file);
        Matcher start = START.matcher(lines.isEmpty() ? "" : lines.get(0));
        if (!start.lookingAt()) {
            throw TEXTS.badInput("verify.notARecord", file);
        }
        if (Integer.parseInt(start.group(1)) > RecordEntry.FORMAT) {
            throw TEXTS.checkFailed("verify.newer", file, start.group(1));
        }
        Matcher signature = SIGNATURE.matcher(lines.get(lines.size() - 1));
        if (!signature.matches()) {
            throw TEXTS.checkFailed("verify.unsigned", file);
        }
        List<RecordEntry> entries = chain(file, lines.subList(0, lines.size() - 1));
        RecordEntry last = entries.get(entries.size() - 1);
        String signed = lines.get(entries.size() - 1);
        try {
            byte[] encoded = Bytes.fromHex(last.fact(Fact.SIGNER)).toArray();
            PublicKey key = SigningKeys.publicKey(encoded);
            Ending ending = Ending.valueOf(last.fact(Fact.OUTCOME).toUpperCase(Locale.ROOT));
            if (Signatures.verify(
                    key,
                    Hash.SHA256,
                    Transcript.utf8(signed),
                    Bytes.fromHex(signature.group(1)).toArray())) {
                return new CeremonyRecord(
                        file, entries, ending, Transcript.hash(signed), Bytes.of(Hash.SHA256.digest(encoded)));
            }
        } catch (IllegalArgumentException e) {
            throw TEXTS.checkFailed("verify.signature", file).because(e);
        }
        throw TEXTS.checkFailed("verify.signature", file);
    }

    public RecordEntry opening() {
        return entries.get(0);
    }

    public RecordEntry closing() {
        return entries.get(entries.size() - 1);
    }

    public String id() {
        return opening().fact(Fact.CEREMONY);
    }

    public boolean rehearsal() {
        return opening().fact(Fact.MODE).equals("rehearsal");
    }

    public List<RecordEntry> all(Event... events) {
        List<Event> wanted = List.of(events);
        return entries.stream().filter(entry -> wanted.contains(entry.event())).toList();
    }

    /** In the ceremony's language. */
    public Pdf pdf() {
        return new RecordPdf(this).draw();
    }

    private static List<RecordEntry> chain(Path file, List<String> lines) {
        List<RecordEntry> entries = new ArrayList<>();
        Bytes previous = Bytes.EMPTY;
        for (String line : lines) {
            int number = entries.size() + 1;
            RecordEntry entry =
                    Transcript.parse(line).orElseThrow(() -> TEXTS.checkFailed("verify.line", file, number));
            if (!entry.previous().equals(previous)) {
                throw TEXTS.checkFailed("verify.chain", file, number);
            }
            entries.add(entry);
            previous = Transcript.hash(line);
        }
        return List.copyOf(entries);
    }

    /** Line ends and a byte-order mark do not count, since mail and editors change them. */
    private static List<String> lines(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes((LARGEST_FILE_MB << 20) + 1);
            if (content.length > LARGEST_FILE_MB << 20) {
                throw TEXTS.badInput("verify.tooLarge", file, LARGEST_FILE_MB);
            }
            return SavedText.decode(content).stripTrailing().lines().toList();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }
}
