/** Shared by Cardwright's modules, and not meant for other programs: it may change in any release. */
@NullMarked
package org.cardwright.hsm.signing.internal;

import org.jspecify.annotations.NullMarked;
