/** Reads a profile's YAML so that every mistake can be named with its line. */
@NullMarked
package org.cardwright.profiles.yaml;

import org.jspecify.annotations.NullMarked;
