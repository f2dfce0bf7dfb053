# Manual de normatividad técnica, SITM-Q, 2018.
# Loads the keys of cards and blanks their files. Annex 12, which lists each SAM's contents, is not public:
# the keys here are those that the job needs under tables 6 and 24.
format: 1
name: quito-sam-cpx
title: Quito SAM-CPX for initialization
chip: sam-c1
serial: {cards-own: true}

caveats:
#include quito-stand-in.part

parameters:
#include quito-key-ids.part
#include quito-sam-parameters.part
  master-issuer-rights:
    type: hex
    size: 10
    example: "00000001000000000000"
    description: {en: "PAR1 to PAR10 of key 1 of MAESTRO", es: "PAR1 a PAR10 de la llave 1 de MAESTRO", pt: "PAR1 a PAR10 da chave 1 de MAESTRO"}
  master-load-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 2 of MAESTRO", es: "PAR1 a PAR10 de la llave 2 de MAESTRO", pt: "PAR1 a PAR10 da chave 2 de MAESTRO"}
  master-debit-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 3 of MAESTRO", es: "PAR1 a PAR10 de la llave 3 de MAESTRO", pt: "PAR1 a PAR10 da chave 3 de MAESTRO"}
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
  purse-issuer-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 1 of MONEDERO", es: "PAR1 a PAR10 de la llave 1 de MONEDERO", pt: "PAR1 a PAR10 da chave 1 de MONEDERO"}
  purse-load-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 2 of MONEDERO", es: "PAR1 a PAR10 de la llave 2 de MONEDERO", pt: "PAR1 a PAR10 da chave 2 de MONEDERO"}
  purse-debit-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of key 3 of MONEDERO", es: "PAR1 a PAR10 de la llave 3 de MONEDERO", pt: "PAR1 a PAR10 da chave 3 de MONEDERO"}
  delivery-rights:
    type: hex
    size: 10
    example: "00000000000000000000"
    description: {en: "PAR1 to PAR10 of the card maker's key", es: "PAR1 a PAR10 de la llave del fabricante de tarjetas", pt: "PAR1 a PAR10 da chave do fabricante de cartões"}
  cards-ceiling:
    type: integer
    max: 16777210
    example: 1000000
    description: {en: "The first ceiling on uses of key 1 of MAESTRO", es: "Techo inicial de usos de la llave 1 de MAESTRO", pt: "Teto inicial de usos da chave 1 de MAESTRO"}

# The keys live in SAMs. A rehearsal's simulated SAMs take their values from these labels.
keys:
#include quito-sam-keys.part
  master-issuer: {algorithm: tdes2, label: quito/master-issuer, optional: true}
  master-load: {algorithm: tdes2, label: quito/master-load, optional: true}
  master-debit: {algorithm: tdes2, label: quito/master-debit, optional: true}
  transport-issuer: {algorithm: tdes2, label: quito/transport-issuer, optional: true}
  transport-load: {algorithm: tdes2, label: quito/transport-load, optional: true}
  transport-debit: {algorithm: tdes2, label: quito/transport-debit, optional: true}
  purse-issuer: {algorithm: tdes2, label: quito/purse-issuer, optional: true}
  purse-load: {algorithm: tdes2, label: quito/purse-load, optional: true}
  purse-debit: {algorithm: tdes2, label: quito/purse-debit, optional: true}
  delivery: {algorithm: tdes2, label: quito/delivery, optional: true}

layout:
  kind: SAM-CPX
#include quito-sam-layout.part
  work-keys:
    - {master: master-issuer, id: $master-issuer-key, parameters: $master-issuer-rights, ceiling: $cards-ceiling}
    - {master: master-load, id: $master-load-key, parameters: $master-load-rights}
    - {master: master-debit, id: $master-debit-key, parameters: $master-debit-rights}
    - {master: transport-issuer, id: $transport-issuer-key, parameters: $transport-issuer-rights}
    - {master: transport-load, id: $transport-load-key, parameters: $transport-load-rights}
    - {master: transport-debit, id: $transport-debit-key, parameters: $transport-debit-rights}
    - {master: purse-issuer, id: $purse-issuer-key, parameters: $purse-issuer-rights}
    - {master: purse-load, id: $purse-load-key, parameters: $purse-load-rights}
    - {master: purse-debit, id: $purse-debit-key, parameters: $purse-debit-rights}
    - {master: delivery, id: $delivery-key, parameters: $delivery-rights}
