/** How Cardwright's front ends start a batch. It may change in any release. */
@NullMarked
package org.cardwright.engine.launch.internal;

import org.jspecify.annotations.NullMarked;
