contract_id: CTR-STOCK-V1
version: 1.0.0
service_name: stock-service
protocol: REST
base_path: /api
endpoints:
  - operation_id: set_level
    method: PUT
    path: /levels/{sku}
    parameters: [{ name: sku, in: path, required: true, schema: { type: string } }]
    request_body: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Level' } } } }
    responses: { 204: { description: Stored } }
components: { schemas: { Level: { type: object, required: [count], properties: { count: { type: integer } } } } }
