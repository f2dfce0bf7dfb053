# Portaria ARTESP nº 12/2018 and its annexes.
# Kind g of annex IX. It loads the authority's keys into cards, once it has had its activation code.
format: 1
name: artesp-sam-station
title: ARTESP SAM for a station (ECM)
chip: cipurse-sam
authorizers: [authority]

caveats:
#include artesp-caveat.part

parameters:
#include artesp-sam-parameters.part
#include artesp-chip-parameters.part
  use:
    type: hex
    size: 1
    example: "01"
    description: {en: "The code of this use of a SAM", es: "El código de este uso del SAM", pt: "O código deste uso do SAM"}
  activation-file:
    type: hex
    size: 2
    example: "0F02"
    description: {en: "The file that holds the password", es: "El archivo que contiene la contraseña", pt: "O arquivo que contém a senha"}
  delivery-key:
    type: choice
    values: [factory, transport]
    default: factory
    description: {en: The key with which blank cards arrive, es: La llave con que llegan las tarjetas en blanco, pt: A chave com que os cartões em branco chegam}

# The masters that it is loaded with come from a ceremony, and not from the vault.
keys:
  sam-admin: {algorithm: aes128, label: artesp/sam-admin, optional: true}
  activation: {algorithm: aes128, label: artesp/activation, optional: true}
  messaging: {algorithm: aes256, label: artesp/messaging, optional: true}
  read: {algorithm: aes128, label: artesp/read, optional: true}
  debit: {algorithm: aes128, label: artesp/debit, optional: true}
  exempt-read: {algorithm: aes128, label: artesp/exempt-read, optional: true}
  card: {algorithm: aes128, label: artesp/card, optional: true}
  admin: {algorithm: aes128, label: artesp/admin, optional: true}
  exempt-admin: {algorithm: aes128, label: artesp/exempt-admin, optional: true}
  transport: {algorithm: aes128, label: artesp/transport, optional: true}

layout:
#include artesp-sam-layout.part
        - name: Kind
          fid: "0101"
          sfid: 3
          type: binary
          size: 32
          smr: "0505"
          art: $public-art
          fields: [{name: kind, type: text, size: 32, value: station}]
        - {name: Activation, fid: $activation-file, sfid: 4, type: activation-code, master: activation, smr: AA05, art: $secret-art}
        - name: Keys
          fid: "0001"
          sfid: 1
          type: keys
          size: $key-record-size
          smr: A905
          art: $secret-art
          keys:
            - {number: 1, master: messaging}
            - {number: 2, master: read}
            - {number: 3, master: debit}
            - {number: 5, master: exempt-read}
            - {number: 6, master: card}
            - {number: 7, master: admin}
            - {number: 8, master: exempt-admin}
            - {by: $delivery-key, factory: ~, transport: {number: 9, master: transport}}
            - {number: 10, factory: true}
