/** Orders: which serial, and which values of the profile's own columns, each card gets. */
@NullMarked
package org.cardwright.engine.order;

import org.jspecify.annotations.NullMarked;
