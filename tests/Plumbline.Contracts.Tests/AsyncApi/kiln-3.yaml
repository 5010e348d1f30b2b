asyncapi: 3.0.0
id: 'urn:kiln:firing'
info:
  title: Kiln
  version: 1.0.0
  description: What a kiln is told, and what it reports.
  contact: {name: Kiln desk, url: 'https://kiln.test', email: desk@kiln.test}
  license: {name: MIT, url: 'https://kiln.test/license'}
  tags:
    - $ref: '#/components/tags/firing'
    - {name: pots, description: Ware}
defaultContentType: application/json
servers:
  live:
    host: 'broker.kiln.test:{port}'
    protocol: mqtt
    variables:
      port: {default: '8883', enum: ['1883', '8883']}
    security:
      - $ref: '#/components/securitySchemes/login'
    bindings: {mqtt: {clientId: kiln}}
channels:
  orders:
    address: kilns/{kiln}/orders
    servers:
      - $ref: '#/servers/live'
    parameters:
      kiln: {$ref: '#/components/parameters/kiln'}
    messages:
      order: {$ref: '#/components/messages/Order'}
  receipts:
    address: null
    messages:
      receipt:
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema: {type: boolean}
  pots:
    address: pots
    messages:
      fired: {$ref: '#/components/messages/Fired'}
      cracked:
        payload:
          type: object
          required: [kind, cause]
          properties:
            kind: {const: cracked}
            cause: {type: string, maxLength: 80}
operations:
  takeOrder:
    action: receive
    description: Starts a firing.
    channel: {$ref: '#/channels/orders'}
    messages:
      - $ref: '#/channels/orders/messages/order'
    security:
      - type: oauth2
        scopes: [fire]
        flows:
          clientCredentials: {tokenUrl: 'https://kiln.test/token', availableScopes: {fire: Start a firing}}
    traits:
      - $ref: '#/components/operationTraits/assured'
    reply:
      address: {location: $message.header#/replyTo}
      channel: {$ref: '#/channels/receipts'}
      messages:
        - $ref: '#/channels/receipts/messages/receipt'
  tellPots:
    action: send
    description: What became of each pot.
    channel: {$ref: '#/channels/pots'}
components:
  tags:
    firing: {name: firing, description: Heat, externalDocs: {url: 'https://kiln.test/firing'}}
  parameters:
    kiln:
      description: Which kiln.
      location: $message.payload#/kiln
  messages:
    Order:
      correlationId: {location: $message.header#/trace}
      traits:
        - $ref: '#/components/messageTraits/traced'
      payload: {$ref: '#/components/schemas/Order'}
      examples:
        - name: bisque
          headers: {trace: t-1}
          payload: {kiln: 1, heat: 950}
    Fired:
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
