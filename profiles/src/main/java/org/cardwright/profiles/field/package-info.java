/** Records of typed fields, and the codecs between their values and their bytes. */
@NullMarked
package org.cardwright.profiles.field;

import org.jspecify.annotations.NullMarked;
