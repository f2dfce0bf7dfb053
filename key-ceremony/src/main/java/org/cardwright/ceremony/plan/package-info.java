/** The ceremonies, each of which checks that it can be done and lays out its steps. */
@NullMarked
package org.cardwright.ceremony.plan;

import org.jspecify.annotations.NullMarked;
