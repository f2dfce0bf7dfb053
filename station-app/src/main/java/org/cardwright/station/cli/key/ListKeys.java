package org.cardwright.station.cli.key;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.KeyRow;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "list",
        description = "Lists every key: version, state, check value, origin, profiles and whether it is backed up.")
final class ListKeys extends StationCommand {
    @Option(names = "--json", description = "Prints JSON, with each key's TR-31 usage and token attributes too.")
    private boolean json;

    @Override
    protected int run(Invocation invocation) throws IOException {
        KeyList list = new KeyList(invocation.unlockedStation());
        List<KeyRow> rows = list.rows(invocation.actor());
        Terminal terminal = invocation.terminal();
        if (json) {
            terminal.json(rows.stream().map(ListKeys::fields).toList());
            return DONE;
        }
        terminal.table(Stream.concat(
                        Stream.of(List.of(
                                "KEY", "VERSION", "KIND", "STATE", "CHECK VALUE", "ORIGIN", "BACKED UP", "PROFILES")),
                        rows.stream().map(ListKeys::cells))
                .toList());
        list.backup(invocation.actor())
                .ifPresent(backup -> terminal.note("The backup opens with any %d shares of set %s, issued as: %s."
                        .formatted(
                                backup.threshold(),
                                backup.set(),
                                backup.holders().stream()
                                        .map(holder -> holder.share() + " " + holder.name() + " (envelope "
                                                + holder.envelope() + ")")
                                        .collect(Collectors.joining(", ")))));
        if (rows.stream().anyMatch(row -> row.key().origin().staysInToken())) {
            terminal.note(
                    "Only the HSM backs up a key of the origin \"in-token\" or \"adopted\". It cannot go into a SAM or a key block.");
        }
        if (invocation.home().isRehearsal()) {
            terminal.note("This is a rehearsal: keys of the origin \"rehearsal\" are public.");
        }
        return DONE;
    }

    private static List<String> cells(KeyRow row) {
        KeyRecord key = row.key();
        return List.of(
                key.id().label(),
                Integer.toString(key.id().version()),
                key.algorithm().id(),
                key.state().id() + (row.isMissing() ? ", not in the vault" : ""),
                key.checkValue().toString(),
                key.origin().id(),
                row.backedUp() ? "yes" : "no",
                String.join(", ", row.profiles()));
    }

    private static Map<String, Object> fields(KeyRow row) {
        KeyRecord key = row.key();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("label", key.id().label());
        fields.put("version", key.id().version());
        fields.put("algorithm", key.algorithm().id());
        fields.put("state", key.state().id());
        fields.put("checkValue", key.checkValue().value());
        fields.put("checkValueMethod", key.checkValue().method().id());
        fields.put("origin", key.origin().id());
        fields.put("profiles", row.profiles());
        fields.put("backedUp", row.backedUp());
        fields.put("inVault", row.held().isPresent());
        fields.put("usage", key.policy().toString());
        fields.put("attributes", row.held().map(KeyInfo::attributes).orElse(Set.of()));
        return fields;
    }
}
