/** Shared by Cardwright's modules, and not meant for other programs: it may change in any release. */
@NullMarked
package org.cardwright.engine.keys.internal;

import org.jspecify.annotations.NullMarked;
