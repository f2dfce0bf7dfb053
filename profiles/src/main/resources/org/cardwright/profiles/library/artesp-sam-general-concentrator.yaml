# Portaria ARTESP nº 12/2018 and its annexes.
# Kind b of annex IX. It only authenticates messages.
format: 1
name: artesp-sam-general-concentrator
title: ARTESP SAM for a general concentrator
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
    example: "00"
    description: {en: "The code of this use of a SAM", es: "El código de este uso del SAM", pt: "O código deste uso do SAM"}

# The masters that it is loaded with come from a ceremony, and not from the vault.
keys:
  sam-admin: {algorithm: aes128, label: artesp/sam-admin, optional: true}
  messaging: {algorithm: aes256, label: artesp/messaging, optional: true}

layout:
#include artesp-sam-layout.part
        - name: Kind
          fid: "0101"
          sfid: 3
          type: binary
          size: 32
          smr: "0505"
          art: $public-art
          fields: [{name: kind, type: text, size: 32, value: general-concentrator}]
        - name: Keys
          fid: "0001"
          sfid: 1
          type: keys
          size: $key-record-size
          smr: A905
          art: $secret-art
          keys:
            - {number: 1, master: messaging}
