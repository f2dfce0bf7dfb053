format: 1
name: fare-and-link
title: Sample fare card, with a web link for phones
chip: desfire
serial: {max: 99999999}

keys:
  owner: {algorithm: aes128}
  validator: {algorithm: aes128}

columns:
  balance: {type: amount, default: "0", aliases: [saldo]}

layout:
  diversification: {method: an10922, input: [uid, aid]}
  card:
    master-key: {master: owner}
  applications:
    - name: Link                 # an NFC Forum Type 4 tag: a phone looks for this name, and then for file E103
      aid: "000001"
      iso-id: E110
      iso-name: D2760000850101
      keys: [{master: owner}]
      files:
        - name: Capabilities
          number: 1
          iso-id: E103
          type: standard
          size: 15
          mode: plain
          rights: {read: free, write: 0, read-write: 0, change: 0}
          fields:
            - {name: capabilities, type: ndef-capabilities, file: E104, file-size: 128}
        - name: Message
          number: 2
          iso-id: E104
          type: standard
          size: 128
          mode: plain
          rights: {read: free, write: 0, read-write: 0, change: 0}
          fields:
            - {name: link, type: ndef, size: 128, records: [{uri: "https://example.org/card/{serial:8}"}]}
    - name: Fare
      aid: F1FA01
      keys: [{master: owner}, {master: validator}]
      files:
        - name: Identity
          number: 1
          type: standard
          size: 8
          mode: maced
          rights: {read: 1, write: 0, read-write: 0, change: 0}
          fields:
            - {name: number, type: bcd, size: 4, from: serial}
            - {name: expires, type: bcd-date, form: YYMM, from: time, plus: 5 years}
        - name: Purse
          number: 2
          type: value
          upper: 5000000
          from: balance
          mode: enciphered
          rights: {read: 1, write: 1, read-write: 0, change: 0}
