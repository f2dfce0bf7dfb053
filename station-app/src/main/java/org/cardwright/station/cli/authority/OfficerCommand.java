package org.cardwright.station.cli.authority;

import java.io.IOException;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;

/** A command that an officer runs on the home's own authority. A server may be running meanwhile. */
abstract class OfficerCommand extends StationCommand {
    @Override
    protected final int run(Invocation invocation) throws IOException {
        Actor actor = invocation.actor();
        run(invocation, AuthorityOffice.of(invocation.unlockedStation()).shownTo(actor));
        return DONE;
    }

    protected abstract void run(Invocation invocation, KeyAuthority authority) throws IOException;
}
