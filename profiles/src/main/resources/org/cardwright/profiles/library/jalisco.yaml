# Manual de especificaciones técnicas, Sistema Interoperable de Pago Electrónico de Jalisco, release 2.
# Sections 5 and 6 give the keys and files; a card leaves the line in the state of section 8.1.
format: 1
name: jalisco
title: Jalisco interoperable fare card
chip: desfire
time-zone: America/Mexico_City
serial: {max: 0xFFFFFFFF}

caveats:
  - en: The manual leaves open the AID's byte order in the diversification, the base year of dates and the padding of text. Confirm these parameters with the registrar.
    es: El manual no fija el orden de los bytes del AID en la diversificación, el año base de las fechas ni el relleno del texto. Confirme estos parámetros con el Registrar.
    pt: O manual não define a ordem dos bytes do AID na diversificação, o ano-base das datas nem o preenchimento do texto. Confirme esses parâmetros com o registrador.

parameters:
  system-id:
    type: hex
    min-size: 1
    size: 21
    example: 4A414C
    description: {en: "ID_Sistema, which ends the diversification input", es: "ID_Sistema, al final de los datos de diversificación", pt: "ID_Sistema, no fim dos dados de diversificação"}
  network-id:
    type: hex
    size: 3
    example: "484001"
    description: {en: IdRed of the interoperable network, es: IdRed de la red interoperable, pt: IdRed da rede interoperável}
  owner-id:
    type: integer
    max: 65535
    example: 1
    description: {en: IdPropietario of the application's owner, es: IdPropietario del propietario de la aplicación, pt: IdPropietario do proprietário da aplicação}
  aid-order:
    type: choice
    values: [wire, written]
    default: wire
    description: {en: "The AID in the diversification: wire is 004048, written is 484000", es: "El AID en la diversificación: wire es 004048, written es 484000", pt: "O AID na diversificação: wire é 004048, written é 484000"}
  base-year:
    type: integer
    min: 1950
    max: 2100
    default: 1990
    description: {en: Year zero of DateTimeCompact, es: Año cero de DateTimeCompact, pt: Ano zero de DateTimeCompact}
  text-padding:
    type: choice
    values: [right, left]
    default: right
    description: {en: The side on which text is filled up, es: El lado por el que se rellena el texto, pt: O lado em que o texto é preenchido}
  text-fill:
    type: hex
    size: 1
    default: "00"
    description: {en: The byte with which text is filled up, es: El byte con que se rellena el texto, pt: O byte com que o texto é preenchido}
  delivery-key:
    type: choice
    values: [factory, transport]
    default: factory
    description: {en: The card master key with which blank cards arrive, es: La llave maestra con que llegan las tarjetas en blanco, pt: A chave mestra com que os cartões em branco chegam}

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
  location-id: {type: integer, max: 65535, example: 1, optional: true,
    description: {en: "IdUbicación of this desk", es: "IdUbicación de este módulo", pt: "IdUbicación deste balcão"}}
  latitude: {type: text, size: 16, example: "20.6767", optional: true,
    description: {en: "The desk's latitude, for event files", es: "La latitud del módulo, para los archivos de eventos", pt: "A latitude do balcão, para os arquivos de eventos"}}
  longitude: {type: text, size: 16, example: "-103.3475", optional: true,
    description: {en: "The desk's longitude, for event files", es: "La longitud del módulo, para los archivos de eventos", pt: "A longitude do balcão, para os arquivos de eventos"}}
  sam-id: {type: hex, size: 7, example: "04000000000001", optional: true,
    description: {en: "The IdSAM that stands for this station's vault in events", es: "El IdSAM que representa a la bóveda de esta estación en los eventos", pt: "O IdSAM que representa o cofre desta estação nos eventos"}}
  algorithm-id: {type: integer, max: 4095, example: 1, optional: true,
    description: {en: "IdAlgSeguridad", es: "IdAlgSeguridad", pt: "IdAlgSeguridad"}}
  card-validity: {type: period, example: 10 years, optional: true,
    description: {en: "How long an issued card is valid", es: "Cuánto tiempo es válida una tarjeta emitida", pt: "Por quanto tempo um cartão emitido é válido"}}
  adjustment-event: {type: integer, max: 255, default: 0,
    description: {en: "The TipoEvento of an undone load or an adjustment, for which the manual has none", es: "El TipoEvento de una recarga anulada o un ajuste, que el manual no define", pt: "O TipoEvento de uma recarga estornada ou de um ajuste, que o manual não define"}}
  monedero-id: {type: integer, min: 1, max: 65535, example: 1, optional: true,
    description: {en: "IdProducto of Monedero", es: "IdProducto de Monedero", pt: "IdProducto de Monedero"}}
  monedero-restrictions: {type: hex, size: 11, example: "0000000000000000000000", optional: true,
    description: {en: "RestriccionesProducto of Monedero, as on the card", es: "RestriccionesProducto de Monedero, como en la tarjeta", pt: "RestriccionesProducto de Monedero, como no cartão"}}
  credito-id: {type: integer, min: 1, max: 65535, example: 2, optional: true,
    description: {en: "IdProducto of Crédito", es: "IdProducto de Crédito", pt: "IdProducto de Crédito"}}
  credito-restrictions: {type: hex, size: 11, example: "0000000000000000000000", optional: true,
    description: {en: "RestriccionesProducto of Crédito, as on the card", es: "RestriccionesProducto de Crédito, como en la tarjeta", pt: "RestriccionesProducto de Crédito, como no cartão"}}
  bpd-id: {type: integer, min: 1, max: 65535, example: 3, optional: true,
    description: {en: "IdProducto of BPD", es: "IdProducto de BPD", pt: "IdProducto de BPD"}}
  bpd-restrictions: {type: hex, size: 11, example: "0000000000000000000000", optional: true,
    description: {en: "RestriccionesProducto of BPD, as on the card", es: "RestriccionesProducto de BPD, como en la tarjeta", pt: "RestriccionesProducto de BPD, como no cartão"}}
  bpd2-id: {type: integer, min: 1, max: 65535, example: 4, optional: true,
    description: {en: "IdProducto of BPD2", es: "IdProducto de BPD2", pt: "IdProducto de BPD2"}}
  bpd2-restrictions: {type: hex, size: 11, example: "0000000000000000000000", optional: true,
    description: {en: "RestriccionesProducto of BPD2, as on the card", es: "RestriccionesProducto de BPD2, como en la tarjeta", pt: "RestriccionesProducto de BPD2, como no cartão"}}
  monedero-max: {type: integer, min: 1, max: 100000000, example: 150000, optional: true,
    description: {en: "The most that a Monedero holds, in cents", es: "Lo máximo que guarda un Monedero, en centavos", pt: "O máximo que um Monedero guarda, em centavos"}}
  credito-limit: {type: integer, max: 65535, example: 950, optional: true,
    description: {en: "The largest debt, in cents", es: "La deuda máxima, en centavos", pt: "A dívida máxima, em centavos"}}
  bpd-max: {type: integer, max: 65535, example: 400, optional: true,
    description: {en: "The most trips that a BPD holds", es: "El máximo de viajes de un BPD", pt: "O máximo de viagens de um BPD"}}
  bpd-validity: {type: period, example: 6 months, optional: true,
    description: {en: "A BPD's usual period", es: "El periodo habitual de un BPD", pt: "O período habitual de um BPD"}}

keys:
  P: {algorithm: aes128}                          # owner
  E: {algorithm: aes128}                          # issuer
  S: {algorithm: aes128}                          # service provider
  RFU: {algorithm: aes128}                        # holds a position until its product is distributed
  M: {algorithm: aes128, optional: true}          # Monedero
  C: {algorithm: aes128, optional: true}          # Crédito
  B: {algorithm: aes128, optional: true}          # BPD and BPD2
  transport: {algorithm: aes128, optional: true}  # agreed with the card maker

columns:
  staff:
    type: flag
    default: false
    aliases: [funcionario, funcionário, staff card]
    description: {en: A staff card gets Funcionario_EF, es: Una tarjeta de funcionario lleva Funcionario_EF, pt: Um cartão de funcionário leva Funcionario_EF}

layout:
  diversification:
    method: an10922
    input: [uid, {by: $aid-order, wire: aid, written: aid-as-written}, $system-id]
  transport-key:
    by: $delivery-key
    factory: ~
    transport: {master: transport, diversification: {input: [uid]}}
  card:
    master-key: {master: P}
    settings: {master-key-changeable: true, free-listing: true, free-create-delete: false, settings-changeable: true}
  applications:
    - name: Jalisco_DF
      aid: "484000"
      iso-id: "4840"
      settings:
        keys-changed-by: itself
        master-key-changeable: true
        free-listing: true
        free-create-delete: false
        settings-changeable: true
      keys:
        - {master: P}
        - {master: E}
        - {master: S}
        - {master: RFU, later: M}
        - {master: RFU, later: C}
        - {master: RFU, later: B}
        - {master: RFU, count: 8}
      files:
        - name: Emisión_EF
          number: 0x01
          iso-id: "0001"
          type: standard
          size: 48
          mode: maced
          rights: &issuer {read: free, write: never, read-write: 1, change: 0}
          fields:
            - {name: País, type: uint, size: 2, max: 1023}
            - {name: SerialMedioPago, type: uint, size: 4, from: serial}
            - {name: FechaFinValidezMedioPago, type: day-count, size: 2, epoch: 1997-01-01}
            - name: PropietarioAplicación
              fields:
                - {name: IdRed, type: hex, size: 3, value: $network-id}
                - {name: IdPropietario, type: uint, size: 2, value: $owner-id}
            - name: EmisorAplicación
              fields:
                - {name: IdRed, type: hex, size: 3}
                - {name: IdDistribuidor, type: uint, size: 2}
            - name: VersiónSeguridad
              fields:
                - {name: IdSAM, type: hex, size: 7}
                - {name: IdAlgSeguridad, type: uint, size: 2, max: 4095}
                - {name: IdVersiónLlaves, type: uint, size: 1}
            - {type: reserved, size: 20}

        - name: Entorno_EF
          number: 0x02
          iso-id: "0002"
          type: standard
          size: 24
          mode: maced
          rights: *issuer
          fields:
            - {name: VersiónAplicación, type: hex, size: 1}
            - {name: IdRed, type: hex, size: 3}
            - {name: FechaFinValidezAplicación, type: day-count, size: 2, epoch: 1997-01-01}
            - {type: reserved, size: 18}

        - name: Usuario_EF
          number: 0x03
          iso-id: "0003"
          type: standard
          size: 96
          mode: maced
          rights: *issuer
          fields:
            - {name: FechaNacimientoUsuario, type: bcd-date, personal: true}
            - name: Perfil
              fields:
                - {name: CódigoPerfil, type: uint, size: 1, max: 63}
                - {name: FechaFinPerfil, type: day-count, size: 2, epoch: 1997-01-01}
            - {name: NombreUsuario, type: text, size: 39, pad: $text-padding, fill: $text-fill, personal: true}
            - {name: CredencialUsuario, type: text, size: 24, pad: $text-padding, fill: $text-fill, personal: true}
            - {type: reserved, size: 26}  # the manual's 23, and the 3 by which its fields fall short

        - name: Funcionario_EF
          when: staff
          number: 0x10
          iso-id: "0010"
          type: backup
          size: 23
          mode: maced
          rights: {read: never, write: never, read-write: 2, change: 0}
          fields:
            - {name: DatosPerfilFuncionario, type: hex, size: 23, personal: true}

        - name: EstadoAplicación_EF
          number: 0x04
          iso-id: "0004"
          type: backup
          size: 23
          mode: maced
          rights: *issuer
          fields:
            - {name: EstadoAplicación, type: uint, size: 1, max: 3}
            - {name: ConsecutivoAplicación, type: uint, size: 3}
            - {name: NúmeroAcciónAplicada, type: uint, size: 1}
            - {type: reserved, size: 18}

        - name: ListaProductos_EF
          number: 0x05
          iso-id: "0005"
          type: backup
          size: 57
          mode: maced
          rights: &provider {read: free, write: never, read-write: 2, change: 0}
          fields:
            - name: Sector
              repeat: 8
              fields:
                - {name: IdProducto, type: uint, size: 2}
                - {name: PunteroContrato, type: uint, size: 1}
                - {name: PunteroServicio, type: uint, size: 1}
                - {name: PunteroValor, type: uint, size: 1}
                - {name: PrioridadProducto, type: uint, size: 1}
            - {type: reserved, size: 9}

        - name: Eventos_EF
          number: 0x06
          iso-id: "0006"
          type: cyclic
          records: 10
          size: 64
          mode: maced
          rights: *provider
          fields:
            - {name: IdProducto, type: uint, size: 2}
            - {name: PunteroProducto, type: uint, size: 1}
            - name: InformaciónGeneral
              fields:
                - {name: IdEntidad, type: uint, size: 2}
                - {name: FechaHoraEvento, type: packed-date-time, base-year: $base-year}
                - name: TipoEvento
                  type: uint
                  size: 1
                  values: {no especificado: 0, distribución: 1, uso: 4, recarga: 6, devolución: 14, emisión: 20}
                - {name: MontoEvento, type: uint, size: 2}
                - {name: ConsecutivoEvento, type: uint, size: 3}
                - {name: IdSAM, type: hex, size: 7}
                - {name: ConsecutivoSAM, type: uint, size: 8}
                - {name: IdDispositivo, type: uint, size: 2}
            - name: InformaciónVentaRecarga
              fields:
                - {name: IdUbicación, type: uint, size: 2}
            - name: InformaciónValidación
              fields:
                - name: TipoTransporte
                  type: uint
                  size: 1
                  values: {sin especificar: 0, camión urbano: 1, tren eléctrico: 3, SiTren: 29, alimentador Macrobús: 31, Macrobús: 33}
                - {name: IdRuta_Estación, type: uint, size: 2}
                - {name: NúmeroTransbordos, type: uint, size: 1, max: 15}
                - {name: LímiteTransbordo, type: packed-date-time, base-year: $base-year}
                - {name: NúmeroPassbacks, type: uint, size: 1, max: 15}
            - name: InformaciónDevolución
              fields:
                - {name: MotivoDevolución, type: uint, size: 1, values: {falla técnica: 1, falla logística: 2, agente externo: 3}}
            - name: IdTipoDispositivo
              type: uint
              size: 2
              values: {validador: 1, máquina recargadora: 2, módulo de atención: 3, dispositivo portátil: 4, punto de venta: 5}
            - {type: reserved, size: 18}

        - name: ContratoMonedero_EF
          number: 0x07
          iso-id: "0007"
          type: standard
          size: 72
          mode: maced
          rights: {read: free, write: never, read-write: 3, change: 0}
          fields: &contract
            - name: DistribuidorProducto
              fields:
                - {name: IdRedProducto, type: hex, size: 3}
                - {name: IdDistribuidorProducto, type: uint, size: 2}
            - {name: IdProducto, type: uint, size: 2}
            - {name: SerialProducto, type: uint, size: 4}
            - {name: PrecioProducto, type: uint, size: 2}
            - {name: UnidadValorProducto, type: uint, size: 1, max: 15, values: {centavo: 0, viaje: 1}}
            - {name: MínimoValor, type: int, size: 4}
            - {name: MáximoValor, type: int, size: 4}
            - {name: NúmeroReactivaciónProducto, type: uint, size: 2}
            - {name: NúmeroAcciónAplicadaProducto, type: uint, size: 2}
            - name: InformaciónDistribución
              fields:
                - {name: FechaDistribución, type: packed-date-time, base-year: $base-year}
                - {name: IdSAMDistribución, type: hex, size: 4}
                - {name: IdDispositivoDistribución, type: uint, size: 2}
            - name: ValidezProducto
              fields:
                - {name: InicioValidezProducto, type: packed-date-time, base-year: $base-year}
                - {name: FinValidezProducto, type: packed-date-time, base-year: $base-year}
                - {name: InicioValidezDía, type: uint, size: 2, max: 2047}
                - {name: FinValidezDía, type: uint, size: 2, max: 2047}
            - name: RestriccionesProducto
              fields:
                - {name: DíasRestringidos, type: uint, size: 1}
                - {name: MaxViajesDíaSemana, type: uint, size: 4}
                - {name: TiempoPassback, type: uint, size: 2}
                - {name: PassbacksPermitidos, type: uint, size: 1, max: 15}
                - {name: TiempoTransbordo, type: uint, size: 2}
                - {name: TransbordosPermitidos, type: uint, size: 1, max: 15}
            - {type: reserved, size: 13}
        - name: ServicioMonedero_EF
          number: 0x08
          iso-id: "0008"
          type: backup
          size: 23
          mode: maced
          rights: *provider
          fields: &service
            - {name: EstadoProducto, type: uint, size: 1, max: 3, values: {inicializado: 0, activado: 1, suspendido: 2}}
            - {name: NúmeroSemanaAño, type: uint, size: 1, max: 63}
            - {name: NúmeroViajesDíaSemana, type: uint, size: 2}
            - {name: NúmeroActualUsos, type: uint, size: 2, max: 4095}
            - {name: FechaUltimoDebito, type: packed-date-time, base-year: $base-year}
            - {name: IdEntidadUltimoDebito, type: uint, size: 2}
            - {name: IdRutaEstaciónUltimoDebito, type: uint, size: 2}
            - {name: IdDispositivoUltimDebito, type: uint, size: 2}
            - {type: reserved, size: 7}
        - {name: ValorMonedero_EF, number: 0x09, type: value, lower: 0, upper: 0x7FFFFFFF, free-read: true, mode: maced,
           rights: {read: never, write: 2, read-write: 3, change: 0}}

        - {name: ContratoCrédito_EF, number: 0x0A, iso-id: "000A", type: standard, size: 72, fields: *contract, mode: maced,
           rights: {read: free, write: never, read-write: 4, change: 0}}
        - {name: ServicioCrédito_EF, number: 0x0B, iso-id: "000B", type: backup, size: 23, fields: *service, mode: maced,
           rights: *provider}
        - {name: ValorCrédito_EF, number: 0x0C, type: value, lower: -2147483648, upper: 0, free-read: true, mode: maced,
           rights: {read: never, write: 2, read-write: 4, change: 0}}

        - {name: ContratoBPD_EF, number: 0x0D, iso-id: "000D", type: standard, size: 72, fields: *contract, mode: maced,
           rights: {read: free, write: never, read-write: 5, change: 0}}
        - {name: ServicioBPD_EF, number: 0x0E, iso-id: "000E", type: backup, size: 23, fields: *service, mode: maced,
           rights: *provider}
        - {name: ValorBPD_EF, number: 0x0F, type: value, lower: 0, upper: 0x7FFFFFFF, free-read: true, mode: maced,
           rights: {read: never, write: 2, read-write: 5, change: 0}}

        - {name: ContratoBPD2_EF, number: 0x12, iso-id: "0012", type: standard, size: 72, fields: *contract, mode: maced,
           rights: {read: free, write: never, read-write: 5, change: 0}}
        - {name: ServicioBPD2_EF, number: 0x13, iso-id: "0013", type: backup, size: 23, fields: *service, mode: maced,
           rights: *provider}
        - {name: ValorBPD2_EF, number: 0x14, type: value, lower: 0, upper: 0x7FFFFFFF, free-read: true, mode: maced,
           rights: {read: never, write: 2, read-write: 5, change: 0}}
