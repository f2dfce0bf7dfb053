/** Requests, grants and results as files, for a factory with no network. */
@NullMarked
package org.cardwright.authority.offline;

import org.jspecify.annotations.NullMarked;
