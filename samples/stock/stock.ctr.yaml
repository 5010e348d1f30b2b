contract_id: CTR-STOCK-V1
version: 1.0.0
service_name: stock-service
protocol: REST
base_path: /api
metadata: {description: Stock levels, owner: warehouse, consumers: [shop], traceability: {requirements: [REQ-7]}}
authentication: {type: bearer, scheme: JWT, token_location: header, header_name: Authorization}
endpoints:
  - operation_id: set_level
    method: PUT
    path: /levels/{sku}
    summary: Set a level
    parameters: [{name: sku, in: path, required: true, schema: {type: string}}]
    request_body: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Level'}}}}
    responses: {204: {description: Stored}}
    rate_limit: {requests: 100, window: 60s}
components: {schemas: {Level: {type: object, required: [count], properties: {count: {type: integer}}}}}
