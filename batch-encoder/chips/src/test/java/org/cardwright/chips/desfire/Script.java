package org.cardwright.chips.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;

/** A card that expects exact commands and gives recorded answers. */
public final class Script implements CardLink {
    private final Deque<List<String>> exchanges = new ArrayDeque<>();

    /** A card that answers as the function does. */
    public static CardLink of(UnaryOperator<byte[]> card) {
        return new CardLink() {
            @Override
            public byte[] atr() {
                return new byte[0];
            }

            @Override
            public byte[] transmit(byte[] command) {
                return card.apply(command);
            }
        };
    }

    public Script then(String command, String answer) {
        exchanges.add(List.of(command.replace(" ", ""), answer.replace(" ", "")));
        return this;
    }

    public void assertFinished() {
        assertThat(exchanges).as("exchanges left in the script").isEmpty();
    }

    @Override
    public byte[] atr() {
        return new byte[0];
    }

    @Override
    public byte[] transmit(byte[] command) {
        assertThat(exchanges).as("script at %s", Bytes.hex(command)).isNotEmpty();
        List<String> next = exchanges.remove();
        assertThat(Bytes.hex(command)).isEqualTo(next.get(0));
        return HexFormat.of().parseHex(next.get(1));
    }
}
