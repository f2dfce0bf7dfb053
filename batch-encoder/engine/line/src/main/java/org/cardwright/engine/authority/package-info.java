/** The authority that lives in a home: its set-up, its officers' work, and serving it. */
@NullMarked
package org.cardwright.engine.authority;

import org.jspecify.annotations.NullMarked;
