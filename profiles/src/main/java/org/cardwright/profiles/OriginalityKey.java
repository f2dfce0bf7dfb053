package org.cardwright.profiles;

import org.cardwright.profiles.yaml.YamlNode;

/** The {@code originality} key of a layout, for the chips that carry NXP's signature. */
public final class OriginalityKey {
    private enum Choice {
        UNCHECKED,
        REQUIRED
    }

    private OriginalityKey() {}

    public static boolean isRequired(YamlNode layout) {
        return layout.get("originality").choice(Choice.UNCHECKED) == Choice.REQUIRED;
    }
}
