# Portaria ARTESP nº 12/2018 and its annexes.
# Kind e of annex IX. It reads and debits purses, and reads exemptions.
format: 1
name: artesp-sam-lane
title: ARTESP SAM for a lane reader (SLM)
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
  read: {algorithm: aes128, label: artesp/read, optional: true}
  debit: {algorithm: aes128, label: artesp/debit, optional: true}
  exempt-read: {algorithm: aes128, label: artesp/exempt-read, optional: true}

layout:
#include artesp-sam-layout.part
        - name: Kind
          fid: "0101"
          sfid: 3
          type: binary
          size: 32
          smr: "0505"
          art: $public-art
          fields: [{name: kind, type: text, size: 32, value: lane}]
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
