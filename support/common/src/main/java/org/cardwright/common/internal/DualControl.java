package org.cardwright.common.internal;

import static org.cardwright.common.Role.ADMINISTRATOR;
import static org.cardwright.common.Role.AUDITOR;
import static org.cardwright.common.Role.CUSTODIAN;
import static org.cardwright.common.Role.DESK_AGENT;
import static org.cardwright.common.Role.OFFICER;
import static org.cardwright.common.Role.OPERATOR;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;

/**
 * Two different people who may take an action together; no instance exists for any other pair. The action's journal
 * entry has the first as its actor, and the second in the field {@value #APPROVER}.
 */
public record DualControl(Rule rule, Actor actor, Actor approver) {
    public static final String APPROVER = "approver";

    /** Who may ask for each kind of action, and who may approve it. */
    public enum Rule {
        /** Accounts, profiles, parameters, the token, the update key, machines and the link to an authority. */
        STATION_CHANGE(List.of(ADMINISTRATOR), List.of(ADMINISTRATOR, OFFICER)),
        JOURNAL_KEY(List.of(ADMINISTRATOR), List.of(AUDITOR, OFFICER)),
        /** Replacing a card, or settling an action that is in doubt. */
        DESK(List.of(DESK_AGENT), List.of(OFFICER, DESK_AGENT)),
        SAM_BATCH(List.of(OPERATOR), List.of(CUSTODIAN, OFFICER)),
        SAM_ACTIVATION_CODE(List.of(OFFICER, CUSTODIAN), List.of(OFFICER, CUSTODIAN)),
        /** Granting an order, enrolling a station again, or recovering an administrator's account. */
        TWO_OFFICERS(List.of(OFFICER), List.of(OFFICER));

        // List.of is immutable.
        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Role> actors;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Role> approvers;

        Rule(List<Role> actors, List<Role> approvers) {
            this.actors = actors;
            this.approvers = approvers;
        }

        /** Refuses unless these are two different people, each in a role that the rule accepts. */
        public DualControl require(Actor actor, Actor approver) {
            return new DualControl(this, actor, approver);
        }
    }

    public DualControl {
        actor.require(rule.actors.toArray(Role[]::new));
        requireAnother(approver, List.of(actor.name()), rule.approvers.toArray(Role[]::new));
    }

    /** For people who join one at a time, as in a ceremony: refuses one who has a part already, or lacks the role. */
    public static void requireAnother(Actor person, Collection<String> others, Role... anyOf) {
        others.forEach(person::requireOtherThan);
        person.require(anyOf);
    }

    /** The fields of the action's journal entry: these, and the approver. */
    public Map<String, String> fields(Map<String, String> details) {
        Map<String, String> all = new TreeMap<>(details);
        all.put(APPROVER, approver.name());
        return all;
    }
}
