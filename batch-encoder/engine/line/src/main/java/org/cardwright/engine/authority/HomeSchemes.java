package org.cardwright.engine.authority;

import java.util.function.Function;
import org.cardwright.authority.service.Schemes;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;

/** A home's profiles, as its authority uses them. */
record HomeSchemes(Function<String, BoundProfile> byName, Function<Profile, BoundProfile> binder) implements Schemes {
    @Override
    public BoundProfile named(String name) {
        return byName.apply(name);
    }

    @Override
    public BoundProfile bind(Profile map) {
        return binder.apply(map);
    }
}
