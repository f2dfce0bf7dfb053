# Manual de especificaciones técnicas de Jalisco, section 13.3: SAM de distribución y recarga de BPD.
# Distributes and loads BPD and BPD2 (8.5, 8.6).
format: 1
name: jalisco-sam-bpd
title: Jalisco SAM for BPD
#include jalisco-sam.part
#include jalisco-sam-products.part

#include jalisco-sam-keys.part
  RFU: {algorithm: aes128, label: jalisco/RFU}
  B: {algorithm: aes128, label: jalisco/B}

#include jalisco-sam-layout.part
  keys:
    - {master: E, entry: $e-entry, version: $e-version, limit: $limit}
    - {master: S, entry: $s-entry, version: $s-version, limit: $limit}
    - {master: RFU, entry: $rfu-entry, version: $rfu-version, limit: $limit}
    - {master: B, entry: $b-entry, version: $b-version, limit: $load-limit, loadable: true}
