/** What people do with SAMs: attach them to the station, read them, and raise their ceilings. */
@NullMarked
package org.cardwright.engine.samoffice;

import org.jspecify.annotations.NullMarked;
