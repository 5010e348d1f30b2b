openapi: 3.2.0
info: { title: Zoo, version: 1.0.0 }
servers: [{ url: 'https://{region}.zoo.example/v1/', variables: { region: { default: eu } } }]
paths:
  /keepers/{id}:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    get:
      operationId: get-keeper
      parameters:
        - { name: fields, in: query, required: true, schema: { type: array, items: { enum: [name, age] } } }
        - { name: Authorization, in: header, required: true, schema: { type: string } }
      responses:
        200:
          description: The keeper.
          headers: { ETag: { required: true, schema: { type: string } } }
          content:
            application/xml: { schema: { $ref: '#/components/schemas/Keeper' } }
            application/json: { schema: { $ref: '#/components/schemas/Keeper' } }
        404: { $ref: '#/components/responses/Missing' }
        5XX: { description: Broken., content: { text/plain: {} } }
    head:
      responses: { 200: { description: There., content: { application/json: { schema: { $ref: '#/components/schemas/Keeper' } } } } }
    put:
      operationId: putKeeper
      requestBody: { $ref: '#/components/requestBodies/Keeper' }
      responses:
        204: { description: Stored. }
        default: { $ref: '#/components/responses/Missing' }
    additionalOperations:
      COPY: { responses: { 201: { description: Copied. } } }
  /photos:
    post:
      operationId: addPhoto
      deprecated: true
      requestBody:
        content:
          multipart/form-data:
            schema: { type: object, required: [file], properties: { file: { type: string, contentMediaType: image/png } } }
          image/*: {}
      responses: { 200: { description: A thumbnail., content: { '*/*': { schema: { type: string, format: binary } } } } }
      callbacks:
        done: { '{$request.query.url}': { post: { requestBody: { required: true, content: { application/json: { schema: { type: boolean } } } }, responses: {} } } }
  /feed:
    get:
      operationId: feed
      responses:
        200:
          description: Visitors.
          content:
            application/jsonl: { itemSchema: { type: integer } }
            text/event-stream: {}
  /search?term={term}&all=1#ByTerm:
    get: { operationId: search, parameters: [{ name: term, in: query, schema: { type: string } }], responses: {} }
  /doors/{undeclared}:
    servers: [{ url: 'https://doors.zoo.example' }]
    get: { operationId: door, security: [{ key: [], basic: [] }, { oauth: [open, close] }, { query: [] }, { session: [] }], responses: {} }
  /empty: {}
webhooks:
  hired: { post: { requestBody: { $ref: '#/components/requestBodies/Keeper' }, responses: { 200: { description: Seen. } } } }
components:
  securitySchemes:
    key: { type: apiKey, in: header, name: X-Key }
    query: { type: apiKey, in: query, name: key }
    session: { type: apiKey, in: cookie, name: sid }
    basic: { type: http, scheme: basic }
    oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: /token, scopes: { open: Open, close: Close } } } }
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: string } }
  headers:
    Unused: { schema: { type: integer } }
  requestBodies:
    Keeper: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Keeper' } } } }
  responses:
    Missing: { description: None., content: { application/problem+json: { schema: { type: object, required: [title], properties: { title: { type: string } } } } } }
  schemas:
    Alias: { $ref: '#/components/schemas/Keeper' }
    Keeper:
      type: object
      required: [id, name, pin]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string }
        pin: { type: string, writeOnly: true }
        age: { type: [integer, 'null'], default: 30, deprecated: true }
        boss: { $ref: '#/components/schemas/Keeper' }
    Named: { type: object, required: [id], properties: { id: { type: integer }, nick: { type: string } } }
    Assigned: { allOf: [{ $ref: '#/components/schemas/Named' }, { required: [nick], properties: { id: { readOnly: true } } }] }
    Maybe: { properties: { a: { type: string } }, anyOf: [{ required: [a] }, { type: 'null' }] }
    Size: { enum: [small, 2, true, null, [1], { a: -1.5 }] }
    Slip: { type: array, items: { type: string }, enum: [a, b] }
    Point: { type: array, prefixItems: [{ type: number }, { type: [string, boolean] }], minItems: 1, items: false }
    Row: { type: array, prefixItems: [{ type: string }], minItems: 1, items: { type: integer } }
    Counts: { type: object, additionalProperties: { type: integer } }
    Labels: { type: object, properties: { count: { type: integer } }, patternProperties: { '^x-': { type: string } } }
    Sealed: { type: object, additionalProperties: false }
    Json:
      anyOf:
        - { type: [string, number, boolean, 'null'] }
        - { type: array, items: { $ref: '#/components/schemas/Json' } }
        - { type: object, additionalProperties: { $ref: '#/components/schemas/Json' } }
    Conditional: { type: object, properties: { kind: { type: string } }, if: { required: [kind] }, then: { properties: { extra: { type: integer } } } }
    Pet:
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: kind, mapping: { cat: '#/components/schemas/Cat' } }
    Cat: { type: object, required: [kind, lives], properties: { kind: { type: string }, lives: { type: integer } } }
    Dog: { type: object, required: [kind, bark], properties: { kind: { type: string }, bark: { type: string } } }
    Vehicle: { type: object, required: [type], properties: { type: { type: string } }, discriminator: { propertyName: type } }
    Truck: { allOf: [{ $ref: '#/components/schemas/Vehicle' }, { required: [load], properties: { load: { type: number } } }] }
