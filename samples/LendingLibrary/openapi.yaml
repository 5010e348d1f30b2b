openapi: 3.1.0
info:
  title: Lending library
  version: 1.0.0
  description: The catalogue, members and loans of a small library. Errors are RFC 9457 problems.
servers:
  - url: http://127.0.0.1:5080
tags:
  - { name: catalogue, description: Books and what belongs to them. }
  - { name: desk, description: What staff do for members. }
  - { name: public, description: Open to anyone. }

paths:
  /books:
    get:
      operationId: listBooks
      tags: [catalogue]
      security: [{ service: ['catalogue:read'] }]
      parameters:
        - { name: limit, in: query, description: Zero gives only the total., schema: { type: integer, minimum: 0, maximum: 100, default: 20 } }
        - { name: offset, in: query, schema: { type: integer, format: int32, minimum: 0, maximum: 2147483647, default: 0 } }
        - { name: year, in: query, schema: { $ref: '#/components/schemas/Year' } }
      responses:
        '200':
          description: A page of books, by first author.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/BookPage' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
    post:
      operationId: createBook
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Book' }
            example: { title: Middlemarch, isbn: '9780141439549', year: 1871, authors: [George Eliot] }
      responses:
        '201':
          description: The new book.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/StoredBook' }
          links:
            read: { operationId: getBook, parameters: { bookId: '$response.body#/id' } }
            addCopy: { operationId: createCopy, parameters: { bookId: '$response.body#/id' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /books/{bookId}:
    parameters: [{ $ref: '#/components/parameters/BookId' }]
    get:
      operationId: getBook
      tags: [catalogue]
      security: [{ service: ['catalogue:read'] }]
      responses:
        '200':
          description: The book.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/StoredBook' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
    patch:
      operationId: changeBook
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          application/merge-patch+json:
            schema: { $ref: '#/components/schemas/BookChange' }
      responses:
        '200':
          description: The changed book.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/StoredBook' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
    delete:
      operationId: deleteBook
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      responses:
        '204': { description: 'The book is gone, with its copies and reviews.' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
  /books/{bookId}/cover:
    parameters: [{ $ref: '#/components/parameters/BookId' }]
    post:
      operationId: uploadCover
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [image]
              properties:
                image: { type: string, format: binary, contentMediaType: application/octet-stream }
                caption: { type: string, maxLength: 80 }
      responses:
        '200':
          description: What was uploaded.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Cover' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /books/{bookId}/copies:
    parameters: [{ $ref: '#/components/parameters/BookId' }]
    post:
      operationId: createCopy
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Copy' }
      responses:
        '201':
          description: The new copy.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Copy' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /books/{bookId}/copies/{copyId}:
    parameters:
      - { $ref: '#/components/parameters/BookId' }
      - { name: copyId, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
    get:
      operationId: getCopy
      tags: [catalogue]
      security: [{ service: ['catalogue:read'] }]
      responses:
        '200':
          description: The copy.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Copy' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
    patch:
      operationId: changeCopy
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/CopyChange' }
      responses:
        '204': { description: Changed. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /books/{bookId}/reviews:
    parameters: [{ $ref: '#/components/parameters/BookId' }]
    post:
      operationId: createReview
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NewReview' }
      responses:
        '201':
          description: The new review.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Review' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /books/{bookId}/reviews/{reviewId}:
    parameters:
      - { $ref: '#/components/parameters/BookId' }
      - { name: reviewId, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
    get:
      operationId: getReview
      tags: [catalogue]
      security: [{ service: ['catalogue:read'] }]
      responses:
        '200':
          description: The review.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Review' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
  /classifications:
    post:
      operationId: createClassification
      description: JSON nested more than 512 levels deep is refused.
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Classification' }
      responses:
        '201':
          description: The new tree of subjects.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Classification' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /classifications/{classificationId}:
    get:
      operationId: getClassification
      tags: [catalogue]
      security: [{ service: ['catalogue:read'] }]
      parameters:
        - { name: classificationId, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
      responses:
        '200':
          description: The tree of subjects.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Classification' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
  /imports:
    post:
      operationId: importBooks
      tags: [catalogue]
      security: [{ service: ['catalogue:import'] }]
      requestBody:
        required: true
        content:
          text/csv:
            schema:
              type: array
              minItems: 1
              maxItems: 50
              items:
                type: object
                required: [title, copies]
                properties:
                  title: { $ref: '#/components/schemas/Title' }
                  copies: { type: integer, minimum: 0, maximum: 5 }
                  year: { $ref: '#/components/schemas/Year' }
      responses:
        '200':
          description: Every row is now a book.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ImportResult' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /exports/catalogue:
    get:
      operationId: exportCatalogue
      tags: [catalogue]
      security: [{ service: ['catalogue:read'] }]
      parameters:
        - { name: filename, in: query, schema: { type: string, minLength: 1, maxLength: 40 } }
        - { name: total, in: query, description: Adds a last line with the number of books., schema: { type: boolean, default: false } }
      responses:
        '200':
          description: The 200 newest books.
          headers:
            Content-Disposition: { required: true, schema: { type: string } }
          content:
            text/csv:
              schema: { type: string }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
  /labels:
    post:
      operationId: layOutLabel
      tags: [catalogue]
      security: [{ service: ['catalogue:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/LabelRequest' }
      responses:
        '200':
          description: What to send to the printer.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Label' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }

  /members:
    get:
      operationId: listMembers
      tags: [desk]
      security: [{ staff: ['desk:read'] }]
      parameters:
        - { name: page, in: query, schema: { type: integer, format: int32, minimum: 1, maximum: 2147483647, default: 1 } }
      responses:
        '200':
          description: Up to 50 members.
          headers:
            X-Total-Count: { required: true, schema: { type: integer, minimum: 0 } }
          content:
            application/json:
              schema: { type: array, maxItems: 50, items: { $ref: '#/components/schemas/Member' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
    post:
      operationId: createMember
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Member' }
            example: { name: Dorothea Brooke, email: dorothea@example.com, pin: '1871' }
      responses:
        '201':
          description: The new member.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Member' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /members/{memberId}:
    parameters:
      - { name: memberId, in: path, required: true, schema: { type: string, format: uuid } }
    get:
      operationId: getMember
      tags: [desk]
      security: [{ staff: ['desk:read'] }]
      responses:
        '200':
          description: The member.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Member' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
    put:
      operationId: replaceMember
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Member' }
      responses:
        '204': { description: Replaced. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
    delete:
      operationId: deleteMember
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      responses:
        '204': { description: The member has left. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
  /loans:
    get:
      operationId: listLoans
      tags: [desk]
      security: [{ staff: ['desk:read'] }]
      parameters:
        - { name: status, in: query, schema: { type: string, enum: [open, returned, overdue, lost] } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100, default: 20 } }
      responses:
        '200':
          description: The oldest loans that match.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Loan' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
    post:
      operationId: createLoan
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NewLoan' }
      responses:
        '201':
          description: The new loan.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Loan' }
          links:
            return: { operationId: returnLoan, parameters: { loanId: '$response.body#/id' } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /loans/{loanId}:
    parameters: [{ $ref: '#/components/parameters/LoanId' }]
    get:
      operationId: getLoan
      tags: [desk]
      security: [{ staff: ['desk:read'] }]
      responses:
        '200':
          description: The loan.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Loan' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
  /loans/{loanId}/return:
    parameters: [{ $ref: '#/components/parameters/LoanId' }]
    post:
      operationId: returnLoan
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      responses:
        '200':
          description: The closed loan.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Loan' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
  /reports/loans:
    get:
      operationId: reportLoans
      tags: [desk]
      security: [{ staff: ['desk:read'] }]
      parameters:
        - { name: from, in: query, required: true, schema: { type: string, format: date } }
        - { name: to, in: query, required: true, description: The day after the last., schema: { type: string, format: date } }
      responses:
        '200':
          description: The loans made in the period. One that ends before it starts has none.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/LoanReport' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
  /payments:
    post:
      operationId: createPayment
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      parameters:
        - { name: X-Desk, in: header, required: true, description: The desk that takes the money., schema: { type: integer, minimum: 1, maximum: 20 } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NewPayment' }
      responses:
        '201':
          description: The receipt.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Payment' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /payments/{paymentId}:
    get:
      operationId: getPayment
      tags: [desk]
      security: [{ staff: ['desk:read'] }]
      parameters:
        - { name: paymentId, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
      responses:
        '200':
          description: The receipt.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Payment' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
  /reading-lists:
    post:
      operationId: createReadingList
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NewReadingList' }
      responses:
        '201':
          description: The new list.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ReadingList' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /reading-lists/{listId}:
    parameters:
      - { name: listId, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
    get:
      operationId: getReadingList
      tags: [desk]
      security: [{ staff: ['desk:read'] }]
      responses:
        '200':
          description: The list.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ReadingList' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
    delete:
      operationId: deleteReadingList
      tags: [desk]
      security: [{ staff: ['desk:write'] }]
      responses:
        '204': { description: The list is gone. }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }

  /search:
    get:
      operationId: searchBooks
      tags: [public]
      parameters:
        - { name: q, in: query, required: true, schema: { type: string, minLength: 1, maxLength: 60 }, example: march }
        - { name: field, in: query, schema: { type: string, enum: [title, author, isbn], default: title } }
        - { name: fuzzy, in: query, description: Ignores letter case., schema: { type: boolean, default: false } }
      responses:
        '200':
          description: The first 20 books that contain the text.
          content:
            application/json:
              schema: { type: array, maxItems: 20, items: { $ref: '#/components/schemas/StoredBook' } }
        '400': { $ref: '#/components/responses/BadRequest' }
  /terms:
    get:
      operationId: getTerms
      tags: [public]
      parameters:
        - { name: start, in: query, description: The first day of a loan; today by default., schema: { type: string, format: date } }
        - { name: born, in: query, schema: { type: string, format: date } }
      responses:
        '200':
          description: When a loan would be due, and when the adult rate starts.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Terms' }
        '400': { $ref: '#/components/responses/BadRequest' }
  /subscriptions:
    post:
      operationId: subscribe
      tags: [public]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [email]
              properties:
                email: { $ref: '#/components/schemas/Email' }
                name: { type: string, minLength: 1, maxLength: 80 }
                frequency: { type: string, enum: [weekly, monthly], default: monthly }
      responses:
        '202':
          description: The subscription awaits confirmation.
          content:
            application/json:
              schema: { type: object, required: [message], properties: { message: { type: string } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '415': { $ref: '#/components/responses/UnsupportedMediaType' }
  /opening-hours:
    get:
      operationId: getOpeningHours
      tags: [public]
      responses:
        '200':
          description: The same on every day.
          content:
            application/json:
              schema: { type: object, required: [opens, closes], properties: { opens: { type: string }, closes: { type: string } } }

components:
  securitySchemes:
    service:
      type: oauth2
      flows:
        clientCredentials:
          tokenUrl: /oauth/token
          scopes:
            'catalogue:read': Read the catalogue
            'catalogue:write': Change the catalogue
            'catalogue:import': Import books in bulk
    staff:
      type: oauth2
      flows:
        password:
          tokenUrl: /oauth/token
          scopes:
            'desk:read': Read members, loans and payments
            'desk:write': Change them

  parameters:
    BookId: { name: bookId, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
    LoanId: { name: loanId, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }

  headers:
    Location: { required: true, schema: { type: string, format: uri-reference } }

  responses:
    BadRequest:
      description: The request breaks this contract.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Unauthorized:
      description: The token is missing, unknown or expired.
      headers:
        WWW-Authenticate: { required: true, schema: { type: string } }
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Forbidden:
      description: The token lacks the scope.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    NotFound:
      description: Something that the request names does not exist.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    Conflict:
      description: The email is taken, or the book is already back.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
    UnsupportedMediaType:
      description: The body has another media type.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }

  schemas:
    Id: { type: integer, format: int64, minimum: 1, maximum: 9223372036854775807 }
    AssignedId: { type: integer, format: int64, minimum: 1, maximum: 9223372036854775807, readOnly: true }
    Title: { type: string, minLength: 1, maxLength: 120 }
    Year: { type: integer, minimum: 1450, maximum: 2100 }
    Email: { type: string, format: email, maxLength: 254 }
    Condition: { type: string, enum: [new, good, worn] }
    Amount: { type: number, minimum: 1, maximum: 1000000000 }
    Problem:
      type: object
      required: [title, status]
      properties:
        type: { type: string, format: uri-reference }
        title: { type: string }
        status: { type: integer, minimum: 400, maximum: 599 }
        detail: { type: string }
    Book:
      type: object
      required: [id, title]
      properties:
        id: { $ref: '#/components/schemas/AssignedId' }
        title: { $ref: '#/components/schemas/Title' }
        subtitle: { type: [string, 'null'], maxLength: 120 }
        isbn: { type: string, pattern: '^[0-9]{13}$' }
        year: { $ref: '#/components/schemas/Year' }
        authors: { type: array, maxItems: 10, items: { type: string, minLength: 1, maxLength: 80 } }
    StoredBook:
      allOf:
        - { $ref: '#/components/schemas/Book' }
        - properties:
            cover: { $ref: '#/components/schemas/Cover' }
    BookChange:
      type: object
      properties:
        title: { $ref: '#/components/schemas/Title' }
        subtitle: { type: [string, 'null'], maxLength: 120 }
        year: { $ref: '#/components/schemas/Year' }
    BookPage:
      type: object
      required: [items, total, pages]
      properties:
        items: { type: array, maxItems: 100, items: { $ref: '#/components/schemas/StoredBook' } }
        total: { type: integer, minimum: 0 }
        pages: { type: integer, minimum: 0 }
    Cover:
      type: object
      required: [kind, size]
      properties:
        kind: { type: string, enum: [png, jpeg, other] }
        size: { type: integer, minimum: 0 }
        caption: { type: string, maxLength: 80 }
    Copy:
      type: object
      required: [id, condition]
      properties:
        id: { $ref: '#/components/schemas/AssignedId' }
        condition: { $ref: '#/components/schemas/Condition' }
        lendable: { type: boolean, default: true }
    CopyChange:
      type: object
      properties:
        condition: { $ref: '#/components/schemas/Condition' }
        lendable: { type: boolean }
    NewReview:
      type: object
      required: [rating]
      properties:
        rating: { type: integer, minimum: 1, maximum: 5 }
        text: { type: string, maxLength: 200 }
    Review:
      type: object
      required: [id, rating, verdict]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        rating: { type: integer, minimum: 1, maximum: 5 }
        text: { type: string }
        verdict: { type: string }
    Subject:
      type: object
      required: [name, heading]
      properties:
        name: { type: string, minLength: 1, maxLength: 40 }
        heading: { type: string, enum: [class, division, section, topic], readOnly: true }
        children: { type: array, maxItems: 20, items: { $ref: '#/components/schemas/Subject' } }
    Classification:
      type: object
      required: [id, root]
      properties:
        id: { $ref: '#/components/schemas/AssignedId' }
        root: { $ref: '#/components/schemas/Subject' }
    ImportResult:
      type: object
      required: [imported, widest]
      properties:
        imported: { type: integer, minimum: 1 }
        widest: { type: integer, description: The width that a preview needs for a column. }
    LabelRequest:
      type: object
      required: [text]
      properties:
        text: { type: string, minLength: 1, maxLength: 40 }
        template: { type: string, minLength: 1, maxLength: 30, default: plain }
    Label:
      type: object
      required: [line, file]
      properties:
        line: { type: string }
        file: { type: string }
    Member:
      type: object
      required: [id, name, email, pin]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        name: { type: string, minLength: 1, maxLength: 80 }
        email: { $ref: '#/components/schemas/Email', description: No two members have the same. }
        phone: { type: string, pattern: '^\+?[0-9]{5,15}$' }
        pin: { type: string, pattern: '^[0-9]{4,8}$', writeOnly: true }
        avatar: { type: string, readOnly: true }
    NewLoan:
      type: object
      required: [bookId, memberId]
      additionalProperties: false
      properties:
        bookId: { $ref: '#/components/schemas/Id' }
        memberId: { type: string, format: uuid }
    Loan:
      type: object
      required: [id, bookId, memberId, status, lentOn, dueOn]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        bookId: { $ref: '#/components/schemas/Id' }
        memberId: { type: string, format: uuid }
        status: { type: string, enum: [open, returned] }
        lentOn: { type: string, format: date }
        dueOn: { type: string, format: date }
    LoanReport:
      type: object
      required: [loans, perDay]
      properties:
        loans: { type: integer, minimum: 0 }
        perDay: { type: number, minimum: 0 }
    NewPayment:
      oneOf:
        - { $ref: '#/components/schemas/CashPayment' }
        - { $ref: '#/components/schemas/CardPayment' }
        - { $ref: '#/components/schemas/VoucherPayment' }
      discriminator:
        propertyName: method
        mapping:
          cash: '#/components/schemas/CashPayment'
          card: '#/components/schemas/CardPayment'
          voucher: '#/components/schemas/VoucherPayment'
    CashPayment:
      type: object
      required: [method, amount]
      properties:
        method: { const: cash }
        amount: { $ref: '#/components/schemas/Amount' }
    CardPayment:
      type: object
      required: [method, amount, lastDigits]
      properties:
        method: { const: card }
        amount: { $ref: '#/components/schemas/Amount' }
        lastDigits: { type: string, pattern: '^[0-9]{4}$' }
    VoucherPayment:
      type: object
      required: [method, amount, code]
      properties:
        method: { const: voucher }
        amount: { $ref: '#/components/schemas/Amount' }
        code: { type: string, minLength: 4, maxLength: 12 }
    Payment:
      type: object
      required: [id, method, amount, cents, account, desk]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        method: { type: string, enum: [cash, card, voucher] }
        amount: { $ref: '#/components/schemas/Amount' }
        cents: { type: integer, format: int64 }
        account: { type: string }
        desk: { type: integer, minimum: 1, maximum: 20 }
    NewReadingList:
      type: object
      required: [name]
      properties:
        name: { type: string, minLength: 1, maxLength: 60 }
        titles: { type: array, maxItems: 20, items: { $ref: '#/components/schemas/Title' } }
        tags: { type: array, maxItems: 5, items: { type: string, minLength: 1, maxLength: 20 } }
        shared: { type: boolean, default: false }
    ReadingList:
      type: object
      required: [id, name, titles, tags, shared]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        name: { type: string }
        titles: { type: array, items: { type: string } }
        tags: { type: array, items: { type: string } }
        shared: { type: boolean }
        distinctTitles: { type: integer, minimum: 0 }
    Terms:
      type: object
      required: [dueOn]
      properties:
        dueOn: { type: string, format: date }
        adultOn: { type: string, format: date }
