/** What a chip's code implements, and the context that it is given. Not a released interface. */
@NullMarked
package org.cardwright.engine.personalization.internal;

import org.jspecify.annotations.NullMarked;
