arazzo: 1.0.1
info:
  title: Limits and upkeep
  version: 1.0.0
  description: Shows the x-plumb- keys. Its tokens come from plumb.yaml.
sourceDescriptions:
  - { name: library, type: openapi, url: ../openapi.yaml }

workflows:
  - workflowId: serve-contract
    summary: The contract is served, though it does not list itself.
    x-plumb-tags: [smoke]
    steps:
      - stepId: fetch
        x-plumb-request: GET /openapi.yaml
        x-plumb-time-limit: 30s
        successCriteria: [{ condition: $statusCode == 200 }]

  - workflowId: enrol
    summary: Runs side by side do not compete for an email address.
    x-plumb-tags: [desk, smoke]
    x-plumb-unique: { email: email }
    steps:
      - stepId: join
        operationId: createMember
        requestBody:
          payload: { name: Fred Vincy, email: $inputs.email, pin: '0042' }
        successCriteria: [{ condition: $statusCode == 201 }]
        x-plumb-schema: { required: [avatar], not: { required: [pin] } }
        outputs: { id: '$response.body#/id' }
      - stepId: list
        operationId: listMembers
        successCriteria: [{ condition: $statusCode == 200 }]
        x-plumb-distinct: $[*].email
    x-plumb-cleanup:
      - stepId: leave
        operationId: deleteMember
        parameters: [{ name: memberId, in: path, value: $steps.join.outputs.id }]

  - workflowId: edge-cases
    summary: An empty cover is taken, and a review of 201 characters is not.
    x-plumb-tags: [catalogue]
    steps:
      - stepId: book
        operationId: createBook
        requestBody:
          payload: { title: Adam Bede }
        successCriteria: [{ condition: $statusCode == 201 }]
        outputs: { id: '$response.body#/id' }
      - stepId: empty-cover
        operationId: uploadCover
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          payload: { image: '' }
        successCriteria: [{ condition: $statusCode == 200 }]
        x-plumb-body: { kind: other, size: 0 }
      - stepId: long-review
        operationId: createReview
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
        requestBody:
          payload:
            rating: 3
            text: >-
              xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx
              xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx
        successCriteria: [{ condition: $statusCode == 400 }]
    x-plumb-cleanup:
      - stepId: remove
        operationId: deleteBook
        parameters: [{ name: bookId, in: path, value: $steps.book.outputs.id }]
