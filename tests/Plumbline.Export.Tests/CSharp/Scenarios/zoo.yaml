openapi: 3.1.0
info: { title: Zoo, version: 1.0.0 }
servers: [{ url: /v1 }]
paths:
  /animals/{name}:
    parameters: [{ name: name, in: path, required: true, schema: { type: string } }]
    put:
      operationId: putAnimal
      security: [{ key: [], session: [] }, { user: [] }, { token: [] }, { code: [] }]
      parameters:
        - { name: weight, in: query, schema: { type: number } }
        - { name: diet, in: query, schema: { $ref: '#/components/schemas/Diet' } }
        - { name: X-Note, in: header, schema: { type: string } }
      requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Animal' } } } }
      responses:
        '200': { description: Replaced., content: { application/json: { schema: { $ref: '#/components/schemas/Animal' } } } }
        '201':
          description: New.
          headers: { Location: { required: true, schema: { type: string } }, X-Pens: { schema: { type: array, items: { type: integer } } } }
          content: { application/json: { schema: { $ref: '#/components/schemas/Keeper' } } }
        '204': { description: Unchanged. }
        4XX: { description: Refused., content: { application/json: { schema: { $ref: '#/components/schemas/Refusal' } } } }
        default: { description: Broken., content: { text/plain: { schema: { type: string } } } }
  /photos/{pen-id}.{file.type}:
    post:
      operationId: addPhotos
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [files]
              properties:
                files: { type: array, items: { type: string, format: binary } }
                by: { $ref: '#/components/schemas/Keeper' }
                count: { type: integer }
      responses: { '200': { description: The first., content: { image/*: {} } } }
  /notes?append:
    post:
      operationId: appendNote
      requestBody: { required: true, content: { text/plain: { schema: { type: string } } } }
      responses: { '200': { description: Its length., content: { text/plain: { schema: { type: integer } } } } }
  /notes#raw:
    post:
      operationId: storeNote
      deprecated: true
      requestBody: { required: true, content: { application/octet-stream: {} } }
      responses: { '200': { description: Its length., content: { application/json: { schema: { type: integer } } } } }
components:
  securitySchemes:
    key: { type: apiKey, in: header, name: X-Key }
    session: { type: apiKey, in: cookie, name: sid }
    code: { type: apiKey, in: query, name: code }
    user: { type: http, scheme: basic }
    token: { type: http, scheme: bearer }
  schemas:
    Diet: { type: string, enum: [meat, plants & fish, '', '1.0'] }
    Refusal: { type: object, required: [reason], properties: { reason: { type: string } } }
    Animal:
      oneOf: [{ $ref: '#/components/schemas/Lion' }, { $ref: '#/components/schemas/Seal' }]
      discriminator: { propertyName: kind, mapping: { lion: '#/components/schemas/Lion', seal: '#/components/schemas/Seal' } }
    Lion: { type: object, required: [kind], properties: { kind: { const: lion }, diet: { $ref: '#/components/schemas/Diet' }, cubs: { type: array, items: { $ref: '#/components/schemas/Lion' } } } }
    Seal: { type: object, required: [kind], properties: { kind: { type: string }, tricks: { type: integer, format: int32, deprecated: true } } }
    Keeper:
      type: object
      required: [id, name, pin]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        pin: { type: string, writeOnly: true }
        name: { type: string }
        phone: { type: [string, 'null'] }
        born: { type: string, format: date }
        seen: { type: string, format: date-time }
        badge: { type: string, format: byte }
        wage: { type: number }
        visits: { type: integer, format: int64 }
        shifts: { type: object, additionalProperties: { type: [integer, 'null'] } }
        anything: {}
    Tree: { oneOf: [{ type: string }, { type: integer }, { type: array, items: { $ref: '#/components/schemas/Tree' } }, { $ref: '#/components/schemas/Refusal' }, { $ref: '#/components/schemas/Keeper' }] }
    Contact:
      type: object
      properties: { email: { type: string }, phone: { type: string } }
      oneOf: [{ required: [email] }, { required: [phone] }]
    Left: { type: object, properties: { next: { $ref: '#/components/schemas/Left' }, l: { type: string } } }
    Right: { type: object, properties: { next: { $ref: '#/components/schemas/Right' }, r: { type: string } } }
    Both: { allOf: [{ $ref: '#/components/schemas/Left' }, { $ref: '#/components/schemas/Right' }] }
    Nest: { type: array, items: { $ref: '#/components/schemas/Nest' } }
