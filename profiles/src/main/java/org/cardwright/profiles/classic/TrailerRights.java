package org.cardwright.profiles.classic;

import java.util.List;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * One of the eight conditions that a sector trailer can have.
 *
 * @param keyBReadable key A may read key B, which then opens nothing
 */
public record TrailerRights(Keys writeKeys, Keys writeAccess, boolean keyBReadable) {
    /** By the bits C1 C2 C3, from the MF1S50 data sheet. The last two are alike. */
    static final List<TrailerRights> BY_CONDITION = List.of(
            new TrailerRights(Keys.A, Keys.NEVER, true),
            new TrailerRights(Keys.A, Keys.A, true),
            new TrailerRights(Keys.NEVER, Keys.NEVER, true),
            new TrailerRights(Keys.B, Keys.B, false),
            new TrailerRights(Keys.B, Keys.NEVER, false),
            new TrailerRights(Keys.NEVER, Keys.B, false),
            new TrailerRights(Keys.NEVER, Keys.NEVER, false),
            new TrailerRights(Keys.NEVER, Keys.NEVER, false));

    /** As a profile writes it. */
    @Override
    public String toString() {
        return "{write-keys: %s, write-access: %s%s}"
                .formatted(
                        YamlNode.word(writeKeys),
                        YamlNode.word(writeAccess),
                        keyBReadable ? ", key-b-readable: true" : "");
    }
}
