# Portaria ARTESP nº 12/2018 and its annexes.
# The exemption credential: a reference map that holds what annex XIV has a lane show.
format: 1
name: artesp-exempt
title: ARTESP toll exemption credential
chip: cipurse
time-zone: America/Sao_Paulo
serial: {max: 9999999999}

caveats:
#include artesp-caveat.part

parameters:
  aid:
    type: hex
    min-size: 5
    size: 16
    example: F0435741525402
    description: {en: "The application's AID", es: "El AID de la aplicación", pt: "O AID da aplicação"}
#include artesp-card-parameters.part
#include artesp-chip-parameters.part
  application-art:
    type: hex
    size: 3
    example: "404240"
    description: {en: "Access rights of the application: no key, keys 1 to 2", es: "Derechos de acceso de la aplicación: sin llave, llaves 1 a 2", pt: "Direitos de acesso da aplicação: sem chave, chaves 1 a 2"}
  credential-art:
    type: hex
    size: 3
    example: "404341"
    description: {en: "Access rights of the credential: no key, keys 1 to 2", es: "Derechos de acceso de la credencial: sin llave, llaves 1 a 2", pt: "Direitos de acesso da credencial: sem chave, chaves 1 a 2"}

# All are optional because a station may get its card keys by grant or from its SAM.
keys:
  card: {algorithm: aes128, label: artesp/card, optional: true}
  exempt-admin: {algorithm: aes128, label: artesp/exempt-admin, optional: true}
  exempt-read: {algorithm: aes128, label: artesp/exempt-read, optional: true}
  transport: {algorithm: aes128, label: artesp/transport, optional: true}

columns:
  credential:
    type: text
    size: 20
    personal: true
    aliases: [credencial, número da credencial, credential number]
    example: AMOSTRA-0001
    description: {en: "The number of the credential", es: "El número de la credencial", pt: "O número da credencial"}
  plate:
    type: text
    size: 8
    personal: true
    aliases: [placa]
    example: AAA0A00
    description: {en: "The number plate", es: "La placa del vehículo", pt: "A placa do veículo"}
  make:
    type: text
    size: 20
    personal: true
    aliases: [marca]
    example: Marca de Amostra
    description: {en: "The make of the vehicle", es: "La marca del vehículo", pt: "A marca do veículo"}
  model:
    type: text
    size: 30
    personal: true
    aliases: [modelo]
    example: Modelo de Amostra
    description: {en: "The model of the vehicle", es: "El modelo del vehículo", pt: "O modelo do veículo"}
  issued:
    type: date
    day-first: true
    aliases: [issue date, emissão, data de emissão, emisión]
    example: 2026-01-01
    description: {en: "The date of issue", es: "La fecha de emisión", pt: "A data de emissão"}
  expires:
    type: date
    day-first: true
    aliases: [expiry, expiry date, validade, data de validade, vencimiento]
    example: 2099-12-31
    description: {en: "The last day of validity", es: "El último día de validez", pt: "A data de validade"}

layout:
#include artesp-card-layout.part
  test: {sam: artesp-sam-lane, read-key: 2, expiry: DataValidade}
  applications:
    - name: Isenção
      aid: $aid
      fid: "5200"
      profile: l
      keys: [{master: exempt-admin}, {master: exempt-read}]
      smr: 5A05
      art: $application-art
      files:
        - name: Credencial
          fid: "0101"
          sfid: 1
          type: binary
          size: 111
          smr: "6905"
          art: $credential-art
          fields:
            - {name: UID, type: hex, size: 7, from: uid}
            - {name: NúmeroLógico, type: text-number, size: 10, from: serial}
            - {name: NúmeroCredencial, type: text, size: 20, from: credential}
            - {name: Placa, type: text, size: 8, from: plate}
            - {name: Marca, type: text, size: 20, from: make}
            - {name: Modelo, type: text, size: 30, from: model}
            - {name: DataEmissão, type: text-date, from: issued}
            - {name: DataValidade, type: text-date, from: expires}
