package org.cardwright.station.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Json;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;
import org.cardwright.engine.line.HeadStatus;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.remote.Instruction;

/** The API's own names for what the engine reports, so that the engine may change and these stay. */
final class Views {
    private Views() {}

    static ObjectNode instruction(Instruction instruction, boolean rehearsal) {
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
            return reply.put("action", "done").put("rehearsal", rehearsal).setAll(outcome(done.outcome()));
        }
        return reply.put("action", "wait");
    }

    static ObjectNode outcome(Outcome outcome) {
        if (outcome instanceof Outcome.Encoded encoded) {
            return verdict("encoded", "good", Optional.of(encoded.uid()))
                    .put("serial", encoded.serial().toString());
        }
        if (outcome instanceof Outcome.AlreadyDone done) {
            return verdict("already-encoded", "good", Optional.of(done.uid()))
                    .put("serial", done.serial().toString());
        }
        if (outcome instanceof Outcome.Rejected rejected) {
            return verdict("rejected", "reject", rejected.uid())
                    .put("reason", rejected.reason().id())
                    .put("message", rejected.detail().toString());
        }
        return verdict("interrupted", "retry", ((Outcome.Interrupted) outcome).uid());
    }

    static ObjectNode line(LineStatus status, boolean rehearsal) {
        LineStatus.Counts counts = status.counts();
        ObjectNode view = Json.MAPPER
                .createObjectNode()
                .put("batch", status.batch())
                .put("profile", status.profile())
                .put("rehearsal", rehearsal)
                .put("state", word(status.state()))
                .put("total", counts.total())
                .put("encoded", counts.encoded())
                .put("rejected", counts.allRejected())
                .put("interrupted", counts.interrupted())
                .put("left", counts.left());
        status.reason().ifPresent(reason -> view.put("message", reason.toString()));
        view.putPOJO(
                "warnings", status.warnings().stream().map(Message::toString).toList());
        view.putArray("readers")
                .addAll(status.heads().stream().map(Views::reader).toList());
        return view;
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static ObjectNode reader(HeadStatus head) {
        ObjectNode view =
                Json.MAPPER.createObjectNode().put("name", head.reader()).put("phase", word(head.phase()));
        head.trouble().ifPresent(trouble -> view.put("message", trouble.toString()));
        head.last().ifPresent(last -> view.set("last", outcome(last)));
        return view;
    }

    private static ObjectNode verdict(String verdict, String bin, Optional<Uid> uid) {
        ObjectNode view = Json.MAPPER.createObjectNode().put("verdict", verdict).put("bin", bin);
        uid.ifPresent(known -> view.put("uid", known.toString()));
        return view;
    }
}
