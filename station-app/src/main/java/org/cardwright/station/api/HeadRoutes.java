package org.cardwright.station.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.cardwright.common.Actor;
import org.cardwright.common.Json;
import org.cardwright.engine.remote.Instruction;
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
            heads.announce(machine, head, body.text("visit"), atr, next -> call.reply(view(next)));
        });
    }

    void answer(Call call, Actor machine, String head) {
        call.readJson(body -> heads.answer(
                machine,
                head,
                body.text("visit"),
                body.number("step"),
                body.isTrue("lost") ? null : body.hex("answer"),
                next -> call.reply(view(next))));
    }

    private JsonNode view(Instruction instruction) {
        ObjectNode reply = Json.MAPPER.createObjectNode();
        if (instruction instanceof Instruction.Transmit transmit) {
            return reply.put("action", "transmit")
                    .put("step", transmit.step())
                    .put("command", transmit.command().toString());
        }
        if (instruction instanceof Instruction.Reset reset) {
            return reply.put("action", "reset").put("step", reset.step());
        }
        if (instruction instanceof Instruction.Done done) {
            return reply.put("action", "done").put("rehearsal", rehearsal).setAll(Views.outcome(done.outcome()));
        }
        return reply.put("action", "wait");
    }
}
