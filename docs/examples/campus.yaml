format: 1
name: campus
title: Sample campus card, with identity, doors and a canteen
chip: desfire
serial: {max: 65535}             # the doors take a number of 16 bits

keys:
  owner: {algorithm: aes128}
  library: {algorithm: aes128}
  gym: {algorithm: aes128}
  door: {algorithm: aes128}
  till: {algorithm: aes128}
  identity-mac: {algorithm: aes128}

columns:
  holder: {type: text, optional: true, personal: true, aliases: [nombre, nome]}
  balance: {type: amount, default: "0", aliases: [saldo]}

layout:
  messaging: ev2                 # for DESFire EV2 and EV3
  originality: required          # a chip without NXP's signature is rejected
  diversification: {method: an10922, input: [uid, aid]}
  card:
    master-key: {master: owner}
  applications:
    - name: Identity
      aid: F1CA01
      keys: [{master: owner}, {master: library}, {master: gym}]
      files:
        - name: Member           # two services read it, each with its own key; nobody can write it again
          number: 1
          type: standard
          size: 64
          mode: enciphered
          rights: {read: [1, 2], write: never, read-write: never, change: never}
          fields:
            - {name: number, type: bcd, size: 4, from: serial}
            - {name: issued, type: unix-time, from: time}
            - {name: expires, type: bcd-date, form: YYMMDD, from: time, plus: 4 years}
            - name: mac
              type: hex
              size: 8
              seal: {key: identity-mac, over: [number, issued, expires], diversification: {input: [uid]}}
            - {name: holder, type: text, size: 40, from: holder}
            - {name: check, type: crc, algorithm: crc-16/modbus}
    - name: Doors
      aid: F1CA02
      keys:
        - {master: owner}
        - {master: door, diversification: none}   # for door readers that hold one fixed key
      files:
        - name: Wiegand
          number: 0
          type: standard
          size: 4
          mode: enciphered
          rights: {read: 1, write: 0, read-write: 0, change: 0}
          fields:
            - {name: even, type: parity, parity: even, over: [facility, badge], first: 12}
            - {name: facility, type: uint, bits: 8, value: 77}
            - {name: badge, type: uint, bits: 16, from: serial}
            - {name: odd, type: parity, parity: odd, over: [facility, badge], last: 12}
            - {type: reserved, bits: 6}
    - name: Canteen
      aid: F1CA03
      keys: [{master: owner}, {master: till}]
      files:
        - name: Purse
          number: 1
          type: value
          upper: 100000
          from: balance
          mode: maced
          rights: {read: 1, write: 1, read-write: 0, change: 0}
