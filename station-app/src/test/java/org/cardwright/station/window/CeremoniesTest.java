package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.CheckValue;
import org.cardwright.station.Cli;
import org.cardwright.station.cli.ceremony.EncodedCards;
import org.cardwright.station.window.ceremonies.CeremonyRoom;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.Test;

class CeremoniesTest extends CeremonyDriver {
    private static final Uid CARD = Uid.fromHex("04A1B2C3D4E5F6");

    private void openAndUnlock() {
        openRehearsal();
        press("#vault-unlock");
        fill("#vault-pin", SoftHsm.PIN);
        press("#dialog-accept");
        settle();
    }

    @Test
    void keysAreCreatedAndRestoredOnAWipedTokenAndTheirCardsStillVerify() throws Throwable {
        try (SoftHsm token = SoftHsm.create()) {
            Station.create(
                            home,
                            Mode.REHEARSAL,
                            new TokenChoice(SoftHsm.library().toString(), token.label()),
                            SoftHsm.PIN.toCharArray(),
                            made -> {})
                    .close();
            openAndUnlock();
            go("ceremonies");
            press("#menu-createProfile");
            choose("#form-profile", "jalisco");
            choose("#form-custodians", "3");
            choose("#form-threshold", "2");
            press("#dialog-accept");
            waitForText("5 different people");
            Ceremony create = begin();
            reach(create, ScriptStep.Kind.TAKE_SHEET);
            reveal();
            screenshot("ceremony-sheet");
            finish(create);
            assertThat(shownText()).contains("jalisco/P v2", "The backup has changed");
            press("#record-done");
            screenshot("ceremonies");
            go("keys");
            fill("#keys-filter", "jalisco");
            waitForText("any 2 shares");
            screenshot("keys");
            closeWindow();
            Path order = Files.writeString(files.resolve("order.csv"), "uid,serial\n" + CARD + ",1\n");
            new Cli(home)
                    .runWithInput(SoftHsm.PIN, "encode", order, "--profile", "jalisco", "--simulate", 1)
                    .ok();

            token.wipe();
            openAndUnlock();
            go("keys");
            waitForText("restore them in a ceremony");
            assertThatThrownBy(() -> EncodedCards.verify(station(), CARD, 2)).hasMessageContaining("has no key");
            go("ceremonies");
            press("#menu-restore");
            shares.put(1, shares.get(3));
            finish(begin());

            EncodedCards.verify(station(), CARD, 2);
            closeWindow();
            Cli cli = new Cli(home);
            cli.runWithInput(SoftHsm.PIN, "audit", "rekey").ok();
            Files.writeString(order, "uid,serial\n04A1B2C3D4E5F7,2\n");
            cli.runWithInput(SoftHsm.PIN, "encode", order, "--profile", "jalisco", "--simulate", 1)
                    .ok();
        }
    }

    @Test
    void aSlipIsCaughtAsItIsTypedAndNothingOfATurnStaysOnTheScreen() {
        openRehearsal();
        go("ceremonies");
        press("#menu-importComponents");
        fill("#form-label", "sample/imported");
        choose("#form-components", "2");
        press("#dialog-accept");
        Ceremony ceremony = begin();
        press("#room-confirm");
        fill("#signIn-name", workspace().actor().name());
        press("#room-signIn");
        waitForText("different person");
        fill("#signIn-name", "sample-witness");
        reach(ceremony, ScriptStep.Kind.TYPE_COMPONENT);
        assertThat(isOffered("#go-keys")).isFalse();

        fill("#type-secret", "0011 2233 4455");
        waitForText("12 of 32");
        fill("#type-secret", "0011-2233-4455-6677 8899 aabb ccdd eef0");
        fill("#type-checkValue", "fde4fb");
        waitForText("does not match its check value");
        assertThat(isOffered("#type-accept")).isFalse();
        fill("#type-secret", "0011-2233-4455-6677 8899 aabb ccdd eeff");
        waitForText("That is right");
        TextField field = find("#type-secret");
        String clipboard = fromFx(() -> {
            ClipboardContent before = new ClipboardContent();
            before.putString("before");
            Clipboard.getSystemClipboard().setContent(before);
            field.selectAll();
            field.copy();
            return Clipboard.getSystemClipboard().getString();
        });
        assertThat(clipboard).isEqualTo("before");

        press("#room-exception");
        assertThat(shownText()).doesNotContain("aabb");
        String left = fromFx(field::getText);
        assertThat(left).isEmpty();
        fill("#room-words", "Someone came in.");
        press("#dialog-accept");
        settle();
        assertThat(isOffered("#room-signIn")).isTrue();
        press("#room-cancel");
        press("#dialog-accept");
        waitForText("Cancelled.");
        assertThat(shownText()).contains("Someone came in.");
        assertThat(station().vault().find(new KeyId("sample/imported", 1))).isEmpty();

        press("#record-saveTranscript");
        saveAs("record.jsonl");
        settle();
        press("#record-done");
        press("#menu-verify");
        pickFile("record.jsonl");
        waitForText("hash chain and signature hold");
    }

    @Test
    void masterKeysAreLentAtOnceWhilePublicAndThenOnlyToAQuorum() {
        Workspace workspace = openRehearsal();
        List<CheckValue> lent = new CopyOnWriteArrayList<>();
        IntConsumer borrow = version -> onFx(() -> CeremonyRoom.release(
                workspace,
                new KeyRelease(
                        Message.verbatim("Load a sample SAM"),
                        List.of(new KeyId("jalisco/P", version)),
                        keys -> keys.values().forEach(key -> lent.add(key.checkValue())))));
        borrow.accept(1);
        settle();
        assertThat(lent).hasSize(1);

        go("ceremonies");
        press("#menu-rotate");
        choose("#form-keys", "jalisco/P v1");
        choose("#form-custodians", "2");
        choose("#form-threshold", "2");
        press("#dialog-accept");
        finish(begin());
        go("keys");
        borrow.accept(2);
        Ceremony release = begin();
        reach(release, ScriptStep.Kind.TYPE_SHARE);
        look(Language.SPANISH, true);
        waitForText("Iniciar sesión para mi turno");
        look(Language.ENGLISH, false);
        finish(release);

        assertThat(lent)
                .containsExactly(
                        station().vault().checkValue(new KeyId("jalisco/P", 1)),
                        station().vault().checkValue(new KeyId("jalisco/P", 2)));
    }
}
