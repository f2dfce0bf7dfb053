/** What the station has made: search, export, and the audit of its journal. */
@NullMarked
package org.cardwright.engine.results;

import org.jspecify.annotations.NullMarked;
