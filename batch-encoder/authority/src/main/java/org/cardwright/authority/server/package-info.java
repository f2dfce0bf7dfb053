/** An authority on the wire: it checks each message, and answers those that pass. */
@NullMarked
package org.cardwright.authority.server;

import org.jspecify.annotations.NullMarked;
