package org.cardwright.station.window.ceremonies;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.script.SecretSheet;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** A custodian takes their sheet, on paper or from the screen. It is made of labels, which cannot be selected. */
final class SheetTurn {
    private static final Texts TEXTS = Texts.of(SheetTurn.class);
    private static final int GROUPS_PER_LINE = 7;
    private static final double FACT_LABEL_WIDTH = 250;
    private static final int QR_MODULE = 4;
    private static final int QR_QUIET_ZONE = 4;

    private final Workspace workspace;
    private final Ceremony ceremony;
    private final CeremonyRoom room;
    private final TextField envelope = new TextField();
    private final VBox content = Ui.column();
    private final Button done;

    SheetTurn(Workspace workspace, Ceremony ceremony, CeremonyRoom room) {
        this.workspace = workspace;
        this.ceremony = ceremony;
        this.room = room;
        done = Ui.primary(TEXTS.get("sheet.done"), Feather.CHECK, () -> room.submit(() -> ceremony::confirm));
    }

    Node content() {
        envelope.setMaxWidth(240);
        content.getChildren()
                .setAll(List.of(
                        Banner.of(Tone.WARNING, TEXTS.get("sheet.alone")),
                        new Form().field(TEXTS.get("sheet.envelope"), envelope),
                        Ui.row(
                                Ui.button(TEXTS.get("sheet.print"), Feather.PRINTER, this::print),
                                Ui.button(TEXTS.get("sheet.show"), Feather.EYE, this::reveal),
                                done)));
        followEnvelope();
        return content;
    }

    private void followEnvelope() {
        ceremony.envelope().ifPresent(envelope::setText);
        envelope.setDisable(ceremony.envelope().isPresent());
        done.setDisable(ceremony.envelope().isEmpty());
    }

    private void print() {
        String number = envelope.getText();
        CeremonyPapers.print(workspace, printer -> ceremony.print(number, printer), this::followEnvelope);
    }

    private void reveal() {
        room.fetch(
                () -> {
                    String number = envelope.getText();
                    return () -> ceremony.show(number);
                },
                this::draw);
    }

    private void draw(SecretSheet sheet) {
        followEnvelope();
        Form facts = new Form();
        facts.getColumnConstraints().set(0, new ColumnConstraints(FACT_LABEL_WIDTH));
        Ui.styled(facts, "close-set");
        sheet.lines().forEach(line -> facts.fact(line.label(), line.value()));
        content.getChildren()
                .setAll(List.of(
                        Ui.row(
                                Ui.grow(Ui.column(Ui.heading(sheet.title()), groups(sheet.characters()))),
                                qr(sheet.characters())),
                        facts,
                        done));
        done.requestFocus();
    }

    private static Node groups(CharSequence characters) {
        GridPane grid = new GridPane(18, 0);
        for (int group = 0; group * SecretSheet.GROUP < characters.length(); group++) {
            int from = group * SecretSheet.GROUP;
            CharSequence part = characters.subSequence(from, Math.min(characters.length(), from + SecretSheet.GROUP));
            grid.add(
                    new VBox(
                            Ui.styled(Ui.muted(group + 1), "hint"),
                            Ui.styled(new Label(part.toString()), "code", "secret-group")),
                    group % GROUPS_PER_LINE,
                    group / GROUPS_PER_LINE);
        }
        return grid;
    }

    private static Node qr(CharSequence characters) {
        ByteMatrix modules;
        try {
            modules = Encoder.encode(characters.toString(), ErrorCorrectionLevel.M)
                    .getMatrix();
        } catch (WriterException e) {
            throw new IllegalStateException("A sheet always fits a QR code", e);
        }
        int side = (modules.getWidth() + 2 * QR_QUIET_ZONE) * QR_MODULE;
        Canvas canvas = new Canvas(side, side);
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setFill(Color.WHITE);
        pen.fillRect(0, 0, side, side);
        pen.setFill(Color.BLACK);
        for (int y = 0; y < modules.getHeight(); y++) {
            for (int x = 0; x < modules.getWidth(); x++) {
                if (modules.get(x, y) == 1) {
                    pen.fillRect(
                            (x + QR_QUIET_ZONE) * QR_MODULE, (y + QR_QUIET_ZONE) * QR_MODULE, QR_MODULE, QR_MODULE);
                }
            }
        }
        return canvas;
    }
}
