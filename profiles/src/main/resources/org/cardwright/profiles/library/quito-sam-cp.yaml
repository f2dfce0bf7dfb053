# Manual de normatividad técnica, SITM-Q, 2018.
# Issues cards and tickets, with the first load, and serves the desk. Annex 12, which lists each SAM's contents, is not public:
# the keys here are those that the job needs under tables 6 and 24.
format: 1
name: quito-sam-cp
title: Quito SAM-CP for issuing
chip: sam-c1
serial: {cards-own: true}

caveats:
#include quito-stand-in.part

parameters:
#include quito-key-ids.part
#include quito-sam-parameters.part
  transport-issuer-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 1 of TRANSPORTE_QUITO", es: "PAR1 a PAR10 de la llave 1 de TRANSPORTE_QUITO", pt: "PAR1 a PAR10 da chave 1 de TRANSPORTE_QUITO"}
  transport-load-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 2 of TRANSPORTE_QUITO", es: "PAR1 a PAR10 de la llave 2 de TRANSPORTE_QUITO", pt: "PAR1 a PAR10 da chave 2 de TRANSPORTE_QUITO"}
  transport-debit-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 3 of TRANSPORTE_QUITO", es: "PAR1 a PAR10 de la llave 3 de TRANSPORTE_QUITO", pt: "PAR1 a PAR10 da chave 3 de TRANSPORTE_QUITO"}
  purse-load-rights:
    type: hex
    size: 10
    example: "00000004000000000000"
    description: {en: "PAR1 to PAR10 of key 2 of MONEDERO", es: "PAR1 a PAR10 de la llave 2 de MONEDERO", pt: "PAR1 a PAR10 da chave 2 de MONEDERO"}
  purse-debit-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 3 of MONEDERO", es: "PAR1 a PAR10 de la llave 3 de MONEDERO", pt: "PAR1 a PAR10 da chave 3 de MONEDERO"}
  ticket-rights:
    type: hex
    size: 10
    example: "00000005000000000000"
    description: {en: "PAR1 to PAR10 of the tickets' signature key", es: "PAR1 a PAR10 de la llave de firma de los boletos", pt: "PAR1 a PAR10 da chave de assinatura dos bilhetes"}
  load-ceiling:
    type: integer
    max: 16777210
    example: 100000
    description: {en: "The first ceiling on loads", es: "Techo inicial de recargas", pt: "Teto inicial de recargas"}
  ticket-ceiling:
    type: integer
    max: 16777210
    example: 1000000
    description: {en: "The first ceiling on ticket signatures", es: "Techo inicial de firmas de boletos", pt: "Teto inicial de assinaturas de bilhetes"}

# The keys live in SAMs. A rehearsal's simulated SAMs take their values from these labels.
keys:
#include quito-sam-keys.part
  transport-issuer: {algorithm: tdes2, label: quito/transport-issuer, optional: true}
  transport-load: {algorithm: tdes2, label: quito/transport-load, optional: true}
  transport-debit: {algorithm: tdes2, label: quito/transport-debit, optional: true}
  purse-load: {algorithm: tdes2, label: quito/purse-load, optional: true}
  purse-debit: {algorithm: tdes2, label: quito/purse-debit, optional: true}
  ticket: {algorithm: tdes2, label: quito/ticket, optional: true}

layout:
  kind: SAM-CP
#include quito-sam-layout.part
  work-keys:
    - {master: transport-issuer, id: $transport-issuer-key, parameters: $transport-issuer-rights}
    - {master: transport-load, id: $transport-load-key, parameters: $transport-load-rights}
    - {master: transport-debit, id: $transport-debit-key, parameters: $transport-debit-rights}
    - {master: purse-load, id: $purse-load-key, parameters: $purse-load-rights, ceiling: $load-ceiling}
    - {master: purse-debit, id: $purse-debit-key, parameters: $purse-debit-rights}
    - {master: ticket, id: $ticket-key, parameters: $ticket-rights, ceiling: $ticket-ceiling}
  top-up: purse-load
