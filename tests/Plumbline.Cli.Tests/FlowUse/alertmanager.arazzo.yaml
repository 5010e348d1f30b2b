arazzo: 1.0.1
info:
  title: Alertmanager's silences and alerts
  version: 1.0.0
  description: Standard Arazzo only. A workflow whose name starts with "fails" must fail on Alertmanager 0.25.
sourceDescriptions:
  - { name: api, type: openapi, url: alertmanager.yaml }

workflows:
  - workflowId: add-silence
    inputs:
      type: object
      properties:
        alert: { type: string, default: Unheard }
    steps:
      - stepId: add
        operationId: postSilences
        requestBody:
          contentType: application/json
          payload:
            matchers: [{ name: alertname, value: $inputs.alert, isRegex: false }]
            startsAt: '2020-01-01T00:00:00Z'
            endsAt: '2999-01-01T00:00:00Z'
            createdBy: flows
            comment: 'Silences {$inputs.alert}'
        successCriteria:
          - condition: $statusCode == 200
          - { type: regex, context: '$response.body#/silenceID', condition: '^[0-9a-f-]{36}$' }
        outputs: { id: '$response.body#/silenceID' }
    outputs: { id: $steps.add.outputs.id }

  - workflowId: expire-silence
    steps:
      - stepId: silence
        workflowId: add-silence
        parameters: [{ name: alert, value: DiskFull }]
        outputs: { id: $outputs.id }
      - stepId: read
        operationId: getSilence
        parameters: [{ name: silenceID, in: path, value: $steps.silence.outputs.id }]
        successCriteria:
          - condition: $response.body#/status/state == 'active' && $response.body#/comment == 'Silences DiskFull'
      - stepId: expire
        operationPath: '{$sourceDescriptions.api.url}#/paths/~1silence~1{silenceID}/delete'
        parameters: [{ name: silenceID, in: path, value: $steps.silence.outputs.id }]
        successCriteria: [{ condition: $statusCode == 200 }]
      - stepId: expired
        operationId: getSilence
        parameters: [{ name: silenceID, in: path, value: $steps.silence.outputs.id }]
        successCriteria: [{ condition: "$response.body#/status/state == 'expired'" }]
        onFailure: [{ reference: $components.failureActions.wait }]

  - workflowId: suppress-alert
    steps:
      - stepId: silence
        workflowId: add-silence
        parameters: [{ name: alert, value: FanStopped }]
      - stepId: fire
        operationId: postAlerts
        requestBody:
          contentType: application/json
          payload: [{ labels: { alertname: FanStopped, rack: r1 } }]
        successCriteria: [{ condition: $statusCode == 200 }]
      - stepId: suppressed
        operationId: getAlerts
        parameters: [{ name: filter, in: query, value: 'alertname="FanStopped"' }]
        successCriteria:
          - condition: $response.body#/0/status/state == 'suppressed'
          - { type: jsonpath, context: $response.body, condition: "$..[?(@.rack == 'r1')]" }
        onFailure: [{ reference: $components.failureActions.wait }]

  - workflowId: unknown-silence
    steps:
      - stepId: read
        operationId: getSilence
        parameters: [{ name: silenceID, in: path, value: 00000000-0000-4000-8000-000000000000 }]
        successCriteria: [{ condition: $statusCode == 404 }]

  - workflowId: fails-on-a-criterion
    summary: The only receiver is called none.
    steps:
      - stepId: list
        operationId: getReceivers
        successCriteria: [{ condition: "$response.body#/0/name == 'pager'" }]

  - workflowId: fails-on-a-server-error
    summary: Deleting an unknown silence gives 500.
    steps:
      - stepId: delete
        operationId: deleteSilence
        parameters: [{ name: silenceID, in: path, value: 00000000-0000-4000-8000-000000000000 }]
        successCriteria: [{ condition: $statusCode < 500 }]

  - workflowId: fails-on-the-contract
    summary: The criterion holds, but the contract has no 422.
    steps:
      - stepId: add
        operationId: postSilences
        requestBody:
          contentType: application/json
          payload: { comment: Nothing else }
        successCriteria: [{ condition: $statusCode == 422 }]

components:
  failureActions:
    wait: { name: wait, type: retry, retryAfter: 0.2, retryLimit: 25 }
