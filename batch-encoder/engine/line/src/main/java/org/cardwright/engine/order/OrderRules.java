package org.cardwright.engine.order;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.Profile;

/**
 * What a profile asks of its orders.
 *
 * @param uidLengths in bytes
 * @param serialIsCardsOwn the serial is the UID read as a number, so that either one gives the other
 */
public record OrderRules(Set<Integer> uidLengths, Serial maxSerial, boolean serialIsCardsOwn, List<Column> columns) {
    public static OrderRules of(BoundProfile profile) {
        return of(profile.profile(), profile.columns(), Optional.empty());
    }

    /** For an authorizer's own list, which has the columns that it sends with a grant. */
    public static OrderRules of(BoundProfile profile, Authorizer sender) {
        return of(profile.profile(), profile.columns(), Optional.of(sender));
    }

    /** For a check with no home, or before the parameters are set. */
    public static OrderRules of(Profile profile) {
        return of(profile, profile.columns(), Optional.empty());
    }

    private static OrderRules of(Profile profile, List<Column> columns, Optional<Authorizer> sender) {
        return new OrderRules(
                Set.copyOf(profile.chip().uidLengths()),
                profile.maxSerial(),
                profile.serialIsCardsOwn(),
                columns.stream()
                        .filter(column -> column.authorizer().equals(sender))
                        .toList());
    }

    List<String> columnNames() {
        return columns.stream().map(Column::name).toList();
    }

    Optional<Serial> ownSerial(Optional<Uid> uid) {
        return uid.filter(unused -> serialIsCardsOwn).map(Serial::of);
    }

    Optional<Uid> ownUid(Serial serial) {
        return serialIsCardsOwn ? Optional.of(serial.asUid(Collections.max(uidLengths))) : Optional.empty();
    }
}
