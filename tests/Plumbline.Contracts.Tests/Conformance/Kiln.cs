namespace Plumbline.Contracts.Tests;

/// <summary>The contract that the conformance tests share.</summary>
internal static class Kiln
{
    public static Contract Contract { get; } = Contract.Parse("""
        openapi: 3.2.0
        servers: [url: 'https://kiln.test/v1']
        paths:
          /pots:
            get:
              operationId: listPots
              parameters:
                - {name: limit, in: query, schema: {type: integer, maximum: 50}}
                - {name: flag, in: query, allowEmptyValue: true, schema: {type: boolean}}
              responses:
                200:
                  headers: {X-Total: {required: true, schema: {type: integer}}}
                  content:
                    application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Pot'}}}
                    application/jsonl: {itemSchema: {$ref: '#/components/schemas/Pot'}}
            post:
              requestBody:
                required: true
                content:
                  application/json: {schema: {$ref: '#/components/schemas/Pot'}}
                  application/xml: {schema: {$ref: '#/components/schemas/Pot'}}
                  application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/Pot'}}
                  multipart/form-data: {schema: {$ref: '#/components/schemas/Pot'}}
              responses: {201: {}}
          /pots/{id}:
            get:
              parameters: [{name: id, in: path, schema: {type: integer}}]
              responses:
                200: {content: {application/json: {schema: {$ref: '#/components/schemas/Pot'}}}}
                4XX: {content: {application/problem+json: {schema: {required: [title]}}}}
          /vault:
            get:
              security: [{key: []}, {bearer: []}]
              parameters:
                - {name: k, in: query, required: true, schema: {type: integer}}
                - {name: visit, in: cookie, schema: {type: integer}}
                - {name: X-Pin-Token, in: header, content: {application/json: {}}}
                - {name: X-Room, in: header, required: true}
                - {name: filter, in: query, schema: {additionalProperties: {type: boolean}}}
              responses: {default: {headers: {Set-Cookie: {schema: {type: string, pattern: '^visit=\d+$'}}}}}
          /events:
            get:
              responses: {200: {content: {text/event-stream: {itemSchema: {properties: {event: {const: hot}}}}}}}
        components:
          securitySchemes: {key: {type: apiKey, in: query, name: k}, bearer: {type: http, scheme: bearer}}
          schemas:
            Pot: {type: object, required: [id, cone], properties: {id: {type: integer, readOnly: true}, cone: {type: integer}}}
        """);

    public static string[] Lines(this Report report) => [.. report.Findings.Select(finding => $"{finding.Rule} | {finding.Part} | {finding.Pointer}".TrimEnd(' ', '|'))];
}
