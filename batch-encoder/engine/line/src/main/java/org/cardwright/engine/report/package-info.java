/** What the station tells people afterwards: the batch report, and the system log. */
@NullMarked
package org.cardwright.engine.report;

import org.jspecify.annotations.NullMarked;
