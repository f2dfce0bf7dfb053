/** The words of the service desk, and what a scheme must provide to be served at it. */
@NullMarked
package org.cardwright.engine.desk.model;

import org.jspecify.annotations.NullMarked;
