package org.cardwright.authority.broker;

import java.util.Set;
import javax.security.auth.Subject;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager5;
import org.apache.activemq.artemis.spi.core.security.jaas.UserPrincipal;
import org.cardwright.authority.transport.Queues;
import org.jspecify.annotations.Nullable;

/** A station may send requests and read its own queue, and nothing else. There is no anonymous user. */
final class QueueRights implements ActiveMQSecurityManager5 {
    private static final Set<CheckType> ON_OWN_QUEUE =
            Set.of(CheckType.CONSUME, CheckType.CREATE_ADDRESS, CheckType.CREATE_DURABLE_QUEUE);

    private final Queues queues;
    private final Logins logins;

    QueueRights(Queues queues, Logins logins) {
        this.queues = queues;
        this.logins = logins;
    }

    @Override
    public @Nullable Subject authenticate(
            @Nullable String user, @Nullable String password, RemotingConnection connection, String domain) {
        if (user == null || password == null || !logins.admits(user, password)) {
            return null;
        }
        Subject subject = new Subject();
        subject.getPrincipals().add(new UserPrincipal(user));
        return subject;
    }

    @Override
    public boolean authorize(@Nullable Subject subject, Set<Role> roles, CheckType action, String address) {
        return subject != null
                && subject.getPrincipals().stream().anyMatch(user -> allows(user.getName(), action, address));
    }

    private boolean allows(String user, CheckType action, String address) {
        if (user.equals(queues.authority())) {
            return true;
        }
        if (action == CheckType.SEND) {
            return names(address, queues.requests());
        }
        return ON_OWN_QUEUE.contains(action) && names(address, queues.repliesTo(user));
    }

    private static boolean names(String address, String queue) {
        return address.equals(queue) || address.equals(queue + "::" + queue);
    }

    // Artemis calls the two older methods only on a manager that lacks the newer ones.
    @Override
    public boolean validateUser(String user, String password) {
        return false;
    }

    @Override
    public boolean validateUserAndRole(String user, String password, Set<Role> roles, CheckType action) {
        return false;
    }
}
