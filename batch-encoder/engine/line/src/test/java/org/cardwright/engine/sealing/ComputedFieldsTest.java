package org.cardwright.engine.sealing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A card with a directory, a link, a CRC and a MAC under a diversified key, on the line. */
class ComputedFieldsTest {
    private static final Profile HOTEL = Profiles.parse("""
            format: 1
            name: hotel
            title: Sample hotel card
            chip: classic
            serial: {max: 99999999}
            keys: {owner: {algorithm: aes128}, mac: {algorithm: aes128}}
            layout:
              diversification: {input: [uid, sector, key-type]}
              mad: {key-b: {master: owner}}
              ndef: {sectors: [1], key-b: {master: owner}, records: [{uri: 'https://example.org/c/{serial:8}'}]}
              sectors:
                - number: 2
                  application: '4801'
                  key-a: {master: owner}
                  key-b: {master: owner}
                  access: '787788'
                  fields:
                    - {name: number, type: bcd, size: 4, from: serial}
                    - {name: since, type: unix-time, from: time}
                    - {name: until, type: bcd-date, size: 3, from: time, plus: 1 year}
                    - name: mac
                      type: hex
                      size: 8
                      seal: {key: mac, over: [number], diversification: {input: [uid, '000102030405060708090A0B0C0D0E0F']}}
                    - {name: crc, type: crc, algorithm: crc-8/smbus}
            """, "hotel");

    @Test
    void aCardPulledAtAnyApduEndsWithItsLinkAndAMacUnderItsOwnKey(@TempDir Path folder) {
        try (Rehearsal rehearsal = new Rehearsal(folder.resolve("home"))) {
            BatchRequest batch = rehearsal.survivesEveryFault(cards -> rehearsal.sample(HOTEL, cards));
            OrderRow row = batch.order().row(3);
            Uid uid = row.uid().orElseThrow();
            CardView card = rehearsal.read(uid).view();
            String number = "%08d".formatted(Long.parseLong(row.serial().toString()));

            assertThat(card.field("NDEF").orElseThrow().text()).isEqualTo("https://example.org/c/" + number);
            assertThat(card.field("crc").orElseThrow().text()).doesNotContain("INVALID");
            assertThat(card.field("mac check").orElseThrow().text()).isEqualTo("valid");
            assertThat(card.field("mac").orElseThrow().hex())
                    .isEqualTo(Bytes.hex(Arrays.copyOf(cmac(cardKey(uid), hex(number)), 8)));
        }
    }

    /** With an input of more than one block, AN10922 is a plain CMAC over 01 and the input. */
    private static byte[] cardKey(Uid uid) {
        byte[] master = Bytes.sha256().digest("cardwright rehearsal hotel/mac".getBytes(StandardCharsets.UTF_8));
        return cmac(Arrays.copyOf(master, 16), hex("01" + uid + "000102030405060708090A0B0C0D0E0F"));
    }

    private static byte[] cmac(byte[] key, byte[] message) {
        CMac cmac = new CMac(AESEngine.newInstance());
        cmac.init(new KeyParameter(key));
        cmac.update(message, 0, message.length);
        byte[] mac = new byte[16];
        cmac.doFinal(mac, 0);
        return mac;
    }

    private static byte[] hex(String digits) {
        return Bytes.fromHex(digits).toArray();
    }
}
