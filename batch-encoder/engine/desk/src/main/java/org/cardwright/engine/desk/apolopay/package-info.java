/** ApoloPay's desk rules: holder, load and replace. */
@NullMarked
package org.cardwright.engine.desk.apolopay;

import org.jspecify.annotations.NullMarked;
