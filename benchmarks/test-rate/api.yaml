openapi: 3.0.3
info: { title: Depot, version: "1" }
paths:
  /products:
    get:
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100 } }
        - { name: q, in: query, schema: { type: string, maxLength: 40 } }
        - { name: sort, in: query, schema: { type: string, enum: [name, price] } }
      responses: &products
        "200": { description: A page, content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Product" } } } } }
    post:
      requestBody: &newProduct { required: true, content: { application/json: { schema: { $ref: "#/components/schemas/Product" } } } }
      responses: &product
        "200": { description: A product, content: { application/json: { schema: { $ref: "#/components/schemas/Product" } } } }
  /products/{id}:
    parameters: [&id { name: id, in: path, required: true, schema: { type: integer, minimum: 1 } }]
    get: { responses: *product }
    put: { requestBody: *newProduct, responses: *product }
    patch:
      requestBody:
        content:
          application/merge-patch+json:
            schema: { type: object, properties: { price: { type: number, minimum: 0 }, note: { type: string, nullable: true } } }
      responses: *product
    delete: { responses: &done { "204": { description: Done } } }
  /search:
    get:
      parameters:
        - { name: tags, in: query, explode: false, schema: { type: array, maxItems: 5, items: { type: string, minLength: 1 } } }
        - { name: price, in: query, style: deepObject, schema: { type: object, properties: { from: { type: number }, to: { type: number } } } }
      responses: *products
  /orders:
    get:
      parameters:
        - { name: since, in: query, schema: { type: string, format: date-time } }
        - { name: region, in: cookie, schema: { type: string, pattern: "^[a-z]{2}-[0-9]$" } }
      responses:
        "200": { description: A page, content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Order" } } } } }
    post:
      parameters: [{ name: Idempotency-Key, in: header, required: true, schema: { type: string, format: uuid } }]
      requestBody: { required: true, content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } } }
      responses: &order
        "200": { description: An order, content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } } }
  /orders/{id}:
    get: { parameters: [*id], responses: *order }
  /subscriptions:
    post:
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, required: [email], properties: { email: { type: string, format: email }, weekly: { type: boolean } } }
      responses: *done
  /pictures:
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { type: object, required: [file], properties: { file: { type: string, format: binary }, caption: { type: string, maxLength: 80 } } }
      responses: *done
components:
  schemas:
    Product:
      type: object
      required: [name, price]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string, minLength: 1, maxLength: 60 }
        price: { type: number, minimum: 0 }
        tags: { type: array, maxItems: 5, uniqueItems: true, items: { type: string, maxLength: 20 } }
    Order:
      type: object
      required: [email, lines]
      properties:
        id: { type: integer, readOnly: true }
        email: { type: string, format: email }
        due: { type: string, format: date }
        lines:
          type: array
          minItems: 1
          maxItems: 10
          items:
            type: object
            required: [sku, quantity]
            properties: { sku: { type: string, pattern: "^[A-Z]{3}-[0-9]{4}$" }, quantity: { type: integer, minimum: 1, maximum: 99 } }
