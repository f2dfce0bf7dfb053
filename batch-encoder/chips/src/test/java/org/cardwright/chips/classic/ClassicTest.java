package org.cardwright.chips.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private final List<String> sent = new ArrayList<>();
    private final Deque<String> answers = new ArrayDeque<>();
    private final Classic classic = new Classic(new CardLink() {
        @Override
        public byte[] atr() {
            return new byte[0];
        }

        @Override
        public byte[] transmit(byte[] command) {
            sent.add(HEX.formatHex(command));
            return HEX.parseHex(answers.isEmpty() ? "9000" : answers.remove());
        }
    });

    private static Secret key(String hex) {
        return Secret.owning(HEX.parseHex(hex));
    }

    @Test
    void lendsAKeyOnceAndOverwritesItAtTheEnd() throws CardException {
        classic.authenticate(7, KeyType.A, key("A0A1A2A3A4A5"));
        classic.authenticate(11, KeyType.B, key("A0A1A2A3A4A5"));
        classic.writeTrailer(11, key("010203040506"), HEX.parseHex("78778869"), key("0708090A0B0C"));
        classic.close();

        assertThat(sent)
                .containsExactly(
                        "FF82000006A0A1A2A3A4A5",
                        "FF860000050100076000",
                        "FF8600000501000B6100",
                        "FFD6000B10010203040506787788690708090A0B0C",
                        "FF82000006000000000000");
    }

    @Test
    void aWrongKeyIsAnAnswerButAnUnableReaderIsAnError() throws CardException {
        answers.addAll(List.of("9000", "6300", "6A81"));

        assertThat(classic.authenticate(3, KeyType.A, key("FFFFFFFFFFFF"))).isFalse();
        assertThatThrownBy(() -> classic.authenticate(3, KeyType.A, key("FFFFFFFFFFFF")))
                .isInstanceOf(CardRefusedException.class);
    }

    @Test
    void noTrailerWithAFlippedAccessBitIsSent() {
        for (int bit = 0; bit < 24; bit++) {
            byte[] access = HEX.parseHex("F4BF0069");
            access[bit / 8] ^= (byte) (1 << (bit % 8));

            assertThatThrownBy(() -> classic.writeTrailer(7, key("010203040506"), access, key("010203040506")))
                    .isInstanceOf(IllegalArgumentException.class);
        }
        assertThat(sent).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 63, 127, 143, 255})
    void aTrailerCannotBeReadOrWrittenAsData(int block) {
        assertThatThrownBy(() -> classic.read(block)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> classic.write(block, new byte[16])).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aUidThatChangesBetweenTwoReadingsIsMalformed() {
        answers.addAll(List.of("010203059000", "010203049000"));

        assertThatThrownBy(classic::uid).isInstanceOf(MalformedReplyException.class);
    }

    @Test
    void aShortBlockIsMalformed() {
        answers.add("01029000");

        assertThatThrownBy(() -> classic.read(131)).isInstanceOf(MalformedReplyException.class);
    }

    @Test
    void theAtrGivesTheSize() {
        assertThat(ClassicSize.of(HEX.parseHex("3B8F8001804F0CA000000306030001000000006A")))
                .contains(ClassicSize.ONE_K);
        assertThat(ClassicSize.of(HEX.parseHex("3B8F8001804F0CA0000003060300020000000069")))
                .contains(ClassicSize.FOUR_K);
        assertThat(ClassicSize.of(HEX.parseHex("3B8F8001804F0CA0000003060300030000000068")))
                .isEmpty();
        assertThat(ClassicSize.of(HEX.parseHex("3B8180018080"))).isEmpty();
    }
}
