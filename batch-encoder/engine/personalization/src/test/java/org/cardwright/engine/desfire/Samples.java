package org.cardwright.engine.desfire;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.library.Profiles;

/** The profiles that these tests make, and a vault with their rehearsal keys. */
final class Samples {
    static final BoundProfile JALISCO = Profiles.builtIn("jalisco").rehearsal();
    static final BoundProfile JALISCO_WITH_TRANSPORT_KEY =
            Profiles.builtIn("jalisco").bind(Map.of("delivery-key", "transport"), true);

    /** Every key type, file type and mode; closed listings; and settings that cannot be undone. */
    static final BoundProfile EVERYTHING = parse("""
            format: 1
            name: everything
            title: Every kind of key and file
            chip: desfire
            serial: {max: 0xFFFFFFFF}
            keys:
              two: {algorithm: tdes2}
              three: {algorithm: tdes3}
              aes: {algorithm: aes128}
            layout:
              diversification: {input: [uid, aid, key-number]}
              card:
                master-key: {master: three}
                settings: {master-key-changeable: false, free-listing: false, settings-changeable: false}
              applications:
                - name: Two
                  aid: "000102"
                  settings: {keys-changed-by: nobody, master-key-changeable: false, free-listing: false}
                  keys: [{master: two, count: 3}]
                  files:
                    - {name: A, number: 1, type: standard, size: 100, mode: enciphered, rights: {read: 1, write: 2, read-write: never, change: 0},
                       fields: [{name: first, type: uint, size: 4, from: serial}, {type: reserved, size: 90}, {name: last, type: uint, size: 4, from: serial}]}
                    - {name: B, number: 2, type: backup, size: 8, mode: maced, rights: {read: 1, write: 2, read-write: never, change: never},
                       fields: [{name: serial, type: uint, size: 4, from: serial}]}
                    - {name: C, number: 3, type: value, mode: enciphered, lower: -5, upper: 900, value: 70, limited-credit: true, rights: {read: 1, write: never, read-write: 2, change: 0}}
                - name: Three
                  aid: "000103"
                  settings: {keys-changed-by: 1}
                  keys: [{master: three, count: 2}]
                  files:
                    - {name: D, number: 0, type: linear, size: 6, records: 2, mode: enciphered, rights: {read: never, write: never, read-write: 0, change: 0},
                       fields: [{name: serial, type: uint, size: 4, from: serial}]}
                    - {name: E, number: 31, type: standard, size: 4, mode: enciphered, rights: {read: free, write: free, read-write: never, change: 0},
                       fields: [{name: serial, type: uint, size: 4, from: serial}]}
                - name: Aes
                  aid: "000104"
                  keys: [{master: aes}]
                  files:
                    - {name: F, number: 4, type: cyclic, size: 20, records: 3, mode: maced, rights: {read: 0, write: 0, read-write: never, change: 0},
                       fields: [{name: serial, type: uint, size: 4, from: serial}]}
                    - {name: G, number: 5, type: value, mode: plain, value: 3, free-read: true, rights: {read: never, write: never, read-write: 0, change: 0}}
            """);

    /** One application for a card that stays another scheme's. */
    static final BoundProfile GUEST = parse("""
            format: 1
            name: guest
            title: An application beside others
            chip: desfire
            serial: {max: 0xFFFFFFFF}
            keys:
              own: {algorithm: aes128}
            layout:
              diversification: {input: [uid, aid]}
              applications:
                - name: Guest
                  aid: "F00001"
                  keys: [{master: own}]
                  files:
                    - {name: Token, number: 1, type: standard, size: 4, mode: maced, rights: {read: 0, write: 0, read-write: never, change: 0},
                       fields: [{name: serial, type: uint, size: 4, from: serial}]}
            """);

    private Samples() {}

    static BoundProfile parse(String source) {
        return Profiles.parse(source, "test").rehearsal();
    }

    static Vault vault(Path folder) {
        Vault vault = FileVault.rehearsal(folder.resolve("vault"));
        vault.importKeys(Stream.of(JALISCO, EVERYTHING, GUEST)
                .flatMap(profile -> profile.masterKeys().stream())
                .collect(Collectors.toMap(MasterKey::id, Station::rehearsalValue)));
        return vault;
    }
}
