# What changed since v1.yaml:
#   renamed     Product.unit_price, Product.in_stock, Order.created_at, Customer.address.zip_code, NewOrder.product_id
#               and the query parameter page_size are in camel case; Customer.name is fullName
#   loosened    Product.description may be null; Customer.phone may be absent
#   retyped     Order.total is an object
#   required    rating in POST /reviews; locale in GET /search
#   removed     Product.sku; GET /users/{userId}/wishlist; DELETE /orders/{orderId}
#   deprecated  GET /users/{userId}
#   added       GET /customers/{customerId}; POST /orders/{orderId}/cancellation; GET /categories
openapi: 3.0.3
info:
  title: Shop
  version: 2.0.0
servers:
  - url: https://shop.example.com/api
paths:
  /products:
    get:
      operationId: listProducts
      parameters:
        - {name: category, in: query, schema: {type: string, enum: [tea, coffee, cups]}}
        - {name: pageSize, in: query, schema: {type: integer, minimum: 1, maximum: 100}}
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
        - {name: locale, in: query, required: true, schema: {type: string}}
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
      deprecated: true
      description: Use GET /customers/{customerId} instead.
      x-sunset: '2030-06-30'
      responses:
        '200':
          description: The customer
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Customer'}
        '404': {$ref: '#/components/responses/Error'}
  /customers/{customerId}:
    parameters:
      - {name: customerId, in: path, required: true, schema: {type: integer}}
    get:
      operationId: getCustomer
      responses:
        '200':
          description: The customer
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Customer'}
        '404': {$ref: '#/components/responses/Error'}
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
  /orders/{orderId}/cancellation:
    parameters:
      - {name: orderId, in: path, required: true, schema: {type: integer}}
    post:
      operationId: cancelOrder
      responses:
        '200':
          description: The order was cancelled
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Order'}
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
              required: [productId, text, rating]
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
  /categories:
    get:
      operationId: listCategories
      responses:
        '200':
          description: The names of the categories
          content:
            application/json:
              schema:
                type: array
                items: {type: string, example: tea}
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
      required: [id, title, unitPrice, inStock, description, tags]
      properties:
        id: {type: integer, example: 7}
        title: {type: string, example: Green tea}
        unitPrice: {type: number, example: 4.5}
        inStock: {type: boolean, example: true}
        description: {type: string, nullable: true, example: Loose leaves}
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
      required: [id, fullName, email, address]
      properties:
        id: {type: integer, example: 1}
        fullName: {type: string, description: Renamed from `name`., example: Ada}
        email: {type: string, example: ada@example.com}
        phone: {type: string, example: 555-0100}
        address:
          type: object
          required: [city, zipCode]
          properties:
            city: {type: string, example: Leeds}
            zipCode: {type: string, example: LS1 4AP}
    NewOrder:
      type: object
      additionalProperties: false
      required: [customerId, productId, quantity]
      properties:
        customerId: {type: integer}
        productId: {type: integer}
        quantity: {type: integer, minimum: 1}
        note: {type: string}
    Order:
      type: object
      required: [id, status, total, createdAt]
      properties:
        id: {type: integer, example: 42}
        status: {type: string, enum: [open, shipped, cancelled]}
        total:
          type: object
          required: [amount, currency]
          properties:
            amount: {type: number, example: 9}
            currency: {type: string, example: EUR}
        createdAt: {type: string, format: date-time, example: '2026-03-01T09:30:00Z'}
