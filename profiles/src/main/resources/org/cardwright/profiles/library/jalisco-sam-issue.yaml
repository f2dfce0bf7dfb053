# Manual de especificaciones técnicas de Jalisco, section 13.3: SAM de emisión.
# Issues a card, which includes distributing a first product of any kind (8.2).
format: 1
name: jalisco-sam-issue
title: Jalisco SAM for issuing
#include jalisco-sam.part
#include jalisco-sam-products.part

#include jalisco-sam-keys.part
  RFU: {algorithm: aes128, label: jalisco/RFU}
  M: {algorithm: aes128, label: jalisco/M}
  C: {algorithm: aes128, label: jalisco/C}
  B: {algorithm: aes128, label: jalisco/B}

#include jalisco-sam-layout.part
  keys:
    - {master: E, entry: $e-entry, version: $e-version, limit: $limit}
    - {master: S, entry: $s-entry, version: $s-version, limit: $limit}
    - {master: RFU, entry: $rfu-entry, version: $rfu-version, limit: $limit}
    - {master: M, entry: $m-entry, version: $m-version, limit: $load-limit, loadable: true}
    - {master: C, entry: $c-entry, version: $c-version, limit: $load-limit, loadable: true}
    - {master: B, entry: $b-entry, version: $b-version, limit: $load-limit, loadable: true}
