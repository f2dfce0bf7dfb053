package org.cardwright.station.window.kit;

import org.cardwright.engine.station.Station;

/**
 * What stays while people come and go. Whatever is kept in {@link Workspace#shared} holds this, since a workspace would
 * keep all of one person's screens in memory, and show its failures to nobody.
 */
public interface ApplicationContext {
    Station station();

    /** Their failures show to whoever is at the window then. */
    Tasks tasks();

    Appearance appearance();
}
