package org.cardwright.profiles.library;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.SavedText;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.LayoutParser;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.ProfileCheck;
import org.cardwright.profiles.calypso.CalypsoParser;
import org.cardwright.profiles.cipurse.CipurseParser;
import org.cardwright.profiles.classic.ClassicParser;
import org.cardwright.profiles.desfire.DesfireParser;
import org.cardwright.profiles.samav2.SamAv2Parser;
import org.cardwright.profiles.samc1.SamC1Parser;
import org.cardwright.profiles.ultralight.TicketLayout;
import org.cardwright.profiles.yaml.Spelling;
import org.cardwright.profiles.yaml.YamlDocument;

/** Finds and parses profiles. Thread-safe. */
public final class Profiles {
    private static final Texts TEXTS = Texts.of(Profiles.class);

    /** Each chip's parser of the {@code layout} section. */
    private static final Map<Chip, LayoutParser> LAYOUTS = Map.ofEntries(
            Map.entry(Chip.DESFIRE, DesfireParser::parse),
            Map.entry(Chip.SAM_AV2, SamAv2Parser::parse),
            Map.entry(Chip.CIPURSE, CipurseParser::parse),
            Map.entry(Chip.CIPURSE_SAM, CipurseParser::parse),
            Map.entry(Chip.CLASSIC, ClassicParser::parse),
            Map.entry(Chip.ULTRALIGHT, TicketLayout::parse),
            Map.entry(Chip.CALYPSO, CalypsoParser::parse),
            Map.entry(Chip.SAM_C1, SamC1Parser::parse));

    /** The names in {@code built-in.txt}; each has its YAML file beside that list. */
    private static final List<String> BUILT_IN =
            resource("built-in.txt").lines().toList();

    /** Built-in profiles share parts this way. Their source, as shown and digested, is the whole text. */
    private static final Pattern INCLUDE = Pattern.compile("(?m)^#include (\\S+)\\n");

    private static final Map<String, Profile> PARSED = new ConcurrentHashMap<>();

    private Profiles() {}

    public static List<String> builtInNames() {
        return BUILT_IN;
    }

    /** Parsed when first asked for. Refuses an unknown name. */
    public static Profile builtIn(String name) {
        return PARSED.computeIfAbsent(name, unused -> parse(builtInSource(name), name));
    }

    public static List<Profile> allBuiltIn() {
        return BUILT_IN.stream().map(Profiles::builtIn).toList();
    }

    /** A built-in profile by its name, or else the profile in that file. */
    public static Profile find(String nameOrFile) {
        return BUILT_IN.contains(nameOrFile) ? builtIn(nameOrFile) : parse(source(nameOrFile), nameOrFile);
    }

    /** The text of a built-in profile by its name, or else of that file. */
    public static String source(String nameOrFile) {
        return BUILT_IN.contains(nameOrFile) || !namesFile(nameOrFile)
                ? builtInSource(nameOrFile)
                : source(Path.of(nameOrFile));
    }

    public static String source(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(YamlDocument.MAX_CHARACTERS + 1);
            if (bytes.length > YamlDocument.MAX_CHARACTERS) {
                throw TEXTS.badInput("file.tooLarge", file, YamlDocument.MAX_CHARACTERS);
            }
            String text = SavedText.decode(bytes);
            if (text.indexOf(SavedText.UNDECODABLE) >= 0) {
                throw TEXTS.badInput("file.notUtf8", file);
            }
            return text;
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    public static Profile read(Path file) {
        return parse(source(file), file.toString());
    }

    /**
     * Refuses a text with a mistake, naming the line of the first.
     *
     * @param origin the file or the sender, for that message
     */
    public static Profile parse(String source, String origin) {
        return check(source).require(origin);
    }

    public static ProfileCheck check(String source) {
        return ProfileCheck.of(source, Map.of(), LAYOUTS);
    }

    /** The full check, for a person: under a home's parameter values, and with every other choice tried too. */
    public static ProfileCheck check(String source, Function<Profile, Map<String, String>> valuesOf) {
        ProfileCheck alone = check(source);
        return alone.profile()
                .map(valuesOf)
                .map(values -> ProfileCheck.of(source, values, LAYOUTS).tryingEveryChoice(values))
                .orElse(alone);
    }

    /** The JSON Schema of the format. */
    public static String schema() {
        return resource("profile.schema.json");
    }

    /** Whether a command line's word is a file's path and not a profile's name. */
    public static boolean namesFile(String word) {
        try {
            return !word.matches("[\\w-]*") || Files.isRegularFile(Path.of(word));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static String builtInSource(String name) {
        if (!BUILT_IN.contains(name)) {
            throw TEXTS.badInput("unknown", name, Spelling.hint(name, BUILT_IN));
        }
        return INCLUDE.matcher(resource(name + ".yaml"))
                .replaceAll(part -> Matcher.quoteReplacement(resource(part.group(1))));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Profiles.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
