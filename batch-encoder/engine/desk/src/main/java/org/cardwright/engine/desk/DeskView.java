package org.cardwright.engine.desk;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Summary;

/**
 * A card after a session at the desk.
 *
 * @param actions all that the agent may do with it now
 * @param receipts what this session did, in order: an earlier action settled, entries of the lists, then the agent's own
 * @param notices what the agent must know, such as a remote load that has to wait
 * @param doubt an action whose outcome the card no longer shows; nothing else is done until two people settle it
 */
public record DeskView(
        String profile,
        Uid uid,
        Summary card,
        Set<Action> actions,
        Set<Holder.Part> holderParts,
        List<String> categories,
        List<Receipt> receipts,
        List<Message> notices,
        Optional<Operation> doubt) {
    /** With a receipt from just before this session. */
    public DeskView after(Receipt earlier) {
        return new DeskView(
                profile,
                uid,
                card,
                actions,
                holderParts,
                categories,
                Stream.concat(Stream.of(earlier), receipts.stream()).toList(),
                notices,
                doubt);
    }
}
