package org.cardwright.engine.desk;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;

/** Jalisco's files by their offsets in the manual's tables, and a validator that takes a fare. */
final class JaliscoBus {
    private JaliscoBus() {}

    static long number(Bytes record, int offset, int length) {
        return new java.math.BigInteger(1, record.toArray(), offset, length).longValue();
    }

    static long sequence(Snapshot card) {
        return number(card.part("EstadoAplicación_EF"), 1, 3);
    }

    /** Oldest first, each as type:amount. */
    static List<String> events(Snapshot card) {
        List<String> events = new ArrayList<>();
        card.log().forEach(event -> events.add(0, number(event, 9, 1) + ":" + number(event, 10, 2)));
        return events;
    }

    /** What the Monedero lacks is taken on credit. */
    static void ride(Counter counter, Uid uid, int fare) {
        counter.elsewhere(uid, card -> {
            long fromPurse = Math.min(fare, card.value("ValorMonedero_EF"));
            List<Step> steps = new ArrayList<>();
            long sequence = sequence(card);
            if (fromPurse > 0) {
                steps.addAll(use("ValorMonedero_EF", 1, 0x07, fromPurse, ++sequence));
            }
            if (fromPurse < fare) {
                steps.addAll(use("ValorCrédito_EF", 2, 0x0A, fare - fromPurse, ++sequence));
            }
            byte[] state = card.part("EstadoAplicación_EF").toArray();
            ByteBuffer.wrap(state).putShort(2, (short) sequence);
            steps.add(Step.put("EstadoAplicación_EF", Bytes.of(state)));
            return steps;
        });
    }

    private static List<Step> use(String value, int product, int pointer, long amount, long sequence) {
        ByteBuffer event = ByteBuffer.allocate(64).putShort((short) product).put((byte) pointer);
        event.put(9, (byte) 4).putShort(10, (short) amount).putShort(13, (short) sequence);
        return List.of(Step.add(value, -amount), Step.log(Bytes.of(event.array())));
    }
}
