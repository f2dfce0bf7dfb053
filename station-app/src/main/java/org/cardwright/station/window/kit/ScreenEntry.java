package org.cardwright.station.window.kit;

import java.util.Collections;
import java.util.Set;
import java.util.function.Function;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.kordamp.ikonli.Ikon;

/**
 * How a screen is listed and opened.
 *
 * @param roles who is offered it; the engine checks each action again
 */
public record ScreenEntry(String id, Message title, Ikon icon, Set<Role> roles, Function<Workspace, Screen> open) {
    public static final Set<Role> EVERYONE = Set.of(Role.values());

    public boolean isOpenTo(Actor actor) {
        return !Collections.disjoint(roles, actor.roles());
    }
}
