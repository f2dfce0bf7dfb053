package org.cardwright.station.api;

import org.cardwright.common.Actor;
import org.cardwright.engine.remote.RemoteHeads;

/** A head announces a card, then relays commands and answers until it is given a verdict. Nothing here waits. */
final class HeadRoutes {
    private static final int LONGEST_ATR = 33;

    private final RemoteHeads heads;
    private final boolean rehearsal;

    HeadRoutes(RemoteHeads heads, boolean rehearsal) {
        this.heads = heads;
        this.rehearsal = rehearsal;
    }

    void announce(Call call, Actor machine, String head) {
        call.readJson(body -> {
            byte[] atr = body.hex("atr");
            if (atr.length > LONGEST_ATR) {
                throw ApiError.badRequest("An ATR has at most " + LONGEST_ATR + " bytes.");
            }
            heads.announce(
                    machine, head, body.text("visit"), atr, next -> call.reply(Views.instruction(next, rehearsal)));
        });
    }

    void answer(Call call, Actor machine, String head) {
        call.readJson(body -> heads.answer(
                machine,
                head,
                body.text("visit"),
                body.number("step"),
                body.isTrue("lost") ? null : body.hex("answer"),
                next -> call.reply(Views.instruction(next, rehearsal))));
    }
}
