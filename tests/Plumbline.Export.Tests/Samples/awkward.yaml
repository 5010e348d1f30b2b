# Every text here would do something if it were read as markup, code or a variable.
openapi: 3.1.0
info:
  title: '</title><x-planted>{{baseUrl}}'
  version: '"><x-planted>'
  termsOfService: 'javascript:alert(1)'
  contact: { name: '<x-planted>', url: ' JavaScript:alert(1)', email: 'a"><x-planted>@example.com' }
  description: |
    # Heading

    **Bold**, `<x-planted>`, [safe](https://example.com/docs) and [unsafe](javascript:alert(1)), [too](java&#115;cript:alert(1)), <javascript:alert(1)>.

    <script>alert(1)</script><img src=x onerror="alert(1)"><x-planted>

    ![picture](https://example.com/picture.png)

    | a | b |
    |---|---|
    | <x-planted> | 2 |
servers:
  - url: '{scheme}://user:hunter2@127.0.0.1:1/{base}'
    variables: { scheme: { default: http }, base: { default: '', description: '<x-planted>' } }
tags: [{ name: '<x-planted>{{baseUrl}}', description: '<!--<script>' }]
security: [{ token: [] }]
paths:
  /notes/{note.id}/:name/{name}.txt:
    put:
      operationId: putNote
      summary: '"); throw 1; // </script><x-planted> {{$guid}}'
      tags: ['<x-planted>{{baseUrl}}']
      deprecated: true
      x-sunset: 2031-01-01
      x-rate-limit: { requests: 100, window: 60s }
      parameters:
        - { name: note.id, in: path, required: true, schema: { const: "a/b {{baseUrl}} $HOME 'é'" } }
        - { name: name, in: path, required: true, schema: { const: '`id`' } }
        - { name: '{{q}}', in: query, required: true, schema: { const: 'a&b=c+d #{{baseUrl}}' } }
        - { name: X-Text, in: header, required: true, example: '{{baseUrl}}', schema: { enum: ['{{baseUrl}}', "$(id) \"it's\" \\ ${x}"] } }
        - { name: optional, in: query, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              const:
                text: "{{baseUrl}} {{{$guid}}} </script> \"\"\" ''' $(id) `id` ${x} \\ \r\n\t\u2028 é 😀 true // not a comment"
                flags: [true, false, null]
      responses:
        '200':
          description: '<x-planted>'
          content: { application/json: { schema: { $ref: '#/components/schemas/Tree' } } }
  /exact:
    post:
      operationId: exact
      security: [{ login: [] }]
      requestBody:
        required: true
        content: { application/json: { schema: { const: { __proto__: { a: 1 }, big: 12345678901234567890123 } } } }
      responses: { 2XX: { description: Done } }
  /styles/{list}/{matrix}/{label}:
    get:
      operationId: styles
      security: [{ key: [], query key: [] }]
      parameters:
        - { name: list, in: path, required: true, schema: { type: array, items: { type: string }, const: [a b, c] } }
        - { name: matrix, in: path, required: true, style: matrix, explode: true, schema: { type: array, items: { type: integer }, const: [1, 2] } }
        - { name: label, in: path, required: true, style: label, schema: { type: string, const: x } }
        - { name: deep, in: query, required: true, style: deepObject, explode: true, schema: { type: object, const: { a: b c } } }
        - { name: pipes, in: query, required: true, style: pipeDelimited, explode: false, schema: { type: array, items: { type: integer }, const: [1, 2] } }
        - { name: each, in: query, required: true, schema: { type: array, items: { type: string }, const: ['a,b', c] } }
        - { name: filter, in: query, required: true, content: { application/json: { schema: { const: { a: [1] } } } } }
        - { name: X-List, in: header, required: true, schema: { type: array, items: { type: integer }, const: [1, 2] } }
      responses: { '200': { description: Done } }
  /form:
    post:
      operationId: form
      security: []
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, required: [a b], properties: { a b: { const: 'x&y=z+é%20' } } }
      responses: { '200': { description: Done } }
    put:
      operationId: formWithVariable
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, required: [a], properties: { a: { const: '{{baseUrl}}' } } }
      responses: { '200': { description: Done } }
  /parts:
    post:
      operationId: parts
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file, note, meta]
              properties:
                file: { type: string, format: binary, minLength: 1 }
                note: { const: '@missing.txt;type=a/b' }
                meta: { type: object, const: { a: 'x";y\' } }
      responses: { '200': { description: Done } }
    put:
      operationId: partsWithVariable
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { type: object, required: [a=b], properties: { a=b: { const: '{{baseUrl}}' } } }
      responses: { '200': { description: Done } }
  /raw:
    put:
      operationId: bytes
      requestBody: { required: true, content: { image/png: { schema: { type: string, format: binary, minLength: 1 } } } }
      responses: { '200': { description: Done } }
    post:
      operationId: text
      requestBody: { required: true, content: { text/plain: { schema: { type: string, const: "@x {{baseUrl}} 100% é\ttab\n" } } } }
      responses: { '200': { description: Done } }
    delete:
      operationId: xml
      requestBody:
        required: true
        content:
          application/xml:
            schema: { type: object, xml: { name: a }, required: [b], properties: { b: { type: integer, const: 7 } } }
            example: <a><b>7</b></a>
      responses: { '200': { description: Done } }
  /cookies:
    get:
      operationId: cookies
      security: [{ session: [] }]
      parameters: [{ name: theme, in: cookie, required: true, schema: { const: dark } }]
      responses: { '200': { description: Done } }
webhooks:
  '<x-planted>':
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Tree' } } } }
      responses: { '200': { description: Done } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer, bearerFormat: '<x-planted>' }
    login: { type: http, scheme: basic }
    key: { type: apiKey, in: header, name: X-Key }
    query key: { type: apiKey, in: query, name: '{{key}}' }
    session: { type: apiKey, in: cookie, name: sid }
    '<x-planted>':
      type: oauth2
      flows: { clientCredentials: { tokenUrl: "javascript:alert('<x-planted>')", scopes: { '<x-planted>': '<x-planted>' } } }
  schemas:
    Tree:
      type: object
      properties:
        '<x-planted>': { type: string, pattern: '^<x-planted>|.', format: '<x-planted>', maxLength: 30, default: '<x-planted>' }
        password: { type: string, writeOnly: true }
        children: { type: array, items: { $ref: '#/components/schemas/Tree' } }
    '"><x-planted>': { enum: ['<x-planted>'] }
