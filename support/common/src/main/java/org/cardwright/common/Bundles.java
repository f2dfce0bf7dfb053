package org.cardwright.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.ResourceBundle;
import java.util.concurrent.ConcurrentHashMap;

/** Finds a text in the named bundle, or else in the nearest bundle of that name in a package above it. */
final class Bundles {
    // Without this, asking for English on a Spanish desktop would fall back to Spanish.
    private static final ResourceBundle.Control NO_FALLBACK =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    private static final Map<String, List<String>> NEAREST_FIRST = new ConcurrentHashMap<>();

    private Bundles() {}

    static String pattern(String bundle, String key, Locale locale) {
        for (String name : NEAREST_FIRST.computeIfAbsent(bundle, Bundles::existingFrom)) {
            ResourceBundle texts = ResourceBundle.getBundle(name, locale, NO_FALLBACK);
            if (texts.containsKey(key)) {
                return texts.getString(key);
            }
        }
        throw new MissingResourceException("No text " + key + " in or above " + bundle, bundle, key);
    }

    private static List<String> existingFrom(String bundle) {
        List<String> names = new ArrayList<>();
        String file = bundle.substring(bundle.lastIndexOf('.') + 1);
        for (int end = bundle.length(); end > 0; ) {
            end = bundle.lastIndexOf('.', end - 1);
            String name = bundle.substring(0, end + 1) + file;
            if (Bundles.class.getResource("/" + name.replace('.', '/') + ".properties") != null) {
                names.add(name);
            }
        }
        return List.copyOf(names);
    }
}
