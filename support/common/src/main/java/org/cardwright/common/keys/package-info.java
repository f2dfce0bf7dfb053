/** Names for keys, shared by the profiles that ask for them and the holders that supply them. */
@NullMarked
package org.cardwright.common.keys;

import org.jspecify.annotations.NullMarked;
