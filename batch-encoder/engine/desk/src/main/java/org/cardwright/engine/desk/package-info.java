/** The issuer's service desk: actions on a passenger's card that happen exactly once. */
@NullMarked
package org.cardwright.engine.desk;

import org.jspecify.annotations.NullMarked;
