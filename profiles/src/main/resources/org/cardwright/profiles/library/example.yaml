format: 1
name: example
title: Example city card
chip: desfire
time-zone: America/Bogota
serial: {max: 99999999}

parameters:                      # assigned later; production waits for those without a default
  city-code: {type: hex, size: 2, example: "0C17", description: The city's code in the region}

keys:                            # master keys; in the vault they are example/owner and so on
  owner: {algorithm: tdes3}
  issuer: {algorithm: tdes2}
  validator: {algorithm: tdes2}

columns:                         # of the order file, besides uid and serial
  holder: {type: text, optional: true, personal: true, aliases: [nombre, nome]}
  balance: {type: amount, default: "0", aliases: [saldo]}

layout:
  diversification: {method: an10922, input: [uid, aid, $city-code]}
  card:
    master-key: {master: owner}
  applications:
    - name: Transit
      aid: F10C17
      keys:                      # key 0, key 1, ...
        - {master: issuer}
        - {master: validator}
      files:
        - name: Identity
          number: 1
          type: standard
          size: 48
          mode: enciphered
          rights: {read: 1, write: 0, read-write: 0, change: 0}
          fields:
            - {name: city, type: hex, size: 2, value: $city-code}
            - {name: number, type: bcd, size: 4, from: serial}
            - {name: expires, type: bcd-date, from: time, plus: 5 years}
            - {name: holder, type: text, size: 32, from: holder}
        - name: Purse
          number: 2
          type: value
          upper: 5000000
          from: balance          # an amount goes onto the card in cents
          mode: maced
          rights: {read: 1, write: 1, read-write: 0, change: 0}
        - name: Trips
          number: 3
          type: cyclic
          records: 5
          size: 8
          mode: plain
          rights: {read: free, write: 1, read-write: 0, change: 0}
          fields:
            - {name: time, type: packed-date-time, base-year: 2020}
            - {name: route, type: uint, size: 2}
            - {name: fare, type: uint, size: 2}
