/** What the line shares with Cardwright's other modules. It may change in any release. */
@NullMarked
package org.cardwright.engine.line.internal;

import org.jspecify.annotations.NullMarked;
