package org.cardwright.profiles.yaml;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** A parsed YAML text, within limits of size, depth and aliases. It can be read any number of times, by any thread. */
public final class YamlDocument {
    public static final int MAX_CHARACTERS = 1_000_000;

    private static final Texts TEXTS = Texts.of(YamlDocument.class);
    private static final int MAX_DEPTH = 32;
    private static final int MAX_NODES = 200_000;

    private final Item root;
    private final List<Finding> mistakes;

    private YamlDocument(Item root, List<Finding> mistakes) {
        this.root = root;
        this.mistakes = mistakes;
    }

    public static YamlDocument parse(String source) {
        if (source.length() > MAX_CHARACTERS) {
            return broken(1, TEXTS.get("yaml.tooLong", MAX_CHARACTERS));
        }
        TreeBuilder builder = new TreeBuilder(
                new Parse(LoadSettings.builder().build()).parseString(source).iterator());
        try {
            return new YamlDocument(builder.document(), List.of());
        } catch (Refusal e) {
            return broken(builder.line, e.message());
        } catch (MarkedYamlEngineException e) {
            return broken(lineOf(e.getProblemMark()), TEXTS.get("yaml.syntax", e.getProblem()));
        } catch (YamlEngineException e) {
            return broken(builder.line, TEXTS.get("yaml.syntax", e.getMessage()));
        }
    }

    /** Why the text is not usable YAML; empty when it is. */
    public List<Finding> mistakes() {
        return mistakes;
    }

    /** Starts one pass over the tree, in which {@code $name} stands for the value of that parameter. */
    public Reading read(Map<String, String> parameters) {
        return new Reading(root, parameters);
    }

    private static YamlDocument broken(int line, Message why) {
        return new YamlDocument(Item.nothing(line), List.of(new Finding(Finding.Severity.ERROR, line, why)));
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(at -> at.getLine() + 1).orElse(1);
    }

    private static final class TreeBuilder {
        private record Anchored(Item item, int nodes) {}

        private final Iterator<Event> events;
        private final Map<String, Anchored> anchors = new HashMap<>();
        private int line = 1;
        private int nodes;

        TreeBuilder(Iterator<Event> events) {
            this.events = events;
        }

        Item document() {
            Item root = null;
            while (events.hasNext()) {
                if (next() instanceof NodeEvent start) {
                    if (root != null) {
                        throw TEXTS.badInput("yaml.secondDocument");
                    }
                    root = item(start, 0);
                }
            }
            if (root == null || root.kind != Item.Kind.MAPPING) {
                throw TEXTS.badInput("yaml.noProfile");
            }
            return root;
        }

        private Event next() {
            Event event = events.next();
            line = lineOf(event.getStartMark());
            return event;
        }

        private Item item(NodeEvent event, int depth) {
            if (depth > MAX_DEPTH) {
                throw TEXTS.badInput("yaml.tooDeep", MAX_DEPTH);
            }
            if (event instanceof AliasEvent alias) {
                return aliased(alias.getAlias().getValue());
            }
            int before = nodes;
            count(1);
            Item item = event instanceof ScalarEvent scalar
                    ? scalar(scalar)
                    : event.getEventId() == Event.ID.SequenceStart ? list(depth) : mapping(depth);
            event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(item, nodes - before)));
            return item;
        }

        private Item aliased(String anchor) {
            Anchored anchored = anchors.get(anchor);
            if (anchored == null) {
                throw TEXTS.badInput("yaml.noAnchor", anchor);
            }
            count(anchored.nodes());
            return anchored.item();
        }

        private Item scalar(ScalarEvent event) {
            String text = event.getValue();
            boolean nothing = event.isPlain() && (text.isEmpty() || text.equals("~") || text.equals("null"));
            return nothing ? Item.nothing(line) : new Item(Item.Kind.SCALAR, line, text);
        }

        private Item list(int depth) {
            Item list = new Item(Item.Kind.LIST, line, "");
            while (next() instanceof NodeEvent event) {
                list.items.add(item(event, depth + 1));
            }
            return list;
        }

        private Item mapping(int depth) {
            Item mapping = new Item(Item.Kind.MAPPING, line, "");
            while (next() instanceof NodeEvent event) {
                if (!(event instanceof ScalarEvent key)) {
                    throw TEXTS.badInput("yaml.complexKey");
                }
                Item.Entry earlier = mapping.entries.get(key.getValue());
                if (earlier != null) {
                    throw TEXTS.badInput("yaml.repeatedKey", key.getValue(), earlier.line());
                }
                int keyLine = line;
                mapping.entries.put(key.getValue(), new Item.Entry(keyLine, item((NodeEvent) next(), depth + 1)));
            }
            return mapping;
        }

        private void count(int more) {
            nodes += more;
            if (nodes > MAX_NODES) {
                throw TEXTS.badInput("yaml.tooMany", MAX_NODES);
            }
        }
    }
}
