package org.cardwright.station.benchmark;

import static org.cardwright.station.benchmark.Table.decimal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.testing.Project;

/** What {@code ./benchmark} runs. It measures and prints; it judges nothing. */
public final class Benchmark {
    static final int CARDS_A_READER = 10;

    private static final List<String> PARTS = List.of("readers", "api", "rate", "order", "long", "profiles");

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
        if (!PARTS.containsAll(parts)) {
            System.err.println("The parts are: " + String.join(" ", PARTS));
            System.exit(2);
        }
        System.out.printf("%d cores, Java %s%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
        Table table = new Table("Measure", "Result", "Target");
        for (String part : parts) {
            try (Rig rig = new Rig()) {
                switch (part) {
                    case "readers" -> readers(rig, table);
                    case "api" -> ApiRun.measure(rig, table);
                    case "rate" -> rate(rig, table);
                    case "order" -> order(rig, table);
                    case "long" -> new LongRun(rig).measure(table);
                    default -> profiles(rig);
                }
            }
        }
    }

    private static void readers(Rig rig, Table table) throws Exception {
        for (int readers : new int[] {1, 8, 32, 64}) {
            JsonNode run = rig.demo("jalisco", CARDS_A_READER * readers, readers, "field");
            double efficiency = run.get("cardSeconds").asDouble()
                    / (readers * run.get("seconds").asDouble());
            table.row(
                    "Efficiency, " + readers + (readers == 1 ? " reader" : " readers"), decimal(efficiency, 3), "0.95");
        }
    }

    private static void rate(Rig rig, Table table) throws Exception {
        int cards = 20_000;
        JsonNode run = rig.demo("jalisco", cards, 4, "none");
        table.row(
                "Cards a second, no card timing, 20,000 cards",
                decimal(cards / run.get("seconds").asDouble(), 0),
                "500");
        table.row(
                "Vault calls a card, in that run", decimal(run.get("vaultCalls").asDouble() / cards, 3), "under 0.1");
    }

    private static void order(Rig rig, Table table) throws Exception {
        Path order = rig.file("order.csv");
        try (Writer out = Files.newBufferedWriter(order)) {
            out.write("uid,serial\n");
            for (int row = 1; row <= 1_000_000; row++) {
                out.write("04AB" + HexFormat.of().toHexDigits(row * 7919L).substring(6) + "," + row + "\n");
            }
        }
        table.row(
                "`order check`, 1 million rows",
                decimal(rig.secondsFor("order", "check", order, "--profile", "jalisco"), 1) + " s",
                "15 s");
    }

    private static void profiles(Rig rig) throws Exception {
        Table table = new Table("Profile", "Exchanges to write", "To read back", "Modelled cards an hour, a reader");
        int cards = 4;
        Map<String, String> sources = new LinkedHashMap<>();
        Profiles.builtInNames().forEach(name -> sources.put(name, name));
        for (String example : List.of("campus.yaml", "fare-and-link.yaml")) {
            sources.put(
                    example,
                    Project.root().resolve("docs/examples").resolve(example).toString());
        }
        for (Map.Entry<String, String> profile : sources.entrySet()) {
            JsonNode run = rig.demo(profile.getValue(), cards, 1, "none");
            table.row(
                    "`" + profile.getKey() + "`",
                    decimal(run.get("writeExchanges").asDouble(), 0),
                    decimal(run.get("verifyExchanges").asDouble(), 0),
                    decimal(3600 * cards / run.get("cardSeconds").asDouble(), 0));
        }
    }
}
