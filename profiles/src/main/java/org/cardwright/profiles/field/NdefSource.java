package org.cardwright.profiles.field;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.Spelling;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the {@code records} of an NDEF message, in which {@code {serial}}, {@code {uid}} or a column stand for a card's. */
final class NdefSource {
    static final int CAPABILITIES_SIZE = 15;

    private static final Texts TEXTS = Texts.of(NdefSource.class);
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}:]*)(?::(\\d{1,2}))?}");
    private static final String SERIAL = "serial";
    private static final String UID = "uid";
    private static final int MAX_RECORDS = 16;

    /** Its length, mapping version 2.0, the most that DESFire reads and writes at once, and the file control TLV's head. */
    private static final byte[] CAPABILITIES_HEAD = {0x00, 0x0F, 0x20, 0x00, 0x3A, 0x00, 0x34, 0x04, 0x06};

    private static final int SMALLEST_FILE = 5;

    private final Scope scope;
    private final Set<String> used = new HashSet<>();

    private NdefSource(Scope scope) {
        this.scope = scope;
    }

    static Source read(YamlNode list, Scope scope, NdefCodec codec) {
        NdefSource reader = new NdefSource(scope);
        if (list.required().items().isEmpty() || list.items().size() > MAX_RECORDS) {
            list.error(TEXTS.get("ndef.count", MAX_RECORDS));
        }
        List<Function<CardData, NdefRecord>> records =
                list.items().stream().limit(MAX_RECORDS).map(reader::record).toList();
        Function<CardData, byte[]> bytes = card ->
                codec.encode(records.stream().map(record -> record.apply(card)).toList());
        List<Column> columns = reader.used.stream()
                .flatMap(name -> scope.column(name).stream())
                .toList();
        // Each cell is checked alone when an order is read, which can be exact for one column only.
        if (columns.size() > 1) {
            list.error(TEXTS.get("ndef.oneColumn"));
        }
        if (!list.anyErrors()) {
            list.attempt(() -> bytes.apply(reader.largestCard(Map.of())), new byte[0]);
        }
        columns.forEach(column -> scope.checkColumn(
                column, cell -> Objects.requireNonNull(bytes.apply(reader.largestCard(Map.of(column.name(), cell))))));
        return new Source(reader.origin(columns), columns.stream().anyMatch(Column::personal), bytes);
    }

    /** The capability container of a Type 4 tag, which tells a phone where the message is. */
    static Source capabilities(YamlNode field) {
        byte[] container = ByteBuffer.allocate(CAPABILITIES_SIZE)
                .put(CAPABILITIES_HEAD)
                .putShort((short) field.get("file").hexNumber(2))
                .putShort((short) field.get("file-size").integer(SMALLEST_FILE, Short.MAX_VALUE))
                .put((byte) 0)
                .put((byte) (field.get("writable").flag(false) ? 0 : 0xFF))
                .array();
        return new Source(Origin.CONSTANT, false, card -> container);
    }

    private Origin origin(List<Column> columns) {
        if (!columns.isEmpty()) {
            return Origin.COLUMN;
        }
        if (used.contains(SERIAL)) {
            return Origin.SERIAL;
        }
        return used.contains(UID) ? Origin.UID : Origin.CONSTANT;
    }

    private CardData largestCard(Map<String, String> columns) {
        Uid longest = Uid.of(new byte[Collections.max(scope.chip().uidLengths())]);
        return new CardData(longest, scope.maxSerial(), columns, Instant.EPOCH);
    }

    private Function<CardData, NdefRecord> record(YamlNode node) {
        YamlNode text = node.get("text");
        YamlNode uri = node.get("uri");
        if (text.isPresent() && uri.isPresent()) {
            uri.error(TEXTS.get("field.either", "text", "uri"));
        }
        if (!text.isPresent()) {
            requireUri(uri.required());
            return template(
                            uri,
                            value -> URLEncoder.encode(value, StandardCharsets.UTF_8)
                                    .replace("+", "%20"))
                    .andThen(NdefRecord::uri);
        }
        String language = node.get("language").text();
        if (!language.matches("[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,3}")) {
            node.get("language").error(TEXTS.get("ndef.language"));
        }
        return template(text, UnaryOperator.identity()).andThen(filled -> NdefRecord.text(language, filled));
    }

    private static void requireUri(YamlNode node) {
        try {
            if (!new URI(PLACEHOLDER.matcher(node.text()).replaceAll("0")).isAbsolute()) {
                node.error(TEXTS.get("ndef.uri"));
            }
        } catch (URISyntaxException e) {
            node.error(TEXTS.get("ndef.uri"));
        }
    }

    private Function<CardData, String> template(YamlNode node, UnaryOperator<String> escape) {
        String template = node.text();
        List<String> known = new ArrayList<>(List.of(SERIAL, UID));
        known.addAll(scope.columnNames());
        PLACEHOLDER.matcher(template).results().map(found -> found.group(1)).forEach(name -> {
            used.add(name);
            if (!known.contains(name)) {
                node.error(TEXTS.get("ndef.placeholder", name, Spelling.hint(name, known)));
            }
        });
        return card -> PLACEHOLDER
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(escape.apply(valueOf(found, card))));
    }

    private String valueOf(MatchResult placeholder, CardData card) {
        String name = placeholder.group(1);
        String value =
                switch (name) {
                    case SERIAL -> card.serial().toString();
                    case UID -> card.uid().toString();
                    default ->
                        scope.column(name)
                                .map(column -> card.columns()
                                        .getOrDefault(
                                                name, column.defaultValue().orElse("")))
                                .orElse("");
                };
        int width = placeholder.group(2) == null ? 0 : Integer.parseInt(placeholder.group(2));
        return "0".repeat(Math.max(0, width - value.length())) + value;
    }
}
