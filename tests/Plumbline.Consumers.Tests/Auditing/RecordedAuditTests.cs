namespace Plumbline.Consumers.Tests;

public class RecordedAuditTests
{
    [Fact]
    public void Criteria_of_a_flow_are_classed() => Audited.Check(("team.arazzo.yaml", """
        arazzo: 1.0.1
        sourceDescriptions: [{name: team, url: ./elsewhere.yaml}]
        workflows:
          - workflowId: join
            steps:
              - stepId: create
                operationId: createUser
                requestBody: {payload: {name: Ada, email: $inputs.email}}
                successCriteria:
                  - condition: $statusCode == 201 && $response.body#/id != null
                  - condition: $response.body#/state == 'ACTIVE'
                  - condition: $response.body#/name == 'Ada' # expect: echoed-value
                  - condition: $response.body.email == $inputs.email # expect: echoed-value
                  - condition: $response.body#/role == 'member' # expect: assumed-default
                  - condition: $response.body#/state == 'new' # expect: forbidden-value
                  - condition: 11 < $response.body#/score # expect: forbidden-value
                  - condition: $response.body#/nick != null # expect: assumed-optional-field
                  - condition: $response.header.Location != null # expect: assumed-header
                  - {context: $response.body, type: jsonpath, condition: "$[?@.state == 'ACTIVE']"} # expect: forbidden-value
                  - {context: $response.body, type: jsonpath, condition: $.age} # expect: assumed-field
                  - condition: $response.body#/id = = 1 # expect: skipped-assertion
              - stepId: list
                operationId: listUsers
                successCriteria:
                  - {context: $statusCode, type: regex, condition: ^2}
                  - condition: $response.body#/0/name == 'Ada' # expect: list-order
                  - {context: $response.body, type: jsonpath, condition: "$[?@.name == 'Ada']"} # expect: echoed-value
                  - condition: $response.body.length > 100 # expect: forbidden-value
              - stepId: get
                operationId: getUser
                parameters: [{name: id, in: path, value: 7}]
                successCriteria:
                  - condition: $response.body#/id == '7' # expect: echoed-value
                  - condition: $response.body#/score == 2.5 # expect: exact-float
              - stepId: miss
                operationId: getUser
                successCriteria:
                  - condition: $statusCode == 404
                  - condition: $response.body#/detail == 'No such user' # expect: exact-error-text
              - stepId: gone
                operationId: getUser
                successCriteria:
                  - condition: $statusCode == 410 # expect: assumed-status
        """));

    [Fact]
    public void A_pacts_matchers_loosen_what_it_expects() => Audited.Check(("web.json", """
        { "consumer": { "name": "web" }, "provider": { "name": "team" }, "metadata": { "pactSpecification": { "version": "3.0.0" } },
          "interactions": [
            { "description": "exact", "request": { "method": "GET", "path": "/users/7" },
              "providerStates": [{ "name": "a user", "params": { "name": "Ada" } }],
              "response": {
                "status": 200,
                "headers": { "Content-Type": "application/json" },
                "body": {
                  "id": 7, // expect: echoed-value
                  "name": "Ada", // expect: echoed-value
                  "role": "owner", // expect: forbidden-value
                  "nick": "ada", // expect: assumed-optional-field
                  "score": 2.5, // expect: exact-float
                  "tags": ["a", "b"] } } }, // expect: list-order
            { "description": "matched", "request": { "method": "GET", "path": "/users" },
              "response": {
                "status": 200,
                "body": [{
                  "role": "owner",
                  "score": 2.5,
                  "id": "7", // expect: forbidden-value
                  "tags": ["a", "b"] }],
                "matchingRules": { "body": { "$": { "matchers": [{ "match": "type", "min": 1 }] } } } } },
            { "description": "refused", "request": { "method": "GET", "path": "/users/8" },
              "response": { "status": 404, "body": { "code": "missing",
                "detail": "No such user" } } }, // expect: exact-error-text
            { "description": "gone", "request": { "method": "GET", "path": "/users/9" },
              "response": { "status": 410 } } ] } // expect: assumed-status
        """));
}
