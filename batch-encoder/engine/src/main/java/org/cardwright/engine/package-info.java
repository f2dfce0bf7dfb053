/**
 * The engine that the window, the command line and the line API share. Its packages are in five modules, which this
 * artifact brings together: the station, personalization, the line, the desk and administration.
 */
@NullMarked
package org.cardwright.engine;

import org.jspecify.annotations.NullMarked;
