package org.cardwright.common;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something said to a person, not yet in a language. The window shows it in the operator's language; the command line,
 * the journal and the logs use {@link #toString()}, which is English.
 *
 * <p>Arguments fill the places {@code {0}}, {@code {1}} and so on, and are never themselves read as a pattern. An
 * argument may be another message, or a list, which is joined with commas.
 */
public record Message(String bundle, String key, List<Object> arguments) {
    private static final Pattern PLACE = Pattern.compile("\\{(\\d{1,2})}");

    public Message {
        arguments = List.copyOf(arguments);
    }

    /** Text that has no translation, such as a name or a library's own error. */
    public static Message verbatim(String text) {
        return Texts.of(Message.class).get("verbatim", text);
    }

    /** Text that comes with its own translations, as a profile's may. */
    public static Message translated(String english, String spanish, String portuguese) {
        return Texts.of(Message.class).get("verbatim", new Translations(english, spanish, portuguese));
    }

    private record Translations(String english, String spanish, String portuguese) {
        String in(Locale locale) {
            return switch (locale.getLanguage()) {
                case "es" -> spanish;
                case "pt" -> portuguese;
                default -> english;
            };
        }
    }

    public String in(Locale locale) {
        return PLACE.matcher(Bundles.pattern(bundle, key, locale))
                .replaceAll(place ->
                        Matcher.quoteReplacement(render(arguments.get(Integer.parseInt(place.group(1))), locale)));
    }

    private static String render(Object argument, Locale locale) {
        if (argument instanceof Message message) {
            return message.in(locale);
        }
        if (argument instanceof Translations translations) {
            return translations.in(locale);
        }
        if (argument instanceof List<?> items) {
            return String.join(
                    ", ", items.stream().map(item -> render(item, locale)).toList());
        }
        return argument.toString();
    }

    @Override
    public String toString() {
        return in(Locale.ROOT);
    }
}
