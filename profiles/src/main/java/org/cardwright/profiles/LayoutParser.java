package org.cardwright.profiles;

import org.cardwright.profiles.yaml.YamlNode;

/** Reads one chip's {@code layout} section. It runs again for each set of parameter values and key versions. */
@FunctionalInterface
public interface LayoutParser {
    /**
     * Records mistakes, warnings and notes on the nodes, and never throws for them. The result of a pass with mistakes
     * is thrown away.
     */
    Layout parse(YamlNode layout, Scope scope);
}
