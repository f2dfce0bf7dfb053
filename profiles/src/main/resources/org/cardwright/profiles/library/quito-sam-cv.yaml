# Manual de normatividad técnica, SITM-Q, 2018.
# Debits cards, and checks and renews the signatures of tickets. Annex 12, which lists each SAM's contents, is not public:
# the keys here are those that the job needs under tables 6 and 24.
format: 1
name: quito-sam-cv
title: Quito SAM-CV for validation
chip: sam-c1
serial: {cards-own: true}

caveats:
#include quito-stand-in.part

parameters:
#include quito-key-ids.part
#include quito-sam-parameters.part
  transport-debit-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 3 of TRANSPORTE_QUITO", es: "PAR1 a PAR10 de la llave 3 de TRANSPORTE_QUITO", pt: "PAR1 a PAR10 da chave 3 de TRANSPORTE_QUITO"}
  purse-debit-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 3 of MONEDERO", es: "PAR1 a PAR10 de la llave 3 de MONEDERO", pt: "PAR1 a PAR10 da chave 3 de MONEDERO"}
  ticket-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of the tickets' signature key", es: "PAR1 a PAR10 de la llave de firma de los boletos", pt: "PAR1 a PAR10 da chave de assinatura dos bilhetes"}

# The keys live in SAMs. A rehearsal's simulated SAMs take their values from these labels.
keys:
#include quito-sam-keys.part
  transport-debit: {algorithm: tdes2, label: quito/transport-debit, optional: true}
  purse-debit: {algorithm: tdes2, label: quito/purse-debit, optional: true}
  ticket: {algorithm: tdes2, label: quito/ticket, optional: true}

layout:
  kind: SAM-CV
#include quito-sam-layout.part
  work-keys:
    - {master: transport-debit, id: $transport-debit-key, parameters: $transport-debit-rights}
    - {master: purse-debit, id: $purse-debit-key, parameters: $purse-debit-rights}
    - {master: ticket, id: $ticket-key, parameters: $ticket-rights}
