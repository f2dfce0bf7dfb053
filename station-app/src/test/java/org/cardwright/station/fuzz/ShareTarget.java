package org.cardwright.station.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.shares.Share;
import org.cardwright.ceremony.shares.Sharing;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.RehearsalKeys;

/** What custodians type: a share on each line, or a key's component and its check value. */
final class ShareTarget implements Target {
    @Override
    public List<byte[]> samples() {
        List<byte[]> samples = new ArrayList<>();
        for (int threshold = 2; threshold <= 4; threshold++) {
            List<Share> shares =
                    Sharing.split(Secret.owning(new byte[8 * threshold]), threshold, threshold, new Random(threshold));
            samples.add(Target.choosing(
                    0,
                    Target.utf8(shares.stream()
                            .map(share -> new String(share.characters()))
                            .collect(Collectors.joining("\n")))));
        }
        ClearKey component = RehearsalKeys.of("sample/component", KeyAlgorithm.AES128);
        samples.add(Target.choosing(
                1,
                Target.utf8(Bytes.hex(component.material().expose()) + "\n"
                        + component.checkValues().get(0).value())));
        return samples;
    }

    @Override
    public boolean accepts(byte[] input) {
        List<char[]> lines = new String(Target.rest(input), StandardCharsets.UTF_8)
                .lines()
                .map(String::toCharArray)
                .toList();
        if (lines.size() < 2) {
            return false;
        }
        if (Target.choice(input, 2) == 0) {
            Sharing.recover(lines.stream().map(Share::parse).toList()).close();
        } else {
            Components.read(KeyAlgorithm.AES128, lines.get(0), lines.get(1), List.of())
                    .close();
        }
        return true;
    }
}
