openapi: 3.0.3
info:
  title: Cardwright line API
  version: "1"
  description: >-
    For encoding machines. A head announces a card, relays commands and answers, and is told the verdict, the bin and
    the serial to print. Any request may be repeated. Later versions may add fields and reject reasons.
  license: {name: Apache-2.0}
servers:
  - url: https://127.0.0.1:8443
security:
  - machineToken: []
paths:
  /v1/heads/{head}/card:
    post:
      summary: A card or SAM has arrived on a head
      parameters: [{$ref: "#/components/parameters/head"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [visit, atr]
              properties:
                visit: {$ref: "#/components/schemas/Name"}
                atr: {$ref: "#/components/schemas/Hex"}
      responses:
        "200": {$ref: "#/components/responses/Instruction"}
        default: {$ref: "#/components/responses/Error"}
  /v1/heads/{head}/answer:
    post:
      summary: What came of an instruction. After 10 seconds without one the card counts as pulled
      parameters: [{$ref: "#/components/parameters/head"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [visit, step]
              properties:
                visit: {$ref: "#/components/schemas/Name"}
                step: {type: integer, description: The number of the instruction that this answers}
                answer:
                  description: The card's answer with its status bytes; empty after a reset
                  allOf: [{$ref: "#/components/schemas/Hex"}]
                lost: {type: boolean, description: "True, in place of an answer, if the card gave none"}
      responses:
        "200": {$ref: "#/components/responses/Instruction"}
        default: {$ref: "#/components/responses/Error"}
  /v1/batch:
    post:
      summary: Starts an order, or resumes it if it has run before
      parameters:
        - {name: profile, in: query, required: true, schema: {type: string}}
        - name: reader
          in: query
          description: The station's own readers to use. Heads join by announcing a card
          schema: {type: array, items: {type: string}}
        - {name: firstSerial, in: query, description: "With count, in place of a body. Alone, it numbers a body of UIDs", schema: {type: string}}
        - {name: count, in: query, description: With firstSerial, schema: {type: integer}}
        - name: column
          in: query
          description: FIELD=HEADER maps a column of the body, and ignore=HEADER dismisses it
          schema: {type: array, items: {type: string}}
        - name: uids
          in: query
          description: Confirms how the body's UIDs are written
          schema: {type: string, enum: [hex, reversed, decimal, decimal-reversed]}
        - {name: simulate, in: query, description: "In a rehearsal, so many simulated readers", schema: {type: integer}}
      requestBody:
        description: The order's file, as text or a workbook, of up to 256 MiB
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Error"}
    get:
      summary: The running batch, or the one that ended last
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Error"}
  /v1/batch/pause:
    post:
      summary: Takes no new card until resumed
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Error"}
  /v1/batch/resume:
    post:
      summary: Goes on after a pause, or after a halt for rejects in a row
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Error"}
  /v1/batch/stop:
    post:
      summary: Ends the run once the cards in hand are done
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Error"}
  /metrics:
    get:
      summary: Figures for Prometheus
      responses:
        "200":
          description: The text exposition format
          content: {text/plain: {schema: {type: string}}}
  /openapi.yaml:
    get:
      summary: This document
      responses:
        "200":
          description: OpenAPI 3.0
          content: {application/yaml: {schema: {type: string}}}
components:
  securitySchemes:
    machineToken: {type: http, scheme: bearer}
  parameters:
    head: {name: head, in: path, required: true, schema: {$ref: "#/components/schemas/Name"}}
  responses:
    Instruction:
      description: What the head does next
      content:
        application/json:
          schema:
            allOf:
              - type: object
                required: [action]
                properties:
                  action:
                    type: string
                    enum: [transmit, reset, wait, done]
                    description: On wait, keep the card and repeat the same request
                  step: {type: integer, description: With transmit and reset}
                  command: {$ref: "#/components/schemas/Hex"}
                  rehearsal: {type: boolean, description: With done}
              - $ref: "#/components/schemas/Outcome"
    Batch:
      description: The batch now
      content:
        application/json:
          schema:
            type: object
            properties:
              batch: {type: string}
              profile: {type: string}
              rehearsal: {type: boolean}
              state: {type: string, enum: [running, held, paused, halted, finished, stopped, failed]}
              message: {type: string, description: "Why it is held, halted or failed"}
              orderNotices: {type: array, items: {type: string}, description: "On a start, what was skipped in the order's file"}
              orderWarnings: {type: array, items: {type: string}, description: "On a start, what a person must be shown"}
              total: {type: integer}
              encoded: {type: integer}
              rejected: {type: integer}
              interrupted: {type: integer}
              left: {type: integer}
              warnings: {type: array, items: {type: string}}
              readers:
                type: array
                items:
                  type: object
                  properties:
                    name: {type: string}
                    phase: {type: string, enum: [waiting, writing, held, offline]}
                    message: {type: string}
                    last: {$ref: "#/components/schemas/Outcome"}
    Error:
      description: >-
        400 bad-request, 401 unauthorized, 404 no-batch, 404 or 405 no-such-route, 409 conflict, 413 too-large,
        429 too-many-requests, 500 station-fault, 503 unavailable
      content:
        application/json:
          schema:
            type: object
            required: [error, message]
            properties:
              error: {type: string}
              message: {type: string, description: The cause and the remedy}
  schemas:
    Name: {type: string, pattern: "^[A-Za-z0-9._-]{1,64}$"}
    Hex: {type: string, pattern: "^([0-9A-Fa-f]{2})*$"}
    Outcome:
      type: object
      properties:
        verdict: {type: string, enum: [encoded, already-encoded, rejected, interrupted]}
        bin: {type: string, enum: [good, reject, retry], description: A card for retry is announced again later}
        uid: {$ref: "#/components/schemas/Hex"}
        serial: {type: string, description: "The number to print, in decimal"}
        reason: {type: string, example: not-in-order}
        message: {type: string}
