/** What Jalisco's and Quito's interoperable applications share: life cycles, products and lists. */
@NullMarked
package org.cardwright.engine.desk.interoperable;

import org.jspecify.annotations.NullMarked;
