/** What a station knows about its keys: their states, their origins and their backup. It holds no clear key. */
@NullMarked
package org.cardwright.ceremony.register;

import org.jspecify.annotations.NullMarked;
