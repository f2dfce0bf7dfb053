package org.cardwright.ceremony.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.groups.Tuple.tuple;
import static org.cardwright.ceremony.run.Participants.CREATE;
import static org.cardwright.ceremony.run.Participants.OFFICER;
import static org.cardwright.ceremony.run.Participants.WITNESS;
import static org.cardwright.ceremony.run.Participants.person;
import static org.cardwright.ceremony.run.Participants.typed;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.cardwright.ceremony.plan.BackUpKeys;
import org.cardwright.ceremony.plan.CheckShare;
import org.cardwright.ceremony.plan.ComponentHolders;
import org.cardwright.ceremony.plan.ExportComponents;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.ceremony.shares.Share;
import org.cardwright.ceremony.shares.Sharing;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.documents.pdf.Printer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DualControlTest {
    private SampleStation station;
    private Ceremony ceremony;

    @BeforeEach
    void begin(@TempDir Path home) {
        station = new SampleStation(home);
        ceremony = station.begin(CREATE);
    }

    @Test
    void eachSeatTakesItsRoleAndADifferentPerson() {
        ceremony.confirm();

        assertThatThrownBy(ceremony::confirm).hasMessageContaining("must sign in");
        assertThatThrownBy(() -> ceremony.signIn(person(Seat.custodian(1)))).hasMessageContaining("auditor");
        assertThatThrownBy(() -> ceremony.signIn(Actor.rehearsing(OFFICER.name().toUpperCase(Locale.ROOT))))
                .hasMessageContaining("different person");
        assertThatThrownBy(() -> station.begin(CREATE)).hasMessageContaining("Another ceremony");
        assertThat(station.people.finish(ceremony).all(RecordEntry.Event.SLIP)).hasSize(2);
        assertThatThrownBy(() -> new CheckedPlan(station.archive, new CheckShare(), Locale.ENGLISH).begin(WITNESS))
                .hasMessageContaining("officer");
    }

    @Test
    void aSheetExistsOnlyOnItsCustodiansTurn() {
        assertThatThrownBy(() -> ceremony.show("1")).hasMessageContaining("not what this step asks");
        station.people.until(ceremony, ScriptStep.Kind.TAKE_SHEET);
        assertThatThrownBy(ceremony::confirm).hasMessageContaining("not what this step asks");
        assertThatThrownBy(() -> ceremony.show(" ")).hasMessageContaining("number on the envelope");
        assertThatThrownBy(() -> ceremony.show("0a1b ".repeat(8))).hasMessageContaining("looks like a component");
        CharSequence first = ceremony.show("e-1").characters();
        String share = first.toString();

        ceremony.noteException(WITNESS, "The door\nwas opened.");

        assertThat(first.chars()).containsOnly(0);
        assertThatThrownBy(() -> ceremony.show("e-1")).hasMessageContaining("must sign in");
        assertThatThrownBy(() -> ceremony.signIn(person(Seat.custodian(2))))
                .hasMessageContaining("Let sample-custodian1 sign in");
        assertThatThrownBy(() -> ceremony.noteException(Actor.rehearsing("sample-other"), "x"))
                .hasMessageContaining("Witness is");
        ceremony.signIn(person(Seat.custodian(1)));
        CharSequence again = ceremony.show("ignored").characters();
        assertThat(again.toString()).isEqualTo(share);
        ceremony.confirm();
        assertThat(again.chars()).containsOnly(0);

        ceremony.enter(typed(share.toLowerCase(Locale.ROOT), ""), "");
        station.people.until(ceremony, ScriptStep.Kind.TAKE_SHEET);
        assertThatThrownBy(() -> ceremony.show("E-1")).hasMessageContaining("already holds");
        station.people.step(ceremony);
        assertThatThrownBy(() -> ceremony.enter(typed(share, ""), ""))
                .hasMessageContaining("not the share you were just given");
        assertThat(station.people.finish(ceremony).all(RecordEntry.Event.EXCEPTION))
                .extracting(RecordEntry::person, RecordEntry::text)
                .containsExactly(tuple(WITNESS.name(), "The door was opened."));
    }

    @Test
    void aMiscopiedSheetCanBeSeenAgainButOnlyBeforeItIsProved() {
        station.people.until(ceremony, ScriptStep.Kind.TYPE_BACK);
        String first = station.people.shares.get(1);

        ceremony.retakeSheet();
        assertThat(ceremony.show("").characters().toString()).isEqualTo(first);
        ceremony.confirm();
        station.people.step(ceremony);
        station.people.until(ceremony, ScriptStep.Kind.TAKE_SHEET);
        assertThatThrownBy(ceremony::retakeSheet).hasMessageContaining("not what this step asks");

        assertThat(station.people.finish(ceremony).all(RecordEntry.Event.ENVELOPE))
                .hasSize(3);
        assertThat(station.archive.register().requireBackup().holders()).hasSize(3);
        Ceremony handOut = station.people.until(
                station.begin(new ExportComponents(SampleVenue.MASTER, new ComponentHolders(2, true))),
                ScriptStep.Kind.TYPE_BACK);
        assertThat(handOut.faultIn(typed("12".repeat(16), ""))).get().asString().contains("not the component");
    }

    @Test
    void oneShareCannotBeGivenTwice() {
        station.people.finish(ceremony);
        Ceremony proof = station.people.until(station.begin(new BackUpKeys(Quorum.USUAL)), ScriptStep.Kind.TYPE_SHARE);
        station.people.step(proof);
        station.people.until(proof, ScriptStep.Kind.TYPE_SHARE);

        assertThat(proof.faultIn(typed(station.people.shares.get(1), "")))
                .get()
                .asString()
                .contains("already given");
        assertThat(station.people.finish(proof).ending()).isEqualTo(Ending.COMPLETED);
    }

    @Test
    void aPrintedSheetHasItsFactsAndAQrCodeThatReadsBack() throws Exception {
        station.people.until(ceremony, ScriptStep.Kind.TAKE_SHEET);
        ByteArrayOutputStream paper = new ByteArrayOutputStream();
        ceremony.print("bag 7", new Printer() {
            @Override
            public String name() {
                return "sample printer";
            }

            @Override
            public void print(Pdf pdf) {
                assertDoesNotThrow(() -> pdf.writeTo(paper));
            }
        });
        String share = ceremony.show("").characters().toString();

        try (PDDocument sheet = Loader.loadPDF(paper.toByteArray())) {
            assertThat(sheet.getNumberOfPages()).isEqualTo(1);
            assertThat(new PDFTextStripper().getText(sheet))
                    .contains(
                            "BAG 7",
                            "sample-custodian1",
                            share.substring(12, 16),
                            Share.parse(share.toCharArray()).checkValue().toString());
            BufferedImage page = new PDFRenderer(sheet).renderImageWithDPI(0, 100);
            int[] pixels = page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth());
            BinaryBitmap scan = new BinaryBitmap(
                    new HybridBinarizer(new RGBLuminanceSource(page.getWidth(), page.getHeight(), pixels)));
            assertThat(new QRCodeReader().decode(scan).getText()).isEqualTo(share);
        }
    }

    @Test
    void noSecretIsEverInTheHome() throws IOException {
        StringBuilder everStored = new StringBuilder();
        while (!ceremony.isOver()) {
            station.people.step(ceremony);
            everStored.append(homeText());
        }
        station.hold(new ExportComponents(SampleVenue.MASTER, new ComponentHolders(3, true)));
        station.hold(new KeyRelease(
                Message.verbatim("Peek"),
                List.of(SampleVenue.MASTER),
                keys -> station.people.everySecret.add(
                        Bytes.hex(keys.get(SampleVenue.MASTER).material().expose()))));
        station.people.everySecret.add(Bytes.hex(Sharing.recover(Stream.of(1, 2)
                        .map(seat -> Share.parse(station.people.shares.get(seat).toCharArray()))
                        .toList())
                .expose()));
        String stored = everStored.append(homeText()).toString().toUpperCase(Locale.ROOT);

        assertThat(station.people.everySecret)
                .hasSize(8)
                .noneMatch(secret -> stored.contains(secret.substring(10, 26)));
    }

    private String homeText() throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.walk(station.home)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                text.append(Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return text.toString();
    }
}
