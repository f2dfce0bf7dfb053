package org.cardwright.profiles;

import com.fasterxml.jackson.annotation.JsonValue;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/** Who must grant a profile's cards. */
public enum Authorizer {
    AUTHORITY,
    CREDIT_MANAGER;

    /** The name in profiles, such as {@code credit-manager}. */
    @JsonValue
    public String id() {
        return YamlNode.word(this);
    }

    /** In lower case, to stand in a sentence. */
    public Message title() {
        return Texts.of(Authorizer.class).get("authorizer." + id());
    }
}
