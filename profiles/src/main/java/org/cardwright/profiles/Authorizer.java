package org.cardwright.profiles;

import org.cardwright.profiles.yaml.YamlNode;

/** Who must grant a profile's cards. */
public enum Authorizer {
    AUTHORITY,
    CREDIT_MANAGER;

    /** The name in profiles, such as {@code credit-manager}. */
    public String id() {
        return YamlNode.word(this);
    }
}
