package org.cardwright.common;

import java.util.Locale;

/** What a person may do at a station. */
public enum Role {
    OPERATOR,
    DESK_AGENT,
    CUSTODIAN,
    OFFICER,
    AUDITOR,
    ADMINISTRATOR;

    /** The name on the command line and in stored files, such as {@code desk-agent}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Message title() {
        return Texts.of(Role.class).get("role." + id());
    }
}
