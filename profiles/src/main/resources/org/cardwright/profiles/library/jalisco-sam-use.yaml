# Manual de especificaciones técnicas de Jalisco, section 13.3: SAM de uso de productos.
# Debits products at a validator (8.7).
format: 1
name: jalisco-sam-use
title: Jalisco SAM for the use of products
#include jalisco-sam.part

#include jalisco-sam-keys.part

#include jalisco-sam-layout.part
  keys:
    - {master: E, entry: $e-entry, version: $e-version, limit: $limit}
    - {master: S, entry: $s-entry, version: $s-version, limit: $limit}
