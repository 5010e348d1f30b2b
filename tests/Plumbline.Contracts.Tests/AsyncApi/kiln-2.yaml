asyncapi: 2.6.0
id: 'urn:kiln:firing'
info:
  title: Kiln
  version: 1.0.0
  description: What a kiln is told, and what it reports.
  contact: {name: Kiln desk, url: 'https://kiln.test', email: desk@kiln.test}
  license: {name: MIT, url: 'https://kiln.test/license'}
defaultContentType: application/json
tags:
  - {name: firing, description: Heat, externalDocs: {url: 'https://kiln.test/firing'}}
  - {name: pots, description: Ware}
servers:
  live:
    url: 'broker.kiln.test:{port}'
    protocol: mqtt
    variables:
      port: {default: '8883', enum: ['1883', '8883']}
    security:
      - login: []
    bindings: {mqtt: {clientId: kiln}}
channels:
  kilns/{kiln}/orders:
    servers: [live]
    parameters:
      kiln: {$ref: '#/components/parameters/kiln'}
    publish:
      operationId: takeOrder
      description: Starts a firing.
      security:
        - token: [fire]
      traits:
        - $ref: '#/components/operationTraits/assured'
      message: {$ref: '#/components/messages/Order'}
  pots:
    subscribe:
      operationId: tellPots
      description: What became of each pot.
      tags: [{name: pots}]
      message:
        oneOf:
          - $ref: '#/components/messages/Fired'
          - messageId: cracked
            payload:
              type: object
              required: [kind, cause]
              properties:
                kind: {const: cracked}
                cause: {type: string, maxLength: 80}
components:
  parameters:
    kiln:
      description: Which kiln.
      schema: {type: integer, minimum: 1}
      location: $message.payload#/kiln
  messages:
    Order:
      messageId: order
      correlationId: {location: $message.header#/trace}
      traits:
        - $ref: '#/components/messageTraits/traced'
      payload: {$ref: '#/components/schemas/Order'}
      examples:
        - name: bisque
          headers: {trace: t-1}
          payload: {kiln: 1, heat: 950}
    Fired:
      messageId: fired
      payload:
        type: object
        required: [kind, heat]
        properties:
          kind: {const: fired}
          heat: {$ref: '#/components/schemas/Heat'}
  schemas:
    Heat: {type: integer, minimum: 600, maximum: 1400, default: 1000, examples: [1200]}
    Order:
      type: object
      required: [heat]
      properties:
        kiln: {type: integer}
        heat: {$ref: '#/components/schemas/Heat'}
  messageTraits:
    traced:
      headers: {type: object, properties: {trace: {type: string}}}
  operationTraits:
    assured:
      bindings: {mqtt: {qos: 1}}
  securitySchemes:
    login: {type: userPassword}
    key: {type: httpApiKey, name: key, in: query}
    token:
      type: oauth2
      flows:
        clientCredentials: {tokenUrl: 'https://kiln.test/token', scopes: {fire: Start a firing}}
