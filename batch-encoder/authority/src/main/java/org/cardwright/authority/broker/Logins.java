package org.cardwright.authority.broker;

/** Who may log in to the embedded broker. */
@FunctionalInterface
public interface Logins {
    /** The user is a station's id, or the authority's own. */
    boolean admits(String user, String password);
}
