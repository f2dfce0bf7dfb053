# Portaria ARTESP nº 12/2018 and its annexes.
# The toll purse: a reference map that holds the fields of table 1. The authority may send its own with a grant.
format: 1
name: artesp
title: ARTESP toll purse (SSA)
chip: cipurse
time-zone: America/Sao_Paulo
authorizers: [authority, credit-manager]
serial: {max: 9999999999}

caveats:
#include artesp-caveat.part

parameters:
  aid:
    type: hex
    min-size: 5
    size: 16
    example: F0435741525401
    description: {en: "The application's AID", es: "El AID de la aplicación", pt: "O AID da aplicação"}
  credit-manager-id:
    type: integer
    max: 999
    example: 1
    description: {en: "The number that ARTESP gave the credit manager", es: "El número que ARTESP asignó a la gestora de créditos", pt: "O identificador da GC, fornecido pela ARTESP"}
#include artesp-card-parameters.part
#include artesp-chip-parameters.part
  application-art:
    type: hex
    size: 5
    example: "4042404242"
    description: {en: "Access rights of the application: no key, keys 1 to 4", es: "Derechos de acceso de la aplicación: sin llave, llaves 1 a 4", pt: "Direitos de acesso da aplicação: sem chave, chaves 1 a 4"}
  account-art:
    type: hex
    size: 5
    example: "4041414143"
    description: {en: "Access rights of the account file: no key, keys 1 to 4", es: "Derechos de acceso del archivo de cuenta: sin llave, llaves 1 a 4", pt: "Direitos de acesso do arquivo de conta: sem chave, chaves 1 a 4"}
  movement-art:
    type: hex
    size: 5
    example: "4041414343"
    description: {en: "Access rights of the last movement: no key, keys 1 to 4", es: "Derechos de acceso del último movimiento: sin llave, llaves 1 a 4", pt: "Direitos de acesso do último movimento: sem chave, chaves 1 a 4"}
  balance-art:
    type: hex
    size: 5
    example: "4041414549"
    description: {en: "Access rights of the balance: no key, keys 1 to 4", es: "Derechos de acceso del saldo: sin llave, llaves 1 a 4", pt: "Direitos de acesso do saldo: sem chave, chaves 1 a 4"}
  balance-smr:
    type: hex
    size: 2
    example: "5505"
    description: {en: "Secure messaging rules of the balance", es: "Reglas de mensajería segura del saldo", pt: "Regras de mensagem segura do saldo"}
  value-record:
    type: hex
    min-size: 1
    size: 228
    example: "0000000000000000000F423F"
    description: {en: "The whole value record of a new card, limits included", es: "El registro de valor completo de una tarjeta nueva, con sus límites", pt: "O registro de valor inteiro de um cartão novo, com seus limites"}
  value-size:
    type: integer
    min: 1
    max: 8
    example: 4
    description: {en: "The bytes of the balance and of an amount, in cents", es: "Los bytes del saldo y de un monto, en centavos", pt: "Os bytes do saldo e de um valor, em centavos"}
  value-order:
    type: choice
    values: [big, little]
    example: big
    description: {en: "Their byte order", es: "El orden de esos bytes", pt: "A ordem desses bytes"}
  value-record-offset:
    type: integer
    max: 227
    example: 0
    description: {en: "Where the balance is in the value record", es: "Dónde está el saldo en el registro de valor", pt: "Onde fica o saldo no registro de valor"}
  value-answer-offset:
    type: integer
    max: 227
    example: 0
    description: {en: "Where the balance is in the answer to READ VALUE", es: "Dónde está el saldo en la respuesta a READ VALUE", pt: "Onde fica o saldo na resposta ao READ VALUE"}

# All are optional because a station may get its card keys by grant or from its SAM.
keys:
  card: {algorithm: aes128, label: artesp/card, optional: true}
  admin: {algorithm: aes128, label: artesp/admin, optional: true}
  read: {algorithm: aes128, label: artesp/read, optional: true}
  debit: {algorithm: aes128, label: artesp/debit, optional: true}
  credit: {algorithm: aes128, label: artesp/credit, authorizer: credit-manager, optional: true}
  transport: {algorithm: aes128, label: artesp/transport, optional: true}

# The credit manager sends these with its keys. A card made for stock has neither yet.
columns:
  account:
    type: text
    size: 11
    optional: true
    personal: true
    authorizer: credit-manager
    aliases: [conta, cuenta]
    example: AMOSTRA0001
    description: {en: The account at the credit manager, es: La cuenta en la gestora de créditos, pt: O identificador único da conta}
  holder:
    type: text
    size: 10
    optional: true
    personal: true
    authorizer: credit-manager
    aliases: [portador, titular]
    example: AMOSTRA001
    description: {en: The holder's id at the credit manager, es: El identificador del portador, pt: O identificador único do portador}

layout:
#include artesp-card-layout.part
  test: {sam: artesp-sam-lane, read-key: 2, debit-key: 3, credit-key: 4}
  applications:
    - name: SSA
      aid: $aid
      fid: "5100"
      profile: t
      keys: [{master: admin}, {master: read}, {master: debit}, {master: credit}]
      smr: 5A05
      art: $application-art
      files:
        # Dates are DDMMAAAA and times HHMMSS. The credit manager fills them in when it activates the card.
        - name: Conta
          fid: "0101"
          sfid: 1
          type: binary
          transactions: true
          size: 63
          smr: "6905"
          art: $account-art
          fields:
            - {name: UID, type: hex, size: 7, from: uid}
            - {name: IdentificadorGC, type: text-number, size: 3, value: $credit-manager-id}
            - {name: IdentificadorConta, type: text, size: 11, from: account}
            - {name: IdentificadorPortador, type: text, size: 10, from: holder}
            - {name: DataAtivação, type: text, size: 8}
            - {name: HoraAtivação, type: text, size: 6}
            - {name: SamAtivação, type: hex, size: 8}
            - {name: NúmeroLógico, type: text-number, size: 10, from: serial}

        - name: Movimento
          fid: "0102"
          sfid: 2
          type: linear
          transactions: true
          records: 1
          size: 27
          smr: "5505"
          art: $movement-art
          fields:
            - {name: DataMovimento, type: text, size: 8}
            - {name: HoraMovimento, type: text, size: 6}
            - {name: ValorCentavos, type: text-number, size: 5}
            - {name: SamMovimento, type: hex, size: 8}

        - name: Saldo
          fid: "0103"
          sfid: 3
          type: value
          transactions: true
          smr: $balance-smr
          art: $balance-art
          record: $value-record
          amount-size: $value-size
          order: $value-order
          record-offset: $value-record-offset
          answer-offset: $value-answer-offset
