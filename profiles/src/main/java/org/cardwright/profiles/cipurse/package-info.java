/** The layout of a CIPURSE card or SAM: its folders, keys, files and access rules. */
@NullMarked
package org.cardwright.profiles.cipurse;

import org.jspecify.annotations.NullMarked;
