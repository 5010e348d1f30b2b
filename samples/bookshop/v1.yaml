openapi: 3.0.3
info:
  title: Bookshop
  version: 1.4.0
paths:
  /books:
    get:
      parameters:
        - name: limit
          in: query
          schema: {type: integer, minimum: 1, maximum: 100}
      responses:
        '200':
          description: A page of books
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Book'}
  /orders:
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Order'}
      responses:
        '201':
          description: The order was placed
components:
  schemas:
    Book:
      type: object
      required: [isbn, title, binding]
      properties:
        isbn: {type: string, pattern: '^97[89][0-9]{10}$'}
        title: {type: string}
        binding: {type: string, enum: [hardback, paperback]}
    Order:
      type: object
      required: [isbn, quantity]
      properties:
        isbn: {type: string, pattern: '^97[89][0-9]{10}$'}
        quantity:
          type: integer
          minimum: 1
          maximum: 50
