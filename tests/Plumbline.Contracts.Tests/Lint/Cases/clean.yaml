# For each version, a document in which no rule of spectral:oas finds anything. The other files' cases are edits of these.
'2.0':
  swagger: '2.0'
  info: &info
    title: Pets
    version: 1.0.0
    description: All about pets
    contact: {name: Desk, url: 'https://pets.test', email: desk@pets.test}
    license: {name: MIT, url: 'https://pets.test/license'}
  host: pets.test
  schemes: [https]
  tags: &tags [{name: owners, description: Owners}, {name: pets, description: Pets}]
  paths:
    /pets/{id}:
      get:
        operationId: getPet
        description: One pet
        tags: [pets]
        parameters: [{name: id, in: path, required: true, type: string, description: Its id}]
        security: [{oauth: [read]}]
        responses: {'200': {description: The pet, schema: {$ref: '#/definitions/Pet'}}}
  definitions:
    Pet: &pet {type: object, required: [name], properties: {name: {type: string}}}
  securityDefinitions:
    key: &key {type: apiKey, name: key, in: header}
    oauth: {type: oauth2, flow: application, tokenUrl: 'https://pets.test/token', scopes: {read: Reading}}
'3.0': &oas3
  openapi: 3.0.3
  info: *info
  servers: [{url: 'https://pets.test'}]
  tags: *tags
  paths:
    /pets/{id}:
      get:
        operationId: getPet
        description: One pet
        tags: [pets]
        parameters: [{name: id, in: path, required: true, schema: {type: string}, description: Its id}]
        security: [{oauth: [read]}]
        responses: {'200': {description: The pet, content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}}
  components:
    schemas: {Pet: *pet}
    securitySchemes:
      key: *key
      oauth: {type: oauth2, flows: {clientCredentials: {tokenUrl: 'https://pets.test/token', scopes: {read: Reading}}}}
'3.1': {<<: *oas3, openapi: 3.1.0}
'3.2': {<<: *oas3, openapi: 3.2.0}
