# Especificación TESC/DAT4m 2.0, ITS España, 2024: sections 2 and 3.
format: 1
name: tesc-classic
title: TESC/DAT4m token on MIFARE Classic
chip: classic
time-zone: Europe/Madrid

caveats:
  - en: The specification has no example of a MAC or a signature, and is unclear on their lengths and on the order of what they cover. Have the coordinating entity check a first card.
    es: La especificación no trae ejemplos de MAC ni de firma, y no aclara sus longitudes ni el orden de los datos que cubren. Pida a la entidad coordinadora que compruebe una primera tarjeta.
    pt: A especificação não traz exemplos de MAC nem de assinatura, e não esclarece seus comprimentos nem a ordem dos dados cobertos. Peça à entidade coordenadora que confira um primeiro cartão.
  - en: The scheme demands a 160-bit curve and SHA-1, which are weaker than today's standards.
    es: El sistema exige una curva de 160 bits y SHA-1, más débiles que los estándares actuales.
    pt: O sistema exige uma curva de 160 bits e SHA-1, mais fracos que os padrões atuais.

parameters:
  entity:
    type: digits
    size: 4
    example: "4601"
    description: {en: "The coordinating entity: province and sequence, two digits each", es: "La entidad coordinadora: provincia y secuencia, dos dígitos cada una", pt: "A entidade coordenadora: província e sequência, dois dígitos cada"}
  issuer:
    type: digits
    size: 4
    example: "4601"
    description: {en: "The issuer: province and sequence, two digits each", es: "El emisor: provincia y secuencia, dos dígitos cada una", pt: "O emissor: província e sequência, dois dígitos cada"}
  validity:
    type: period
    example: 5 years
    description: {en: "How long a token lasts when its order gives no expiry", es: "Cuánto dura un token cuando el pedido no indica caducidad", pt: "Quanto dura um token quando o pedido não informa a validade"}
  mac-size:
    type: choice
    values: [4, 8, 16]
    default: 8
    description: {en: "How many bytes of the CMAC the card holds", es: "Cuántos bytes del CMAC lleva la tarjeta", pt: "Quantos bytes do CMAC o cartão leva"}
  mac-order:
    type: choice
    values: [uid-token, token-uid]
    default: uid-token
    description: {en: "The order of what the CMAC covers", es: "El orden de los datos que cubre el CMAC", pt: "A ordem dos dados cobertos pelo CMAC"}
  signature-order:
    type: choice
    values: [token-uid, uid-token]
    default: token-uid
    description: {en: "The order of what the signature covers", es: "El orden de los datos que cubre la firma", pt: "A ordem dos dados cobertos pela assinatura"}
  public-key:
    type: hex
    min-size: 0
    size: 128
    default: ""
    description: {en: "The signer's public key (DER, as hex), for a station that only checks cards", es: "La clave pública del firmante (DER, en hexadecimal), para una estación que solo comprueba tarjetas", pt: "A chave pública do signatário (DER, em hexadecimal), para uma estação que só confere cartões"}
  token-sector:
    type: integer
    min: 1
    max: 39
    default: 4
    description: {en: "The sector of the token", es: "El sector del token", pt: "O setor do token"}
  signature-sector:
    type: integer
    min: 1
    max: 39
    default: 15
    description: {en: "The sector of the signature", es: "El sector de la firma", pt: "O setor da assinatura"}
  marker-offset:
    type: integer
    max: 26
    default: 0
    description: {en: "Where the marker begins in blocks 1 and 2 of sector 0; 16 is the start of block 2", es: "Dónde empieza la cadena fija en los bloques 1 y 2 del sector 0; 16 es el inicio del bloque 2", pt: "Onde o marcador começa nos blocos 1 e 2 do setor 0; 16 é o início do bloco 2"}

keys:
  read: {algorithm: aes128, label: tesc/read, rehearsal-value: 5445534332303136ABBAACBCCDCFCEC9}  # every operator has it
  mac: {algorithm: aes128, label: tesc/mac, rehearsal-value: 5445534332303136ABBAACBCCDCFCEC9}
  write: {algorithm: aes128, label: tesc/write}
  signature: {algorithm: ec-secp160r1, label: tesc/signature}

columns:
  expiry:
    type: date
    day-first: true
    optional: true
    aliases: [validez, caducidad, fecha de caducidad, vencimiento, validade, valid until]
    description: {en: Last day of validity, es: Último día de validez, pt: Último dia de validade}

layout:
  shares-card: true
  diversification:
    input: [uid, sector, key-type]
  sectors:
    - number: $token-sector
      name: Token
      key-a: &read-key
        master: read
        diversification:
          method: ecb
          input: {4: ["6373", uid, "6554", complement], 7: ["63", uid, complement]}
        bytes: [10, 3, 16, 5, 1, 11]
      key-b: {master: write}
      access:  # F4 BF 00
        blocks:
          - {read: ab, write: b}
          - {read: ab, write: b}
          - {read: ab, write: ab, increment: ab, decrement: ab}
        trailer: {write-keys: b, write-access: never}
      fields:
        - name: token
          fields:
            - {name: version, type: uint, size: 1, value: 1}
            - {name: memory-map, type: uint, size: 1, value: 1}
            - {name: entity, type: hex, size: 2, value: $entity}
            - {name: issuer, type: hex, size: 2, value: $issuer}
            - {name: user, type: uint, size: 8, from: serial}
            - {name: expiry, type: packed-date, base-year: 2000, from: expiry, otherwise: {from: time, plus: $validity}}
        - name: mac
          type: hex
          size: $mac-size
          seal:
            key: mac
            version-in: mac-key-version
            over: {by: $mac-order, uid-token: [uid, token], token-uid: [token, uid]}
        - {type: reserved, bits: {by: $mac-size, 4: 96, 8: 64, 16: 0}}
        - name: last-validation
          fields:
            - {name: company, type: uint, bits: 16}
            - {name: date, type: packed-date, base-year: 2000}
            - {name: hour, type: uint, bits: 5}
            - {name: minute, type: uint, bits: 6}
            - {name: kind, type: uint, bits: 2}
            - {name: line, type: uint, bits: 16}
            - {name: station, type: uint, bits: 8}
            - {name: blocked, type: uint, bits: 1}
            - {name: unblocked, type: uint, bits: 1}
            - {name: direction, type: uint, bits: 1}
            - {name: people, type: uint, bits: 8}
            - {type: reserved, bits: 16}
            - {name: check, type: hex, size: 4}

    - number: $signature-sector
      name: Signature
      key-a: *read-key
      key-b: {master: write}
      access:
        blocks: {read: ab, write: b}
        trailer: {write-keys: b, write-access: never}
      fields:
        - name: signature
          type: hex
          size: 40
          seal:
            key: signature
            hash: sha1
            version-in: signature-key-version
            public-key: $public-key
            over: {by: $signature-order, uid-token: [uid, token], token-uid: [token, uid]}

    # Last, so that no validator is pointed at an unfinished token. Sector 0 stays its owner's.
    - number: 0
      name: Marker
      offset: $marker-offset
      size: 6
      fields:
        - {name: marker, type: text, size: 2, value: RM}
        - {name: token-sector, type: uint, size: 1, value: $token-sector}
        - {name: signature-sector, type: uint, size: 1, value: $signature-sector}
        - {name: mac-key-version, type: uint, size: 1, version-of: mac}
        - {name: signature-key-version, type: uint, size: 1, version-of: signature}
