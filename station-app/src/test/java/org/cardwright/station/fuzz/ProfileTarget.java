package org.cardwright.station.fuzz;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.library.Profiles;

/** A profile's YAML. One that passes the check must also give a card's image and keys. */
final class ProfileTarget implements Target {
    @Override
    public List<byte[]> samples() {
        return Profiles.builtInNames().stream()
                .map(name -> Target.utf8(Profiles.source(name).replaceAll("(?m)^ *#.*\n", "")))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) {
        BoundProfile profile = Profiles.parse(new String(input, StandardCharsets.UTF_8), "sample.yaml")
                .rehearsal();
        byte[] number = new byte[profile.chip().uidLengths().get(0)];
        number[number.length - 1] = 1;
        Uid uid = Uid.of(number);
        profile.image(new CardData(
                        uid, new Serial(1), profile.profile().exampleColumns(), Instant.parse("2026-01-05T12:00:00Z")))
                .view();
        profile.keySlots().stream().filter(slot -> !slot.later()).forEach(slot -> slot.derivation(uid));
        return true;
    }
}
