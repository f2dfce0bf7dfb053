package org.cardwright.station.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import org.cardwright.common.Json;
import org.cardwright.engine.remote.Instruction;
import org.cardwright.engine.remote.RemoteHeads;

/** A head announces a card, then relays commands and answers until it is given a verdict. */
final class HeadRoutes {
    private static final int LONGEST_ATR = 33;

    private final RemoteHeads heads;
    private final boolean rehearsal;

    HeadRoutes(RemoteHeads heads, boolean rehearsal) {
        this.heads = heads;
        this.rehearsal = rehearsal;
    }

    void announce(Context request) throws IOException, InterruptedException {
        JsonNode body = Bodies.read(request);
        byte[] atr = Bodies.hex(body, "atr");
        if (atr.length > LONGEST_ATR) {
            throw ApiError.badRequest("An ATR has at most " + LONGEST_ATR + " bytes.");
        }
        reply(
                request,
                heads.announce(
                        Doorkeeper.machineOf(request), request.pathParam("head"), Bodies.text(body, "visit"), atr));
    }

    void answer(Context request) throws IOException, InterruptedException {
        JsonNode body = Bodies.read(request);
        if (!body.path("step").isInt()) {
            throw ApiError.badRequest("The body needs \"step\", the number of the instruction that it answers.");
        }
        reply(
                request,
                heads.answer(
                        Doorkeeper.machineOf(request),
                        request.pathParam("head"),
                        Bodies.text(body, "visit"),
                        body.path("step").intValue(),
                        body.path("lost").booleanValue() ? null : Bodies.hex(body, "answer")));
    }

    private void reply(Context request, Instruction instruction) {
        ObjectNode reply = Json.MAPPER.createObjectNode();
        if (instruction instanceof Instruction.Transmit transmit) {
            reply.put("action", "transmit")
                    .put("step", transmit.step())
                    .put("command", transmit.command().toString());
        } else if (instruction instanceof Instruction.Reset reset) {
            reply.put("action", "reset").put("step", reset.step());
        } else if (instruction instanceof Instruction.Done done) {
            reply.put("action", "done").put("rehearsal", rehearsal).setAll(Views.outcome(done.outcome()));
        } else {
            reply.put("action", "wait");
        }
        Bodies.write(request, reply);
    }
}
