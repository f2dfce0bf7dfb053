package org.cardwright.authority.register;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.junit.jupiter.api.Test;

class IssuedCardsTest {
    private static Uid uid(int number) {
        return Uid.fromHex("04%012X".formatted(number));
    }

    @Test
    void knowsEachWrittenCardAsItGrows() {
        CardList.Builder builder = new CardList.Builder();
        IntStream.range(0, 6000).forEach(card -> builder.add(new Serial(card), uid(card)));
        CardList list = builder.build();
        GrantCards grant = new GrantCards(list);
        grant.settle(new RegisterEntry.Reported(
                "G1", CardList.EMPTY, CardList.EMPTY, CardList.EMPTY, list.slice(0, 5000), List.of()));
        IssuedCards issued = new IssuedCards();

        issued.addWritten(grant, list);

        assertThat(IntStream.range(0, 6000)).noneMatch(card -> issued.hasOtherSerial(uid(card), new Serial(card)));
        assertThat(IntStream.range(0, 6000))
                .allMatch(card -> issued.hasOtherSerial(uid(card), new Serial(card + 1L)) == (card < 5000));
    }
}
