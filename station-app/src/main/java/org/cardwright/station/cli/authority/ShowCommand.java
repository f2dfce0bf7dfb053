package org.cardwright.station.cli.authority;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code authority show}. */
@Command(name = "show", description = "Shows one request or grant in full.")
final class ShowCommand extends OfficerCommand {
    @Parameters(paramLabel = "GRANT", description = "Its id.")
    private String id = "";

    @Option(names = "--cards", description = "Prints a CSV row for each card instead: uid, serial and state.")
    private boolean cards;

    @Override
    protected void run(Invocation invocation, KeyAuthority authority) throws IOException {
        if (cards) {
            OutputStream out = new BufferedOutputStream(invocation.terminal().out());
            new OfficerFiles(authority)
                    .writeOutcomes(id, TableFormat.CSV, out, invocation.progress("Listing the cards"));
            out.flush();
        } else {
            show(invocation.terminal(), authority.approvals().summary(id));
        }
    }

    static void show(Terminal terminal, GrantSummary grant) {
        Counts counts = grant.counts();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grant", grant.id());
        facts.put("State", state(grant.state(), grant.approvers()));
        facts.put("Reason", grant.reason());
        String station = grant.request().station();
        facts.put(
                "Station", grant.stationName().equals(station) ? station : grant.stationName() + " (" + station + ")");
        facts.put("Profile", grant.request().profile() + " (" + grant.request().profileDigest() + ")");
        facts.put(
                "Cards",
                "%d, serials %s, %s"
                        .formatted(
                                grant.cards().size(),
                                grant.serials(),
                                grant.listsUids() ? "each with its UID" : "on any cards"));
        facts.put("Sent with it", attachments(grant));
        facts.put(
                "Period",
                grant.request().days() + " days"
                        + grant.notAfter().map(end -> ", until " + end).orElse(""));
        facts.put("Approved by", String.join(", ", grant.approvers()));
        if (counts.granted() > 0) {
            facts.put(
                    "Counts",
                    "%d granted, %d encoded, %d scrapped, %d outstanding"
                            .formatted(counts.granted(), counts.encoded(), counts.scrapped(), counts.outstanding()));
        }
        facts.put(
                "Withheld",
                grant.withheld() == 0 ? "" : grant.withheld() + " outstanding serials, after the station was restored");
        facts.put(
                "Turned away",
                counts.turnedAway() == 0 ? "" : counts.turnedAway() + " cards that were not the grant's");
        terminal.table(facts.entrySet().stream()
                .filter(fact -> !fact.getValue().isEmpty())
                .map(fact -> List.of(fact.getKey(), fact.getValue()))
                .toList());
    }

    private static String attachments(GrantSummary grant) {
        return Stream.of(
                        grant.keysByGrant() ? "card keys" : "",
                        grant.hasData() ? "card data" : "",
                        grant.hasMap() ? "a memory map" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    static String state(GrantState state, List<String> approvers) {
        return state == GrantState.PENDING ? "pending (%d of 2)".formatted(approvers.size()) : state.id();
    }
}
