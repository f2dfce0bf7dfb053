# Manual de normatividad técnica, SITM-Q, 2018.
# Section 2.1 gives the structure, which the card maker creates; a card leaves the line in the state of section 4.1.1.
format: 1
name: quito
title: Quito SITM-Q reloadable card
chip: calypso
time-zone: America/Guayaquil
serial: {cards-own: true}

caveats:
#include quito-stand-in.part

parameters:
#include quito-key-ids.part
  counters-lid:
    type: hex
    size: 2
    example: "2069"
    description: {en: "LID of CONTADORES", es: "LID de CONTADORES", pt: "LID de CONTADORES"}
  counters-sfi:
    type: hex
    size: 1
    example: "19"
    description: {en: "SFI of CONTADORES", es: "SFI de CONTADORES", pt: "SFI de CONTADORES"}
  invalidate-access:
    type: choice
    values: [session-1, session-2, session-3]
    example: session-3
    description: {en: "What invalidating TRANSPORTE_QUITO needs", es: "Lo que se requiere para invalidar TRANSPORTE_QUITO", pt: "O que é exigido para invalidar TRANSPORTE_QUITO"}
  rehabilitate-access:
    type: choice
    values: [session-1, session-2, session-3]
    example: session-1
    description: {en: "What rehabilitating TRANSPORTE_QUITO needs", es: "Lo que se requiere para rehabilitar TRANSPORTE_QUITO", pt: "O que é exigido para reabilitar TRANSPORTE_QUITO"}

  # The service desk. Production needs these only once it serves or issues cards.
  issuer-id: {type: integer, max: 65535, example: 1, optional: true,
    description: {en: "The id of this issuer and distributor", es: "El identificador de este emisor y distribuidor", pt: "O identificador deste emissor e distribuidor"}}
  device-id: {type: integer, max: 65535, example: 1, optional: true,
    description: {en: "IdDispositivo of this station", es: "IdDispositivo de esta estación", pt: "IdDispositivo desta estação"}}
  card-price: {type: integer, max: 65535, default: 0,
    description: {en: "The price of a card, in cents", es: "El precio de una tarjeta, en centavos", pt: "O preço de um cartão, em centavos"}}
  trip-price: {type: integer, max: 65535, default: 0,
    description: {en: "The price of one loaded trip, in cents", es: "El precio de un viaje recargado, en centavos", pt: "O preço de uma viagem carregada, em centavos"}}
  sender-id: {type: digits, size: 4, example: "0001", optional: true,
    description: {en: "This issuer in the names of event files", es: "Este emisor en los nombres de los archivos de eventos", pt: "Este emissor nos nomes dos arquivos de eventos"}}
  clearing-id: {type: digits, size: 4, example: "9000", optional: true,
    description: {en: "The clearing house in the names of event files", es: "La cámara de compensación en los nombres de los archivos de eventos", pt: "A câmara de compensação nos nomes dos arquivos de eventos"}}
  signature-hash: {type: choice, values: [sha1, sha256], default: sha1,
    description: {en: "The hash with which event files are signed", es: "El hash con que se firman los archivos de eventos", pt: "O hash com que os arquivos de eventos são assinados"}}
  network-id: {type: hex, size: 3, example: "218001", optional: true,
    description: {en: "IdRed of the interoperable network", es: "IdRed de la red interoperable", pt: "IdRed da rede interoperável"}}
  owner-id: {type: integer, max: 65535, example: 1, optional: true,
    description: {en: "IdPropietario of the application's owner", es: "IdPropietario del propietario de la aplicación", pt: "IdPropietario do proprietário da aplicação"}}
  location-id: {type: hex, size: 8, example: "0000000000000001", optional: true,
    description: {en: "IdUbicación of this desk", es: "IdUbicación de este módulo", pt: "IdUbicación deste balcão"}}
  card-validity: {type: period, default: 0 days,
    description: {en: "How long an issued card is valid; 0 days for no end", es: "Cuánto tiempo es válida una tarjeta emitida; 0 days si no vence", pt: "Por quanto tempo um cartão emitido é válido; 0 days se não vence"}}
  highest-fare: {type: integer, max: 65535, example: 30, optional: true,
    description: {en: "The highest fare, in cents", es: "La tarifa máxima aplicable, en centavos", pt: "A tarifa máxima, em centavos"}}
  purse-max: {type: integer, min: 1, max: 8388607, example: 50000, optional: true,
    description: {en: "The most that the purse holds, in cents", es: "Lo máximo que guarda el monedero, en centavos", pt: "O máximo que a carteira guarda, em centavos"}}
  trips-max: {type: integer, max: 65535, example: 200, optional: true,
    description: {en: "The most trips that the counter product holds", es: "El máximo de viajes del producto de contador", pt: "O máximo de viagens do produto de contador"}}
  trips-validity: {type: period, example: 1 month, optional: true,
    description: {en: "The counter product's usual period", es: "El periodo habitual del producto de contador", pt: "O período habitual do produto de contador"}}
  general-id: {type: integer, min: 1, max: 65535, example: 1, optional: true,
    description: {en: "IdProducto of general", es: "IdProducto de general", pt: "IdProducto de general"}}
  general-priority: {type: integer, max: 255, example: 1, optional: true,
    description: {en: "PrioridadProducto of general", es: "PrioridadProducto de general", pt: "PrioridadProducto de general"}}
  student-id: {type: integer, min: 1, max: 65535, example: 2, optional: true,
    description: {en: "IdProducto of student", es: "IdProducto de student", pt: "IdProducto de student"}}
  student-priority: {type: integer, max: 255, example: 2, optional: true,
    description: {en: "PrioridadProducto of student", es: "PrioridadProducto de student", pt: "PrioridadProducto de student"}}
  senior-id: {type: integer, min: 1, max: 65535, example: 3, optional: true,
    description: {en: "IdProducto of senior", es: "IdProducto de senior", pt: "IdProducto de senior"}}
  senior-priority: {type: integer, max: 255, example: 3, optional: true,
    description: {en: "PrioridadProducto of senior", es: "PrioridadProducto de senior", pt: "PrioridadProducto de senior"}}
  disabled-id: {type: integer, min: 1, max: 65535, example: 4, optional: true,
    description: {en: "IdProducto of disabled", es: "IdProducto de disabled", pt: "IdProducto de disabled"}}
  disabled-priority: {type: integer, max: 255, example: 4, optional: true,
    description: {en: "PrioridadProducto of disabled", es: "PrioridadProducto de disabled", pt: "PrioridadProducto de disabled"}}
  blind-id: {type: integer, min: 1, max: 65535, example: 5, optional: true,
    description: {en: "IdProducto of blind", es: "IdProducto de blind", pt: "IdProducto de blind"}}
  blind-priority: {type: integer, max: 255, example: 5, optional: true,
    description: {en: "PrioridadProducto of blind", es: "PrioridadProducto de blind", pt: "PrioridadProducto de blind"}}
  trips-id: {type: integer, min: 1, max: 65535, example: 6, optional: true,
    description: {en: "IdProducto of trips", es: "IdProducto de trips", pt: "IdProducto de trips"}}
  trips-priority: {type: integer, max: 255, example: 6, optional: true,
    description: {en: "PrioridadProducto of trips", es: "PrioridadProducto de trips", pt: "PrioridadProducto de trips"}}

# The keys live in SAMs. A rehearsal's simulated SAMs take their values from these labels.
keys:
  master-issuer: {algorithm: tdes2, optional: true}
  master-load: {algorithm: tdes2, optional: true}
  master-debit: {algorithm: tdes2, optional: true}
  transport-issuer: {algorithm: tdes2, optional: true}
  transport-load: {algorithm: tdes2, optional: true}
  transport-debit: {algorithm: tdes2, optional: true}
  purse-issuer: {algorithm: tdes2, optional: true}
  purse-load: {algorithm: tdes2, optional: true}
  purse-debit: {algorithm: tdes2, optional: true}
  delivery: {algorithm: tdes2, optional: true}

columns:
  staff:
    type: flag
    default: false
    aliases: [funcionario, funcionário, staff card]
    description: {en: A staff card has FUNCIONARIO and neither products nor purse, es: Una tarjeta de funcionario lleva FUNCIONARIO y no lleva productos ni monedero, pt: Um cartão de funcionário tem FUNCIONARIO e não tem produtos nem carteira}

layout:
  delivery-key: {master: delivery, id: $delivery-key}
  applications:
    - name: MAESTRO
      aid: 334D54522E494341  # 3MTR.ICA
      lid: "3F00"
      keys:
        issuer: {master: master-issuer, id: $master-issuer-key}
        load: {master: master-load, id: $master-load-key}
        debit: {master: master-debit, id: $master-debit-key}
      files:
        - name: ICC
          lid: "0002"
          sfi: "02"
          type: linear
          size: 29
          access: {read: always, update: never, write: never}
          fields:
            - {type: reserved, size: 10}
            - {name: SerialMedioPago, type: hex, size: 8, from: uid}
            - {name: Protocolo, type: uint, size: 1, values: {iso-14443-b: 0, iso-14443-a: 1}}
            - {name: BitRate, type: hex, size: 1}
            - {name: PaísFabricante, type: hex, size: 2}
            - {name: IdFabricante, type: hex, size: 1}
            - {name: InformaciónFabricante, type: hex, size: 1}
            - {name: FechaInicialización, type: packed-date, base-year: 2010}
            - {type: reserved, size: 3}

    - name: TRANSPORTE_QUITO
      aid: 315449432E494341  # 1TIC.ICA
      lid: "2000"
      access: {rehabilitate: $rehabilitate-access, invalidate: $invalidate-access}
      keys:
        issuer: {master: transport-issuer, id: $transport-issuer-key}
        load: {master: transport-load, id: $transport-load-key}
        debit: {master: transport-debit, id: $transport-debit-key}
      files:
        - name: USUARIO
          lid: "2003"
          sfi: "03"
          type: linear
          size: 90
          access: {read: always, update: session-2, write: never}
          fields:
            - {name: FechaNacimientoUsuario, type: bcd-date, personal: true}
            - name: Perfil
              fields:
                - name: CódigoPerfil
                  type: uint
                  size: 1
                  values: {general: 0, adulto-personalizado: 1, estudiante: 2, adulto-mayor: 3, discapacitado: 4, invidente: 5, funcionario: 9}
                - {name: FechaFinPerfil, type: day-count, size: 2, epoch: 2010-01-01}
            - {name: NombreUsuario, type: text, size: 39, pad: left, personal: true}
            - {name: CredencialUsuario, type: text, size: 24, pad: left, personal: true}
            - {type: reserved, size: 20}

        - name: FUNCIONARIO
          when: staff
          lid: "2002"
          sfi: "02"
          type: linear
          size: 128
          access: {read: always, update: session-3, write: session-3}
          fields:
            - {name: BloqueFuncionario, type: hex, size: 128, personal: true}

        - name: ENTORNO
          lid: "2001"
          sfi: "07"
          type: linear
          size: 30
          access: {read: always, update: session-1, write: session-1}
          fields:
            - {name: VersiónAplicación, type: hex, size: 1}
            - name: PropietarioAplicación
              fields:
                - {name: IdRedPropietario, type: hex, size: 3}
                - {name: IdPropietario, type: uint, size: 2}
            - name: EmisorAplicación
              fields:
                - {name: IdRedEmisor, type: hex, size: 3}
                - {name: IdEmisor, type: uint, size: 2}
            - {name: IdSAM, type: hex, size: 4}
            - {name: FechaEmisión, type: packed-date, base-year: 2010}
            - {name: FechaFinAplicación, type: day-count, size: 2, epoch: 2010-01-01}
            - {type: reserved, size: 11}

        - name: ESTADO_APLICACIÓN
          lid: "2005"
          sfi: "05"
          type: linear
          size: 12
          access: {read: always, update: session-3, write: never}
          fields:
            - {name: EstadoAplicación, type: uint, size: 1, values: {inicializada: 0, activada: 1, desactivada: 2, bloqueada: 3}}
            - {name: NúmeroAcciónAplicada, type: uint, size: 1}
            - {type: reserved, size: 10}

        - name: EVENTOS
          lid: "2010"
          sfi: "08"
          type: cyclic
          records: 10
          size: 50
          access: {read: always, update: session-3, write: never, append: session-3}
          fields:
            - {name: IdProducto, type: uint, size: 2}
            - {name: PunteroProducto, type: uint, size: 1}
            - name: InformaciónGeneral
              fields:
                - {name: IdEntidad, type: uint, size: 2}
                - {name: FechaHoraEvento, type: packed-date-time, base-year: 2010}
                - name: TipoEvento
                  type: uint
                  size: 1
                  values: {no-especificado: 0, distribución: 1, recarga: 2, emisión: 3, datos-de-usuario: 4, uso: 5, transbordo: 6, salida: 7, devolución-de-recarga: 8, devolución-de-tarifa: 9, reembolso: 10}
                - {name: MontoEvento, type: uint, size: 4}
                - {name: ConsecutivoEvento, type: uint, size: 3}
                - {name: IdDispositivo, type: uint, size: 2}
            - name: InformaciónUbicación
              fields:
                - {name: ConfigUbicación, type: uint, size: 1}
                - {name: IdUbicación, type: hex, size: 8}
            - name: InformaciónAceptación
              fields:
                - {name: IdRuta, type: hex, size: 7}
                - {name: NúmeroTransbordos, type: uint, size: 1}
                - {name: NúmeroPassbacks, type: uint, size: 1}
            - {type: reserved, size: 13}  # the manual's 12, and the 1 by which its fields fall short

        - name: CONTRATOS
          unless: staff
          lid: "2020"
          sfi: "09"
          type: linear
          records: 6
          size: 35
          access: {read: always, update: session-2, write: never}
          fields:
            - {name: IdProducto, type: uint, size: 2}
            - name: DistribuidorProducto
              fields:
                - {name: IdRedProducto, type: hex, size: 3}
                - {name: IdDistribuidorProducto, type: uint, size: 2}
            - {name: NúmeroReactivaciónProducto, type: uint, size: 2}
            - {name: NúmeroAcciónAplicadaProducto, type: uint, size: 2}
            - {name: FechaDistribución, type: packed-date-time, base-year: 2010}
            - name: ValidezProducto
              fields:
                - {name: InicioValidezProducto, type: packed-date-time, base-year: 2010}
                - {name: FinValidezProducto, type: packed-date-time, base-year: 2010}
            - {type: reserved, size: 12}

        - name: LISTA_CONTRATOS
          unless: staff
          lid: "2050"
          sfi: "1E"
          type: linear
          size: 42
          access: {read: always, update: session-2, write: session-2}
          fields:
            - name: Producto
              repeat: 6
              fields:
                - {name: IdProducto, type: uint, size: 2}
                - {name: PunteroProducto, type: uint, size: 1}
                - {name: PrioridadProducto, type: uint, size: 1}
                - {type: reserved, size: 3}

        - name: SERVICIOS
          unless: staff
          lid: "2006"
          sfi: "06"
          type: linear
          records: 6
          size: 20
          access: {read: always, update: session-3, write: never}
          fields:
            - {name: IdProducto, type: uint, size: 2}
            - {name: EstadoProducto, type: uint, size: 1, values: {inicializado: 0, activado: 1, suspendido: 2}}
            - {name: NúmeroSemanaAño, type: uint, size: 1}
            - {name: NúmeroViajesDíaSemana, type: hex, size: 4}
            - name: NúmeroViajesMes
              fields:
                - {name: Mes, type: uint, bits: 4}
                - {name: Viajes, type: uint, bits: 12}
            - {name: NúmeroActualAceptaciones, type: uint, size: 2}
            - {type: reserved, size: 8}

        - name: CONTADORES
          unless: staff
          lid: $counters-lid
          sfi: $counters-sfi
          type: counters
          size: 18
          access: {read: always, update: session-2, decrease: session-3, increase: session-2}
          fields:
            - name: Contador
              repeat: 6
              fields:
                - {name: Valor, type: uint, size: 3}

    - name: MONEDERO
      unless: staff
      aid: 304554502E494341  # 0ETP.ICA, with a zero
      lid: "1000"
      keys:
        issuer: {master: purse-issuer, id: $purse-issuer-key}
        load: {master: purse-load, id: $purse-load-key}
        debit: {master: purse-debit, id: $purse-debit-key}
      files:
        - name: RECARGAS
          lid: "1014"
          sfi: "14"
          type: cyclic
          size: 29
          access: &log {read: always, update: never, write: never, append: never}
          fields:
            - {name: FechaCarga, type: packed-date, base-year: 2010}
            - {type: reserved, size: 1}
            - {name: KVC, type: hex, size: 1}
            - {type: reserved, size: 1}
            - {name: NuevoSaldo, type: int, size: 3}
            - {name: MontoCarga, type: int, size: 3}
            - {name: TiempoCarga, type: hex, size: 2}
            - {name: IdSamCarga, type: hex, size: 4}
            - {name: ConsecutivoRecargaSAM, type: uint, size: 3}
            - {name: ConsecutivoRecargaTarjeta, type: uint, size: 2}
            - {name: FirmaLo, type: hex, size: 3}
            - {type: reserved, size: 4}

        - name: COMPRAS
          lid: "1015"
          sfi: "15"
          type: cyclic
          records: 3
          size: 29
          access: *log
          fields:
            - {name: MontoCompra, type: int, size: 2}
            - {name: FechaCompra, type: packed-date, base-year: 2010}
            - {name: TiempoCompra, type: hex, size: 2}
            - {name: KVC, type: hex, size: 1}
            - {name: IdSamCompra, type: hex, size: 4}
            - {name: ConsecutivoCompraSAM, type: uint, size: 3}
            - {name: NuevoSaldo, type: int, size: 3}
            - {name: ConsecutivoCompraTarjeta, type: uint, size: 2}
            - {name: FirmaLo, type: hex, size: 3}
            - {type: reserved, size: 7}
