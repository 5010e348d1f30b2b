arazzo: 1.0.1
info:
  title: Lending library's key journeys
  version: 1.0.0
  description: Standard Arazzo only, so any runner can take it.
sourceDescriptions:
  - { name: library, type: openapi, url: ../openapi.yaml }
  - { name: oauth, type: openapi, url: ../oauth.yaml }

workflows:
  - workflowId: log-in
    summary: Gets the tokens that the other workflows send.
    inputs:
      type: object
      properties:
        clientSecret: { type: string, format: password, default: sample-client-secret }
        password: { type: string, format: password, default: sample-password }
    steps:
      - stepId: service
        operationId: $sourceDescriptions.oauth.issueToken
        requestBody:
          contentType: application/x-www-form-urlencoded
          payload: { grant_type: client_credentials, client_id: catalogue-sync, client_secret: $inputs.clientSecret }
        successCriteria: [{ condition: $statusCode == 200 }]
        outputs: { token: '$response.body#/access_token' }
      - stepId: staff
        operationId: $sourceDescriptions.oauth.issueToken
        requestBody:
          contentType: application/x-www-form-urlencoded
          payload: { grant_type: password, username: librarian, password: $inputs.password }
        successCriteria: [{ condition: $statusCode == 200 }]
        outputs: { token: '$response.body#/access_token' }
    outputs:
      serviceToken: $steps.service.outputs.token
      staffToken: $steps.staff.outputs.token

  - workflowId: add-book
    summary: Adds a book for another workflow.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asService }]
    steps:
      - stepId: add
        operationId: $sourceDescriptions.library.createBook
        requestBody:
          contentType: application/json
          payload: { title: Middlemarch, subtitle: A Study of Provincial Life, year: 1871, authors: [George Eliot] }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
    outputs: { id: $steps.add.outputs.id }

  - workflowId: correct-book
    summary: A book loses its subtitle, and its year must stay a number.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asService }]
    steps:
      - stepId: book
        workflowId: add-book
        outputs: { id: $outputs.id }
      - stepId: drop-subtitle
        operationId: $sourceDescriptions.library.changeBook
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          contentType: application/merge-patch+json
          payload: { subtitle: null }
        successCriteria: [{ condition: $statusCode == 200 }]
      - stepId: year-as-text
        operationId: $sourceDescriptions.library.changeBook
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          contentType: application/merge-patch+json
          payload: { year: '1872' }
        successCriteria: [{ condition: $statusCode == 400 }]
      - stepId: read
        operationId: $sourceDescriptions.library.getBook
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/year == 1871

  - workflowId: withdraw-copy
    summary: A worn copy is no longer lent.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asService }]
    steps:
      - stepId: book
        workflowId: add-book
        outputs: { id: $outputs.id }
      - stepId: unknown-condition
        operationId: $sourceDescriptions.library.createCopy
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          contentType: application/json
          payload: { condition: soaked }
        successCriteria: [{ condition: $statusCode == 400 }]
      - stepId: copy
        operationId: $sourceDescriptions.library.createCopy
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          contentType: application/json
          payload: { condition: good }
        successCriteria:
          - condition: $statusCode == 201
          - { type: regex, context: $response.header.Location, condition: '/copies/[0-9]+$' }
        outputs: { id: '$response.body#/id' }
      - stepId: withdraw
        operationId: $sourceDescriptions.library.changeCopy
        parameters:
          - { name: bookId, in: path, value: $steps.book.outputs.id }
          - { name: copyId, in: path, value: $steps.copy.outputs.id }
        requestBody:
          contentType: application/json
          payload: { condition: worn, lendable: false }
        successCriteria: [{ condition: $statusCode == 204 }]
      - stepId: read
        operationId: $sourceDescriptions.library.getCopy
        parameters:
          - { name: bookId, in: path, value: $steps.book.outputs.id }
          - { name: copyId, in: path, value: $steps.copy.outputs.id }
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/condition == 'worn' && $response.body#/lendable == false

  - workflowId: remove-book
    summary: Reviews go with their book.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asService }]
    steps:
      - stepId: book
        workflowId: add-book
        outputs: { id: $outputs.id }
      - stepId: review
        operationId: $sourceDescriptions.library.createReview
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          contentType: application/json
          payload: { rating: 5, text: Worth the length. }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: read
        operationId: $sourceDescriptions.library.getReview
        parameters:
          - { name: bookId, in: path, value: $steps.book.outputs.id }
          - { name: reviewId, in: path, value: $steps.review.outputs.id }
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/rating == 5
      - stepId: remove
        operationId: $sourceDescriptions.library.deleteBook
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        successCriteria: [{ condition: $statusCode == 204 }]
      - stepId: book-gone
        operationId: $sourceDescriptions.library.getBook
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        successCriteria: [{ condition: $statusCode == 404 }]
      - stepId: review-gone
        operationId: $sourceDescriptions.library.getReview
        parameters:
          - { name: bookId, in: path, value: $steps.book.outputs.id }
          - { name: reviewId, in: path, value: $steps.review.outputs.id }
        successCriteria: [{ condition: $statusCode == 404 }]

  - workflowId: classify
    summary: A new tree of subjects can be read.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asService }]
    steps:
      - stepId: create
        operationId: $sourceDescriptions.library.createClassification
        requestBody:
          contentType: application/json
          payload: { root: { name: Fiction, children: [{ name: Novels }] } }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: read
        operationId: $sourceDescriptions.library.getClassification
        parameters: [{ name: classificationId, in: path, value: $steps.create.outputs.id }]
        successCriteria:
          - condition: $statusCode == 200
          - { type: jsonpath, context: $response.body, condition: "$..children[?(@.name == 'Novels')]" }

  - workflowId: membership
    summary: A member joins, changes phone and leaves.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asStaff }]
    steps:
      - stepId: join
        operationId: $sourceDescriptions.library.createMember
        requestBody:
          contentType: application/json
          payload: { name: Mary Garth, email: member@example.com, phone: '5550100', pin: '1871' }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: join-again
        operationId: $sourceDescriptions.library.createMember
        requestBody:
          contentType: application/json
          payload: { name: Mary Garth, email: member@example.com, phone: '5550100', pin: '1871' }
        successCriteria: [{ condition: $statusCode == 409 }]
      - stepId: no-pin
        operationId: $sourceDescriptions.library.replaceMember
        parameters: [{ name: memberId, in: path, value: $steps.join.outputs.id }]
        requestBody:
          contentType: application/json
          payload: { name: Mary Garth, email: member@example.com }
        successCriteria: [{ condition: $statusCode == 400 }]
      - stepId: change-phone
        operationId: $sourceDescriptions.library.replaceMember
        parameters: [{ name: memberId, in: path, value: $steps.join.outputs.id }]
        requestBody:
          contentType: application/json
          payload: { name: Mary Garth, email: member@example.com, phone: '5550100', pin: '1871' }
          replacements: [{ target: /phone, value: '5550199' }]
        successCriteria: [{ condition: $statusCode == 204 }]
      - stepId: read
        operationId: $sourceDescriptions.library.getMember
        parameters: [{ name: memberId, in: path, value: $steps.join.outputs.id }]
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/phone == '5550199'
      - stepId: leave
        operationId: $sourceDescriptions.library.deleteMember
        parameters: [{ name: memberId, in: path, value: $steps.join.outputs.id }]
        successCriteria: [{ condition: $statusCode == 204 }]
      - stepId: gone
        operationId: $sourceDescriptions.library.getMember
        parameters: [{ name: memberId, in: path, value: $steps.join.outputs.id }]
        successCriteria: [{ condition: $statusCode == 404 }]

  - workflowId: borrow
    summary: A member borrows a book and returns it, once.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asStaff }]
    steps:
      - stepId: book
        workflowId: add-book
        outputs: { id: $outputs.id }
      - stepId: join
        operationId: $sourceDescriptions.library.createMember
        requestBody:
          contentType: application/json
          payload: { name: Mary Garth, email: borrower@example.com, phone: '5550100', pin: '1871' }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: unknown-field
        operationId: $sourceDescriptions.library.createLoan
        requestBody:
          contentType: application/json
          payload: { bookId: $steps.book.outputs.id, memberId: $steps.join.outputs.id, days: 90 }
        successCriteria: [{ condition: $statusCode == 400 }]
      - stepId: lend
        operationId: $sourceDescriptions.library.createLoan
        requestBody:
          contentType: application/json
          payload: { bookId: $steps.book.outputs.id, memberId: $steps.join.outputs.id }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: return
        operationId: $sourceDescriptions.library.returnLoan
        parameters: [{ name: loanId, in: path, value: $steps.lend.outputs.id }]
        successCriteria: [{ condition: $statusCode == 200 }]
      - stepId: read
        operationId: $sourceDescriptions.library.getLoan
        parameters: [{ name: loanId, in: path, value: $steps.lend.outputs.id }]
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/status == 'returned'
      - stepId: return-again
        operationId: $sourceDescriptions.library.returnLoan
        parameters: [{ name: loanId, in: path, value: $steps.lend.outputs.id }]
        successCriteria: [{ condition: $statusCode == 409 }]
      - stepId: leave
        operationId: $sourceDescriptions.library.deleteMember
        parameters: [{ name: memberId, in: path, value: $steps.join.outputs.id }]
        successCriteria: [{ condition: $statusCode == 204 }]

  - workflowId: pay-fine
    summary: A payment has a receipt.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asStaff }]
    steps:
      - stepId: pay
        operationId: $sourceDescriptions.library.createPayment
        parameters: [{ name: X-Desk, in: header, value: 3 }]
        requestBody:
          contentType: application/json
          payload: { method: cash, amount: 2.5 }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: receipt
        operationId: $sourceDescriptions.library.getPayment
        parameters: [{ name: paymentId, in: path, value: $steps.pay.outputs.id }]
        successCriteria:
          - condition: $statusCode == 200
          - condition: $response.body#/cents == 250

  - workflowId: reading-list
    summary: A private list is made, read and deleted.
    dependsOn: [log-in]
    parameters: [{ reference: $components.parameters.asStaff }]
    steps:
      - stepId: create
        operationId: $sourceDescriptions.library.createReadingList
        requestBody:
          contentType: application/json
          payload: { name: Winter, titles: [Middlemarch, Emma] }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: read
        operationId: $sourceDescriptions.library.getReadingList
        parameters: [{ name: listId, in: path, value: $steps.create.outputs.id }]
        successCriteria: [{ condition: $statusCode == 200 }]
      - stepId: delete
        operationId: $sourceDescriptions.library.deleteReadingList
        parameters: [{ name: listId, in: path, value: $steps.create.outputs.id }]
        successCriteria: [{ condition: $statusCode == 204 }]
      - stepId: delete-again
        operationId: $sourceDescriptions.library.deleteReadingList
        parameters: [{ name: listId, in: path, value: $steps.create.outputs.id }]
        successCriteria: [{ condition: $statusCode == 404 }]

components:
  parameters:
    asService: { name: Authorization, in: header, value: 'Bearer {$workflows.log-in.outputs.serviceToken}' }
    asStaff: { name: Authorization, in: header, value: 'Bearer {$workflows.log-in.outputs.staffToken}' }
