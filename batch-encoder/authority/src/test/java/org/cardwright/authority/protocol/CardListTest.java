package org.cardwright.authority.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CardListTest {
    @Property(tries = 200, seed = "7")
    void anyCardsComeBackFromTheirTextInRisingOrder(@ForAll Set<Byte> near, @ForAll Set<Long> far) {
        Map<Serial, Uid> cards = new HashMap<>();
        near.forEach(serial -> cards.put(new Serial(serial), null));
        far.forEach(serial ->
                cards.put(new Serial(serial), Uid.of(BigInteger.valueOf(serial).toByteArray())));
        CardList.Builder builder = new CardList.Builder();
        cards.forEach(builder::add);
        CardList built = builder.build();

        CardList list = CardList.parse(built.items());

        assertThat(IntStream.range(0, list.size()).mapToObj(list::serial).toList())
                .isEqualTo(cards.keySet().stream().sorted().toList());
        cards.forEach(
                (serial, uid) -> assertThat(list.uid(list.indexOf(serial))).isEqualTo(uid));
        assertThat(list.digest()).isEqualTo(built.digest());
    }

    @Test
    void aRangeOfTwoMillionIsOnePageOfOneItem() {
        CardList range = CardList.parse(List.of("1-2000000"));

        assertThat(range.pageFrom(0).items()).containsExactly("1-2000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,1", "5-9,7", "9-5", "0-2000000", "0-18446744073709551615", "1:", "1:0", "-1", "x"})
    void refusesWhatIsNoList(String items) {
        assertThatThrownBy(() -> CardList.parse(List.of(items.split(",", -1))))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void namesTheFirstDifference() {
        CardList list = CardList.parse(List.of("1:aa", "2:bb", "4:cc"));

        assertThat(list.firstDifference(list)).isEmpty();
        assertThat(list.firstDifference(CardList.parse(List.of("1:aa", "2:bc", "4:cc"))))
                .contains(new Serial(2));
        assertThat(list.firstDifference(CardList.parse(List.of("1:aa", "2:bb", "3:cc"))))
                .contains(new Serial(3));
        assertThat(list.firstDifference(CardList.parse(List.of("1:aa", "2:bb"))))
                .contains(new Serial(4));
    }
}
