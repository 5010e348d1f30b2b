openapi: 3.0.3
info:
  title: Shop
  version: 1.0.0
servers:
  - url: https://shop.example.com/api
paths:
  /products:
    get:
      operationId: listProducts
      parameters:
        - {name: category, in: query, schema: {type: string, enum: [tea, coffee, cups]}}
        - {name: page_size, in: query, schema: {type: integer, minimum: 1, maximum: 100}}
      responses:
        '200':
          description: A page of products
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProductPage'}
        '400': {$ref: '#/components/responses/Error'}
  /products/{productId}:
    parameters:
      - {name: productId, in: path, required: true, schema: {type: integer}}
    get:
      operationId: getProduct
      responses:
        '200':
          description: The product
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Product'}
        '404': {$ref: '#/components/responses/Error'}
  /products/{productId}/reviews:
    parameters:
      - {name: productId, in: path, required: true, schema: {type: integer}}
    get:
      operationId: listReviews
      responses:
        '200':
          description: The product's reviews
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Review'}
        '404': {$ref: '#/components/responses/Error'}
  /search:
    get:
      operationId: searchProducts
      parameters:
        - {name: q, in: query, required: true, schema: {type: string}}
      responses:
        '200':
          description: The products that match
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProductPage'}
  /users/{userId}:
    parameters:
      - {name: userId, in: path, required: true, schema: {type: integer}}
    get:
      operationId: getUser
      responses:
        '200':
          description: The customer
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Customer'}
        '404': {$ref: '#/components/responses/Error'}
  /users/{userId}/wishlist:
    parameters:
      - {name: userId, in: path, required: true, schema: {type: integer}}
    get:
      operationId: getWishlist
      responses:
        '200':
          description: The products that the customer wishes for
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Product'}
  /orders:
    get:
      operationId: listOrders
      parameters:
        - {name: status, in: query, schema: {type: string, enum: [open, shipped, cancelled]}}
      responses:
        '200':
          description: The orders
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Order'}
    post:
      operationId: createOrder
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewOrder'}
      responses:
        '201':
          description: The order was placed
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Order'}
        '422': {$ref: '#/components/responses/Error'}
  /orders/{orderId}:
    parameters:
      - {name: orderId, in: path, required: true, schema: {type: integer}}
    get:
      operationId: getOrder
      responses:
        '200':
          description: The order
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Order'}
        '404': {$ref: '#/components/responses/Error'}
    delete:
      operationId: deleteOrder
      responses:
        '204':
          description: The order is gone
        '404': {$ref: '#/components/responses/Error'}
  /reviews:
    post:
      operationId: createReview
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [productId, text]
              properties:
                productId: {type: integer}
                text: {type: string}
                rating: {type: integer, minimum: 1, maximum: 5}
      responses:
        '201':
          description: The review was stored
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Review'}
        '422': {$ref: '#/components/responses/Error'}
components:
  responses:
    Error:
      description: The request failed
      content:
        application/json:
          schema:
            type: object
            required: [code, message]
            properties:
              code: {type: string, example: not_found}
              message: {type: string, example: There is no such thing.}
  schemas:
    ProductPage:
      type: object
      required: [items, total]
      properties:
        items:
          type: array
          minItems: 1
          items: {$ref: '#/components/schemas/Product'}
        total: {type: integer, example: 1}
    Product:
      type: object
      required: [id, title, unit_price, in_stock, description, sku, tags]
      properties:
        id: {type: integer, example: 7}
        title: {type: string, example: Green tea}
        unit_price: {type: number, example: 4.5}
        in_stock: {type: boolean, example: true}
        description: {type: string, example: Loose leaves}
        sku: {type: string, example: TEA-7}
        tags:
          type: array
          items: {type: string, example: organic}
    Review:
      type: object
      required: [id, text, rating]
      properties:
        id: {type: integer, example: 3}
        text: {type: string, example: Very good}
        rating: {type: integer, example: 5}
    Customer:
      type: object
      required: [id, name, email, phone, address]
      properties:
        id: {type: integer, example: 1}
        name: {type: string, example: Ada}
        email: {type: string, example: ada@example.com}
        phone: {type: string, example: 555-0100}
        address:
          type: object
          required: [city, zip_code]
          properties:
            city: {type: string, example: Leeds}
            zip_code: {type: string, example: LS1 4AP}
    NewOrder:
      type: object
      additionalProperties: false
      required: [customerId, product_id, quantity]
      properties:
        customerId: {type: integer}
        product_id: {type: integer}
        quantity: {type: integer, minimum: 1}
        note: {type: string}
    Order:
      type: object
      required: [id, status, total, created_at]
      properties:
        id: {type: integer, example: 42}
        status: {type: string, enum: [open, shipped, cancelled]}
        total: {type: number, example: 9}
        created_at: {type: string, format: date-time, example: '2026-03-01T09:30:00Z'}
