package org.cardwright.authority.protocol;

import java.nio.charset.StandardCharsets;
import java.security.PublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardwright.authority.wire.WireTime;
import org.cardwright.common.Bytes;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.Signatures;

/**
 * An authority's signed leave for one station to make one list of cards, to one profile, within a period.
 *
 * @param issue 1, and one more each time that the same request is granted anew
 * @param keysByGrant the authority derives the card keys and sends them
 * @param keyVersions of the master keys behind those card keys, by label; otherwise empty
 * @param withData the authority sends values for the profile's columns, such as account data
 * @param mapDigest SHA-256 of the memory map that replaces the station's profile; no bytes if there is none
 * @param signature ECDSA P-256 with SHA-256 over {@link #signedText()}: r, then s
 */
public record Grant(
        String id,
        int issue,
        String authority,
        String station,
        String profile,
        Bytes profileDigest,
        int count,
        Bytes cardsDigest,
        Instant notBefore,
        Instant notAfter,
        boolean keysByGrant,
        Map<String, Integer> keyVersions,
        boolean withData,
        Bytes mapDigest,
        List<String> officers,
        Bytes signature) {
    private static final int ID_BYTES = 8;

    /** Follows from what is asked for, so that asking twice is asking once. */
    public static String idOf(String station, Bytes profileDigest, Bytes cardsDigest) {
        byte[] digest = Bytes.sha256()
                .digest(Bytes.concat(
                        station.getBytes(StandardCharsets.UTF_8), profileDigest.toArray(), cardsDigest.toArray()));
        return "G" + Bytes.hex(Arrays.copyOf(digest, ID_BYTES));
    }

    /** Every field but the signature, one to a line. */
    public byte[] signedText() {
        List<String> lines = new ArrayList<>(List.of(
                "cardwright grant 1",
                id,
                Integer.toString(issue),
                authority,
                station,
                profile,
                hex(profileDigest),
                Integer.toString(count),
                hex(cardsDigest),
                WireTime.format(notBefore),
                WireTime.format(notAfter),
                Boolean.toString(keysByGrant),
                new TreeMap<>(keyVersions)
                        .entrySet().stream()
                                .map(key -> key.getKey() + "=" + key.getValue())
                                .collect(Collectors.joining(",")),
                Boolean.toString(withData),
                hex(mapDigest)));
        lines.addAll(officers);
        return String.join("\n", lines).getBytes(StandardCharsets.UTF_8);
    }

    public Grant withSignature(Bytes value) {
        return new Grant(
                id,
                issue,
                authority,
                station,
                profile,
                profileDigest,
                count,
                cardsDigest,
                notBefore,
                notAfter,
                keysByGrant,
                keyVersions,
                withData,
                mapDigest,
                officers,
                value);
    }

    public boolean isSignedBy(PublicKey key) {
        return Signatures.verify(key, Hash.SHA256, signedText(), signature.toArray());
    }

    /** What the memory map is enciphered for. */
    public String mapPurpose() {
        return "map " + id;
    }

    /** What each block's keys and data are enciphered for. */
    public String blockPurpose() {
        return "block " + id;
    }

    private static String hex(Bytes bytes) {
        return HexFormat.of().formatHex(bytes.toArray());
    }
}
