package org.cardwright.ceremony.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.record.SoftwareDigest;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Refusal;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordTest {
    @TempDir
    static Path folder;

    private static SampleStation station;
    private static CeremonyRecord record;
    private static List<String> lines;

    @BeforeAll
    static void holdOne() throws IOException {
        station = new SampleStation(folder.resolve("home"));
        record = station.hold(Participants.CREATE);
        lines = Files.readAllLines(record.file());
    }

    private static void assertFails(List<String> changed) throws IOException {
        Path file = Files.write(folder.resolve("changed.jsonl"), changed);
        assertThatThrownBy(() -> CeremonyRecord.verify(file)).isInstanceOf(Refusal.class);
    }

    @Test
    void aCopyVerifiesWithNothingBesideIt() throws IOException {
        Path mailed = Files.writeString(folder.resolve("mailed.txt"), "\uFEFF" + String.join("\r\n", lines));

        assertThat(CeremonyRecord.verify(mailed).digest()).isEqualTo(record.digest());
        assertThatThrownBy(() -> CeremonyRecord.verify(record.file().resolveSibling(CeremonyArchive.PDF)))
                .hasMessageContaining("record.jsonl");
    }

    @Test
    void anyEditedRemovedMovedOrAddedLineIsFound() throws IOException {
        Random random = new Random(4);
        for (int at = 0; at < lines.size(); at++) {
            List<String> removed = new ArrayList<>(lines);
            removed.remove(at);
            assertFails(removed);
            assertFails(lines.subList(0, at));
            List<String> doubled = new ArrayList<>(lines);
            doubled.add(at, lines.get(at));
            assertFails(doubled);
            List<String> moved = new ArrayList<>(lines);
            Collections.swap(moved, at, (at + 1) % lines.size());
            assertFails(moved);
            for (int round = 0; round < 4; round++) {
                char[] line = lines.get(at).toCharArray();
                line[random.nextInt(line.length)] ^= (char) (1 << random.nextInt(5));
                List<String> edited = new ArrayList<>(lines);
                edited.set(at, new String(line));
                assertFails(edited);
            }
        }
    }

    @Test
    void openSslAgreesWithTheSignature() throws Exception {
        String signature = Json.MAPPER
                .readTree(lines.get(lines.size() - 1))
                .get("signature")
                .asText();
        Files.write(
                folder.resolve("signature.der"),
                new DERSequence(new ASN1Encodable[] {
                            new ASN1Integer(new BigInteger(signature.substring(0, 64), 16)),
                            new ASN1Integer(new BigInteger(signature.substring(64), 16))
                        })
                        .getEncoded());
        Files.write(
                folder.resolve("key.der"),
                Bytes.fromHex(record.closing().fact(RecordEntry.Fact.SIGNER)).toArray());
        Files.writeString(folder.resolve("entry"), lines.get(lines.size() - 2));

        Process openssl = new ProcessBuilder(
                        "openssl",
                        "dgst",
                        "-sha256",
                        "-keyform",
                        "DER",
                        "-verify",
                        "key.der",
                        "-signature",
                        "signature.der",
                        "entry")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(openssl.getInputStream()).hasContent("Verified OK");
    }

    @Test
    void thePdfHasWhatAnAuditorLooksFor() throws IOException {
        try (PDDocument pdf =
                Loader.loadPDF(record.file().resolveSibling(CeremonyArchive.PDF).toFile())) {
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\s", ""))
                    .contains(
                            "sample-witness0(Witness)",
                            "sample-custodian3",
                            "BAG8",
                            "B3XS",
                            "ENCRYPT",
                            "Generatedinmemory")
                    .contains(
                            record.digest().toString(),
                            SoftwareDigest.get().toString(),
                            station.venue.vault.describe().serial())
                    .contains(station.venue.vault.checkValue(SampleVenue.MASTER).value() + "(cmac)");
        }
    }
}
