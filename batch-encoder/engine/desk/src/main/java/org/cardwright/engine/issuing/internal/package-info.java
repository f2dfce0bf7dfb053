/** How the line finds the desk. It may change in any release. */
@NullMarked
package org.cardwright.engine.issuing.internal;

import org.jspecify.annotations.NullMarked;
