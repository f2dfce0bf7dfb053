# Manual de especificaciones técnicas de Jalisco, section 13.3: SAM de inicialización.
# Takes a blank card to the state of section 8.1.
format: 1
name: jalisco-sam-init
title: Jalisco SAM for initialization
#include jalisco-sam.part
  p-entry: {type: integer, min: 1, max: 127, example: 2, scheme: jalisco,
    description: {en: The entry of key P, es: La entrada de la llave P, pt: A entrada da chave P}}
  p-version: {type: integer, max: 255, default: 0, scheme: jalisco,
    description: {en: The version of key P in the SAM; 0 keeps the vault's, es: La versión de la llave P en el SAM; 0 conserva la de la bóveda, pt: A versão da chave P no SAM; 0 mantém a do cofre}}
  rfu-entry: {type: integer, min: 1, max: 127, example: 5, scheme: jalisco,
    description: {en: The entry of key RFU, es: La entrada de la llave RFU, pt: A entrada da chave RFU}}
  rfu-version: {type: integer, max: 255, default: 0, scheme: jalisco,
    description: {en: The version of key RFU in the SAM; 0 keeps the vault's, es: La versión de la llave RFU en el SAM; 0 conserva la de la bóveda, pt: A versão da chave RFU no SAM; 0 mantém a do cofre}}
  rfu-limit: {type: integer, min: 10, max: 4294967295, default: 11000000,
    description: {en: "The first limit on the uses of RFU, which each card proves 11 times", es: "Límite inicial de usos de RFU, que cada tarjeta prueba 11 veces", pt: "Limite inicial de usos de RFU, que cada cartão prova 11 vezes"}}
  factory-des-entry: {type: integer, min: 1, max: 127, example: 9, scheme: jalisco,
    description: {en: The entry of a new card's zero key, es: La entrada de la llave en ceros de una tarjeta nueva, pt: A entrada da chave zerada de um cartão novo}}
  factory-aes-entry: {type: integer, min: 1, max: 127, example: 10, scheme: jalisco,
    description: {en: The entry of a new application's zero key, es: La entrada de la llave en ceros de una aplicación nueva, pt: A entrada da chave zerada de uma aplicação nova}}
  transport-entry: {type: integer, max: 127, default: 0, scheme: jalisco,
    description: {en: The entry of the cards' transport key; 0 leaves it out, es: La entrada de la llave de transporte de las tarjetas; 0 la omite, pt: A entrada da chave de transporte dos cartões; 0 a omite}}

#include jalisco-sam-keys.part
  P: {algorithm: aes128, label: jalisco/P}
  RFU: {algorithm: aes128, label: jalisco/RFU}
  transport: {algorithm: aes128, label: jalisco/transport, optional: true}

#include jalisco-sam-layout.part
  factory-keys: {des: $factory-des-entry, aes: $factory-aes-entry}
  keys:
    - {master: P, entry: $p-entry, version: $p-version, limit: $limit, loadable: true}
    - {master: E, entry: $e-entry, version: $e-version, limit: $limit, loadable: true}
    - {master: S, entry: $s-entry, version: $s-version, limit: $limit, loadable: true}
    - {master: RFU, entry: $rfu-entry, version: $rfu-version, limit: $rfu-limit, loadable: true}
    - {master: transport, entry: $transport-entry, limit: $limit}
