/** Queues of a message broker, reached over TLS by AMQP 1.0 or by STOMP 1.2 on a WebSocket. */
@NullMarked
package org.cardwright.authority.transport;

import org.jspecify.annotations.NullMarked;
