package org.cardwright.authority.service;

import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;

/** The authority's own profiles. It never takes a station's word for what a profile holds. */
public interface Schemes {
    /** Under the authority's parameters and active key versions. Refuses a name that it does not know. */
    BoundProfile named(String name);

    /** The same for a memory map. */
    BoundProfile bind(Profile map);
}
