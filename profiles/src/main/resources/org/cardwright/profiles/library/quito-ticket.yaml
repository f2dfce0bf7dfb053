# Manual de normatividad técnica, SITM-Q, 2018.
# Section 2.2 gives the data; a ticket leaves the line issued and worth money, as in section 4.2.1.
format: 1
name: quito-ticket
title: Quito SITM-Q prepaid ticket
chip: ultralight
time-zone: America/Guayaquil
serial: {cards-own: true}

caveats:
#include quito-stand-in.part

parameters:
  ticket-key:
    type: hex
    size: 2
    example: "2B79"
    scheme: quito
    description: {en: "KIF and KVC of the tickets' signature key", es: "KIF y KVC de la llave de firma de los boletos", pt: "KIF e KVC da chave de assinatura dos bilhetes"}
  network-id:
    type: hex
    size: 3
    example: "218001"
    description: {en: "IdRed of the interoperable network", es: "IdRed de la red interoperable", pt: "IdRed da rede interoperável"}
  issuer-id:
    type: integer
    max: 65535
    example: 1
    description: {en: "IdEmisor, and IdEntidad of the first event", es: "IdEmisor, e IdEntidad del primer evento", pt: "IdEmisor, e IdEntidad do primeiro evento"}
  device-id:
    type: integer
    max: 65535
    example: 1
    description: {en: "IdDispositivo of this station", es: "IdDispositivo de esta estación", pt: "IdDispositivo desta estação"}
  location-id:
    type: hex
    size: 8
    example: "0000000000000001"
    description: {en: "IdUbicación of this station", es: "IdUbicación de esta estación", pt: "IdUbicación desta estação"}
  validity:
    type: period
    example: 1 year
    description: {en: "How long a ticket is valid from its issue", es: "Vigencia de un boleto desde su emisión", pt: "Validade de um bilhete desde a emissão"}
  default-balance:
    type: amount
    max: "655.35"
    example: "2.00"
    description: {en: "Dollars on a ticket whose order row states no balance", es: "Dólares de un boleto cuya fila del pedido no indica saldo", pt: "Dólares de um bilhete cuja linha do pedido não informa saldo"}
  counter:
    type: integer
    max: 2
    default: 1
    description: {en: "The chip's address of counter #1", es: "Dirección en el chip del contador #1", pt: "Endereço no chip do contador #1"}
  lock-byte:
    type: hex
    size: 1
    default: "F8"
    description: {en: "Lock byte 0; 78 leaves page 7 to the validators", es: "Byte de bloqueo 0; 78 deja la página 7 a los validadores", pt: "Byte de bloqueio 0; 78 deixa a página 7 para os validadores"}

# The keys live in SAMs. A rehearsal's simulated SAMs take their values from these labels.
keys:
  ticket: {algorithm: tdes2, label: quito/ticket, optional: true}

columns:
  balance:
    type: amount
    max: "655.35"  # MontoEvento has two bytes
    optional: true
    aliases: [saldo, monto, amount]
    description: {en: "The ticket's value in dollars", es: Valor del boleto en dólares, pt: Valor do bilhete em dólares}

layout:
  balance: {from: balance, default: $default-balance, counter: $counter}
  signature: {master: ticket, id: $ticket-key}
  locks: {byte-0: $lock-byte, byte-1: "00"}
  rewritten-from-page: 7
  fields:
    - name: Emisión
      fields:
        - {name: VersiónAplicación, type: hex, size: 1, value: "10"}
        - {name: IdRed, type: hex, size: 3, value: $network-id}
        - {name: IdEmisor, type: uint, size: 2, value: $issuer-id}
        - {name: FechaEmisiónMedioPago, type: packed-date, base-year: 2010, from: time}
        - {name: FechaFinValidezMedioPago, type: day-count, size: 2, epoch: 2010-01-01, from: time, plus: $validity}
        - {type: reserved, size: 2}
    - name: ÚltimoEvento
      fields:
        - {name: IdEntidad, type: uint, size: 2, value: $issuer-id}
        - {name: FechaHoraEvento, type: packed-date-time, base-year: 2010, from: time}
        - {name: TipoEvento, type: uint, size: 1, values: {emisión: 3, uso: 5, salida: 7}, value: emisión}
        - {name: MontoEvento, type: uint, size: 2, from: balance}
        - {name: IdDispositivo, type: uint, size: 2, value: $device-id}
        - {name: IdUbicación, type: hex, size: 8, value: $location-id}
        - {name: IdRuta, type: hex, size: 7}
        - {type: reserved, size: 6}
