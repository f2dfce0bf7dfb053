package org.cardwright.profiles.classic;

import java.util.List;
import org.cardwright.profiles.yaml.YamlNode;

/** One of the eight conditions that a data block can have. */
public record BlockRights(Keys read, Keys write, Keys increment, Keys decrement) {
    /** By the bits C1 C2 C3, from the MF1S50 data sheet. */
    static final List<BlockRights> BY_CONDITION = List.of(
            new BlockRights(Keys.AB, Keys.AB, Keys.AB, Keys.AB),
            new BlockRights(Keys.AB, Keys.NEVER, Keys.NEVER, Keys.AB),
            new BlockRights(Keys.AB, Keys.NEVER, Keys.NEVER, Keys.NEVER),
            new BlockRights(Keys.B, Keys.B, Keys.NEVER, Keys.NEVER),
            new BlockRights(Keys.AB, Keys.B, Keys.NEVER, Keys.NEVER),
            new BlockRights(Keys.B, Keys.NEVER, Keys.NEVER, Keys.NEVER),
            new BlockRights(Keys.AB, Keys.B, Keys.B, Keys.AB),
            new BlockRights(Keys.NEVER, Keys.NEVER, Keys.NEVER, Keys.NEVER));

    /** As a profile writes it. */
    @Override
    public String toString() {
        return "{read: %s, write: %s%s%s}"
                .formatted(
                        YamlNode.word(read),
                        YamlNode.word(write),
                        unlessNever("increment", increment),
                        unlessNever("decrement", decrement));
    }

    private static String unlessNever(String right, Keys keys) {
        return keys == Keys.NEVER ? "" : ", " + right + ": " + YamlNode.word(keys);
    }
}
