swagger: '2.0'
info: { title: Split, version: 1.0.0 }
paths:
  /nodes:
    post:
      operationId: addNode
      parameters: [{ $ref: '#/parameters/Node' }, { name: tags, in: query, type: array, items: { type: string } }]
      responses: { 200: { $ref: '#/responses/Tree' } }
parameters:
  Node: { name: node, in: body, required: true, schema: { $ref: 'node.yaml' } }
responses:
  Tree: { description: A tree., schema: { $ref: '#/definitions/Tree' } }
definitions:
  Tree: { type: object, required: [root], properties: { root: { $ref: 'node.yaml' }, note: { type: string, x-nullable: true } } }
