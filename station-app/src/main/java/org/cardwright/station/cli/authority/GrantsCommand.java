package org.cardwright.station.cli.authority;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.station.cli.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code authority grants}. */
@Command(
        name = "grants",
        description = "Lists the requests and grants, with how many cards are encoded, scrapped and outstanding.")
final class GrantsCommand extends OfficerCommand {
    @Option(names = "--json", description = "As JSON.")
    private boolean json;

    record Listed(
            String id,
            String station,
            String name,
            String profile,
            int cards,
            GrantState state,
            List<String> approvers,
            Counts counts) {}

    @Override
    protected void run(Invocation invocation, KeyAuthority authority) throws IOException {
        List<Listed> grants = authority.approvals().all().stream()
                .map(grant -> new Listed(
                        grant.id(),
                        grant.request().station(),
                        grant.stationName(),
                        grant.request().profile(),
                        grant.request().count(),
                        grant.state(),
                        grant.approvers(),
                        grant.counts()))
                .toList();
        if (json) {
            invocation.terminal().json(grants);
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "GRANT", "STATION", "PROFILE", "ASKED", "STATE", "GRANTED", "ENCODED", "SCRAPPED", "OUTSTANDING"));
        for (Listed grant : grants) {
            Counts counts = grant.counts();
            rows.add(Stream.<Object>of(
                            grant.id(),
                            grant.name(),
                            grant.profile(),
                            grant.cards(),
                            ShowCommand.state(grant.state(), grant.approvers()),
                            counts.granted(),
                            counts.encoded(),
                            counts.scrapped(),
                            counts.outstanding())
                    .map(String::valueOf)
                    .toList());
        }
        invocation.terminal().table(rows);
    }
}
