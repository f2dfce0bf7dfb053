package org.cardwright.hsm;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;

/** A key as its vault describes it. */
public record KeyInfo(KeyId id, KeyAlgorithm algorithm, Set<Attribute> attributes) {
    /** The PKCS#11 attribute of the same name, listed when it is true. A file vault claims no protection of a token. */
    public enum Attribute {
        PRIVATE,
        SENSITIVE,
        EXTRACTABLE,
        MODIFIABLE,
        LOCAL,
        ALWAYS_SENSITIVE,
        NEVER_EXTRACTABLE,
        ENCRYPT,
        DECRYPT,
        SIGN,
        WRAP,
        UNWRAP,
        DERIVE
    }

    public KeyInfo {
        Set<Attribute> ordered = EnumSet.noneOf(Attribute.class);
        ordered.addAll(attributes);
        attributes = Collections.unmodifiableSet(ordered);
    }
}
