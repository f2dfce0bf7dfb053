/** Who may use a station: accounts, passwords, sign-in and stored connection secrets. It needs only the home's folder. */
@NullMarked
package org.cardwright.engine.access;

import org.jspecify.annotations.NullMarked;
