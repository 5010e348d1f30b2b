arazzo: 1.0.1
info:
  title: Catalogue new books
  version: 1.0.0
  description: Run it with --data flows/books.csv. Its tokens come from plumb.yaml.
sourceDescriptions:
  - { name: library, type: openapi, url: ../openapi.yaml }

workflows:
  - workflowId: catalogue-book
    x-plumb-tags: [catalogue]
    inputs:
      type: object
      properties:
        title: { type: string, default: Silas Marner }
        isbn: { type: string, default: '9780000000002' }
        year: { type: integer, default: 1861 }
        authors: { type: array, items: { type: string }, default: [George Eliot] }
        condition: { enum: [new, good, worn], default: new }
        lendable: { type: boolean, default: true }
    steps:
      - stepId: book
        operationId: createBook
        requestBody:
          payload: { title: $inputs.title, isbn: $inputs.isbn, year: $inputs.year, authors: $inputs.authors }
        successCriteria: [{ condition: $statusCode == 201 }]
        x-plumb-body: { title: $inputs.title, isbn: $inputs.isbn, year: $inputs.year, authors: $inputs.authors }
        x-plumb-diff: { ignore-extra-fields: true }
        outputs: { id: '$response.body#/id' }
      - stepId: copy
        operationId: createCopy
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          payload: { condition: $inputs.condition, lendable: $inputs.lendable }
        successCriteria: [{ condition: $statusCode == 201 }]
        x-plumb-body: { condition: $inputs.condition, lendable: $inputs.lendable }
        x-plumb-diff: { exclude: /id }
    x-plumb-cleanup:
      - stepId: remove
        operationId: deleteBook
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
