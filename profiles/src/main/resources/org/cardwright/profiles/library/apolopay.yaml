# ApoloPay's memory map for MIFARE Classic 1K. A card leaves the line as in the map's example of an issued card.
format: 1
name: apolopay
title: ApoloPay fare card
chip: classic
time-zone: America/Mexico_City
serial: {max: 9999999999999999}

caveats:
  - en: The map gives no usable keys, so the way in which sector keys follow from the master keys is Cardwright's own. Terminals must be given keys that were made in the same way.
    es: El mapa no da llaves utilizables, así que la forma de obtener las llaves de sector de las llaves maestras es propia de Cardwright. Las terminales deben recibir llaves obtenidas del mismo modo.
    pt: O mapa não traz chaves utilizáveis, então a forma de obter as chaves de setor a partir das chaves mestras é própria do Cardwright. Os terminais devem receber chaves obtidas do mesmo modo.

parameters:
  access-bits:
    type: hex
    size: 3
    example: "787788"
    description: {en: "Bytes 6 to 8 of every trailer; 787788 lets A read and B write", es: "Bytes 6 a 8 de cada tráiler; con 787788, A lee y B escribe", pt: "Bytes 6 a 8 de cada trailer; com 787788, A lê e B grava"}
  device-id:
    type: text
    size: 16
    example: AS158SDE18AD1548
    description: {en: The equipment that issues the cards (block 4), es: El equipo que emite las tarjetas (bloque 4), pt: O equipamento que emite os cartões (bloco 4)}
  issuer-id:
    type: text
    size: 16
    example: YYYYYYYYYYYYYYYY
    description: {en: The user who issues the cards (block 8), es: El usuario que emite las tarjetas (bloque 8), pt: O usuário que emite os cartões (bloco 8)}
  computer-user:
    type: text
    size: 16
    default: ""
    description: {en: The user name of the issuing computer (block 6), es: El nombre de usuario del PC emisor (bloque 6), pt: O nome de usuário do computador emissor (bloco 6)}
  folio:
    type: choice
    values: [blank, serial]
    default: blank
    description: {en: "Block 10: blank as in the map's examples, or the card's serial", es: "Bloque 10: vacío (blank) como en los ejemplos del mapa, o el serial de la tarjeta", pt: "Bloco 10: vazio (blank) como nos exemplos do mapa, ou o número de série do cartão"}
  sector-keys:
    type: choice
    values: [diversified, fixed]
    default: diversified
    description: {en: "Whether each card has its own keys (diversified) or all share them (fixed)", es: "Si cada tarjeta tiene sus llaves (diversified) o todas las comparten (fixed)", pt: "Se cada cartão tem suas chaves (diversified) ou todos as compartilham (fixed)"}

keys:
  issuer: {algorithm: aes128}    # sectors 0 to 3
  terminal: {algorithm: aes128}  # sectors 4, 5 and 15, all that a payment terminal may open

columns:
  phone:
    type: digits
    size: 10
    personal: true
    example: "5500000000"
    aliases: [teléfono, celular, número de celular, móvil, telefone, phone number, mobile]
    description: {en: Mobile number, es: Número de celular, pt: Número de celular}
  name:
    type: text
    personal: true
    example: Titular de Muestra
    aliases: [nombre, nombre completo, titular, nome, holder]
    description: {en: Holder's name, es: Nombre del titular, pt: Nome do titular}
  type:
    type: code
    size: 2
    values: {ES: [estudiante, estudante, student]}
    example: ES
    aliases: [tipo, tipo de tarjeta, tipo de cartão, card type]
    description: {en: "Card type: two letters, such as ES for a student", es: "Tipo de tarjeta: dos letras, como ES para estudiante", pt: "Tipo de cartão: duas letras, como ES para estudante"}
  expiry:
    type: date
    day-first: true
    optional: true
    aliases: [vencimiento, fecha de vencimiento, vigencia, caducidad, validade, expires]
    description: {en: "Last day of validity, if there is one", es: "Fecha de vencimiento, si la hay", pt: "Data de validade, se houver"}
  balance:
    type: amount
    max: "9999.99"
    default: "0"
    aliases: [saldo, saldo inicial, monto, importe]
    description: {en: First balance in pesos, es: Saldo inicial en pesos, pt: Saldo inicial em pesos}
  card-id:
    type: text
    optional: true
    aliases: [id de la tarjeta, id do cartão]
    description: {en: The server's identifier of the card, es: Identificador de la tarjeta en el servidor, pt: Identificador do cartão no servidor}

layout:
  diversification:
    input:
      by: $sector-keys
      diversified: [uid, sector, key-type]
      fixed: [sector, key-type]
  key-sets:
    terminals: [4, 5, 15]
  sectors:
    - number: 0
      name: Id de la tarjeta
      key-a: {master: issuer}
      key-b: {master: issuer}
      access: $access-bits
      fields:
        - {name: card-id, type: text, size: 32, from: card-id}
    - number: 1
      name: Información emisión 1
      key-a: {master: issuer}
      key-b: {master: issuer}
      access: $access-bits
      fields:
        - {name: device-id, type: text, size: 16, value: $device-id}
        - {name: issued, type: text-date-time, from: time}
        - {name: computer-user, type: text, size: 16, value: $computer-user}
    - number: 2
      name: Información emisión 2
      key-a: {master: issuer}
      key-b: {master: issuer}
      access: $access-bits
      fields:
        - {name: issuer-id, type: text, size: 16, value: $issuer-id}
        - {type: reserved, size: 16}
        - {name: folio, type: text, size: 16, from: {by: $folio, blank: ~, serial: serial}}
    - number: 3
      name: Información usuario 1
      key-a: {master: issuer}
      key-b: {master: issuer}
      access: $access-bits
      fields:
        - {name: phone, type: text, size: 10, from: phone}
        - {name: separator, type: hex, size: 1, value: FF}
        - {name: name, type: text, size: 37, from: name}
    - number: 4
      name: Información usuario 2
      key-a: {master: terminal}
      key-b: {master: terminal}
      access: $access-bits
      fields:
        - {name: type, type: text, size: 2, from: type}
        - {name: expiry, type: text-date, from: expiry}
    - number: 5
      name: Saldo y promociones
      key-a: {master: terminal}
      key-b: {master: terminal}
      access: $access-bits
      fields:
        - {name: balance, type: text-amount, size: 7, from: balance}
        - {type: reserved, size: 9}
        - name: uses
          fields: &by-company
            - {name: SMGSA, type: text-number, size: 2}
            - {name: AUPSA, type: text-number, size: 2}
        - {type: reserved, size: 12}
        - {name: free-tickets, fields: *by-company}
    - number: 15
      name: Historial
      key-a: {master: terminal}
      key-b: {master: terminal}
      access: $access-bits
      fields:
        - {name: last-charge, type: text-date-time}
        - {name: route, type: text, size: 4, value: "0000"}
        - {name: fare, type: text, size: 6, value: "000000"}
        - {name: direction, type: text-number, size: 1}
        - {name: boardings, type: text-number, size: 1}
        - {name: max-boardings, type: text-number, size: 1}
        - {name: unused, type: text, size: 3, value: "000"}
