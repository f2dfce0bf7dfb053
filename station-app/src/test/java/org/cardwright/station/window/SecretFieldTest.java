package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.cardwright.station.window.kit.SecretField;
import org.junit.jupiter.api.Test;

class SecretFieldTest extends WindowDriver {
    @Test
    void itIsEditedLikeAnyFieldButNeverCopiedUndoneOrLeftBehind() {
        openRehearsal();
        go("settings");
        press("#settings-operators");
        press("#operators-add");
        SecretField field = find("#password-new");
        onFx(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, "earlier")));

        robot.clickOn(field)
                .write("senXha", 1)
                .push(KeyCode.LEFT)
                .push(KeyCode.LEFT)
                .push(KeyCode.BACK_SPACE)
                .write("ç", 1);
        robot.push(KeyCode.CONTROL, KeyCode.Z)
                .push(KeyCode.CONTROL, KeyCode.A)
                .push(KeyCode.CONTROL, KeyCode.C)
                .push(KeyCode.CONTROL, KeyCode.X);

        assertThat(fromFx(field::peek).expose()).isEqualTo("sençha".getBytes(StandardCharsets.UTF_8));
        assertThat(this.<String>fromFx(field::getText)).isEqualTo("••••••");
        assertThat(fromFx(() -> Clipboard.getSystemClipboard().getString())).isEqualTo("earlier");
        robot.push(KeyCode.ESCAPE);
        waitUntil("the field to be wiped", () -> field.peek().length() == 0);
    }
}
