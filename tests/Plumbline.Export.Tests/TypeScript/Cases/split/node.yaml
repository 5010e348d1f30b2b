type: object
required: [name]
properties:
  name: { type: string }
  children: { type: array, items: { $ref: 'node.yaml' } }
