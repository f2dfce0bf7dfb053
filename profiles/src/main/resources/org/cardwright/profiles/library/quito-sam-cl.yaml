# Manual de normatividad técnica, SITM-Q, 2018.
# Distributes products and loads value, a limited number of times. Annex 12, which lists each SAM's contents, is not public:
# the keys here are those that the job needs under tables 6 and 24.
format: 1
name: quito-sam-cl
title: Quito SAM-CL for distribution and loading
chip: sam-c1
serial: {cards-own: true}

caveats:
#include quito-stand-in.part

parameters:
#include quito-key-ids.part
#include quito-sam-parameters.part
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
  load-ceiling:
    type: integer
    max: 16777210
    example: 1000
    description: {en: "The first ceiling on loads", es: "Techo inicial de recargas", pt: "Teto inicial de recargas"}

# The keys live in SAMs. A rehearsal's simulated SAMs take their values from these labels.
keys:
#include quito-sam-keys.part
  transport-load: {algorithm: tdes2, label: quito/transport-load, optional: true}
  transport-debit: {algorithm: tdes2, label: quito/transport-debit, optional: true}
  purse-load: {algorithm: tdes2, label: quito/purse-load, optional: true}
  purse-debit: {algorithm: tdes2, label: quito/purse-debit, optional: true}

layout:
  kind: SAM-CL
#include quito-sam-layout.part
  work-keys:
    - {master: transport-load, id: $transport-load-key, parameters: $transport-load-rights}
    - {master: transport-debit, id: $transport-debit-key, parameters: $transport-debit-rights}
    - {master: purse-load, id: $purse-load-key, parameters: $purse-load-rights, ceiling: $load-ceiling}
    - {master: purse-debit, id: $purse-debit-key, parameters: $purse-debit-rights}
  top-up: purse-load
