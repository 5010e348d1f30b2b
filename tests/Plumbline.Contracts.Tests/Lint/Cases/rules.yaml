# Each case edits a document of clean.yaml. With "fires", the rule reports once, at "at"; with "quiet", it reports nothing.
# An edit is a pointer and the value to put there, or REMOVE. GET, PATH, ID, BODY and PET stand for that document's places.
- {rule: contact-properties, in: '3.0', fires: {/info/contact/email: REMOVE}, at: /info/contact, quiet: {/info/contact: REMOVE}}
- {rule: info-contact, in: '2.0', fires: {/info/contact: REMOVE}, at: /info, quiet: {/info/contact: {}}}
- {rule: info-description, in: '3.0', fires: {/info/description: ''}, at: /info/description, quiet: {/info/description: x}}
- {rule: info-license, in: '3.1', fires: {/info/license: REMOVE}, at: /info, quiet: {/info/license/url: REMOVE}}
- {rule: license-url, in: '3.1', fires: {/info/license/url: REMOVE}, at: /info/license, quiet: {/info/license: {name: MIT, identifier: MIT}}}
- {rule: no-eval-in-markdown, in: '3.0', fires: {PET/title: 'a eval(x)'}, at: PET/title, quiet: {PET/title: retrieval(s)}}
- {rule: no-script-tags-in-markdown, in: '3.0', fires: {/info/description: '<script>'}, at: /info/description, quiet: {PET/example: {name: a, title: '<script>'}}}
- {rule: no-script-tags-in-markdown, in: '2.0', fires: {GET/description: '<b><SCRIPT src=x>'}, at: GET/description, quiet: {GET/description: 'a script < b'}}

- {rule: openapi-tags, in: '3.0', fires: {/tags: []}, at: /tags, quiet: {/tags: [{name: a}]}}
- {rule: openapi-tags-alphabetical, in: '3.0', fires: {/tags/0/name: zoo}, at: /tags, quiet: {/tags: [{name: a b}, {name: ab}, {name: B}, {name: c}]}}
- {rule: openapi-tags-uniqueness, in: '3.0', fires: {/tags/0/name: pets}, at: /tags/1/name, quiet: {/tags/0/name: Pets}}
- {rule: tag-description, in: '2.0', fires: {/tags/0/description: REMOVE}, at: /tags/0, quiet: {/tags: REMOVE}}
- {rule: operation-tags, in: '3.0', fires: {GET/tags: []}, at: GET/tags, quiet: {GET/tags: [other]}}
- {rule: operation-singular-tag, in: '3.0', fires: {GET/tags: [pets, owners]}, at: GET/tags, quiet: {GET/tags: REMOVE}}
- {rule: operation-tag-defined, in: '3.0', fires: {GET/tags: [pets, pet]}, at: GET/tags/1, quiet: {GET/tags: [owners]}}

- {rule: operation-description, in: '3.0', fires: {GET/description: REMOVE}, at: GET, quiet: {/paths/x-draft: {get: {}}}}
- {rule: operation-description, in: '3.2', fires: {PATH/additionalOperations: {COPY: {}}}, at: PATH/additionalOperations/COPY, quiet: {PATH/query: {description: a}}}
- {rule: operation-operationId, in: '2.0', fires: {GET/operationId: REMOVE}, at: GET, quiet: {PATH/x-get: {}}}
- {rule: operation-operationId-unique, in: '3.1', fires: {PATH/put: {operationId: getPet}}, at: PATH/put/operationId, quiet: {PATH/put: {operationId: getpet}}}
- rule: operation-operationId-unique
  in: '3.1'
  fires: {/webhooks: {born: {post: {operationId: getPet}}}}
  at: /webhooks/born/post/operationId
  quiet: {GET/callbacks: {a: {$ref: '#/components/callbacks/C'}, b: {$ref: '#/components/callbacks/C'}}, /components/callbacks: {C: {'{$url}': {post: {operationId: tell}}}}}
- {rule: operation-operationId-valid-in-url, in: '3.0', fires: {GET/operationId: get pet}, at: GET/operationId, quiet: {GET/operationId: 'pets/get-one:v1'}}
- {rule: operation-success-response, in: '3.0', fires: {GET/responses: {default: {description: a}}}, at: GET/responses, quiet: {GET/responses: {3XX: {description: a}}}}
- rule: oas3-callbacks-in-callbacks
  in: '3.1'
  fires: {GET/callbacks: {a: {url: {post: {callbacks: {}}}}}}
  at: GET/callbacks/a/url/post/callbacks
  quiet: {GET/callbacks: {a: {url: {post: {}}}}}
- {rule: oas3_1-callbacks-in-webhook, in: '3.1', fires: {/webhooks: {a: {post: {callbacks: {}}}}}, at: /webhooks/a/post/callbacks, quiet: {GET/callbacks: {}}}
- {rule: oas3_1-servers-in-webhook, in: '3.2', fires: {/webhooks: {a: {post: {servers: []}}}}, at: /webhooks/a/post/servers, quiet: {/webhooks: {servers: {post: {}}}}}
- {rule: oas3_1-servers-in-webhook, in: '3.1', fires: {/webhooks: {a: {servers: [], post: {}}}}, at: /webhooks/a/servers, quiet: {PATH/servers: []}}

- rule: operation-parameters
  in: '3.0'
  fires: {GET/parameters: [{name: a, in: query, schema: {}}, {name: a, in: query, schema: {type: string}}]}
  at: GET/parameters/1
  quiet: {GET/parameters: [{name: a, in: query, schema: {}}, {name: a, in: header, schema: {}}, {name: A, in: query, schema: {}}]}
- rule: operation-parameters
  in: '3.0'
  fires: {PATH/parameters: [{name: X-A, in: header, schema: {}}, {name: x-a, in: header, schema: {}}]}
  at: PATH/parameters/1
  quiet: {PATH/parameters: [{name: id, in: path, required: true, schema: {}}]}
- rule: operation-parameters
  in: '2.0'
  fires: {GET/parameters: [{name: a, in: body, schema: {}}, {name: b, in: body, schema: {}}]}
  at: GET/parameters/1
  quiet: {GET/parameters: [{name: a, in: formData, type: string}, {name: b, in: formData, type: string}]}
- rule: oas2-operation-formData-consume-check
  in: '2.0'
  fires: {GET/parameters: [{name: a, in: formData, type: string}], GET/consumes: [application/json]}
  at: GET
  quiet: {GET/parameters: [{name: a, in: formData, type: string}], /consumes: [multipart/form-data; charset=utf-8]}
- {rule: oas2-parameter-description, in: '2.0', fires: {ID/description: REMOVE}, at: ID, quiet: {PET/example: {name: a, parameters: [{in: a}]}}}
- {rule: oas3-parameter-description, in: '3.0', fires: {ID/description: REMOVE}, at: ID, quiet: {GET/parameters: []}}

- {rule: path-params, in: '3.0', fires: {GET/parameters: []}, at: GET, quiet: {GET/parameters: [], PATH/parameters: [{name: id, in: path, required: true, schema: {}}]}}
- {rule: path-params, in: '3.0', fires: {ID/required: false}, at: ID/required, quiet: {/paths/~1owners~1%7Bid%7D: {}}}
- {rule: path-params, in: '3.0', fires: {ID/name: petId}, at: ID, quiet: {ID: {$ref: '#/nowhere'}}}
- {rule: path-params, in: '2.0', fires: {PATH/parameters: [{name: b, in: path, required: true, type: string}]}, at: PATH/parameters/0, quiet: {PATH/parameters: []}}
- {rule: path-params, in: '3.0', fires: {/paths/~1pets~1%7Bname%7D: {}}, at: /paths/~1pets~1%7Bname%7D, quiet: {/paths/~1pets~1%7Bname%7D.json: {}}}
- {rule: path-params, in: '3.0', fires: {/paths/~1%7Ba%7D~1%7Ba%7D: {}}, at: /paths/~1%7Ba%7D~1%7Ba%7D, quiet: {/paths/~1%7Ba%7D~1%7Bb%7D: {}}}
- {rule: path-declarations-must-exist, in: '3.0', fires: {/paths/~1a~1%7B%7D: {}}, at: /paths/~1a~1%7B%7D, quiet: {/paths/~1a: {}}}
- {rule: path-keys-no-trailing-slash, in: '3.0', fires: {/paths/~1a~1: {}}, at: /paths/~1a~1, quiet: {/paths/~1: {}}}
- {rule: path-not-include-query, in: '2.0', fires: {/paths/~1a%3Fb: {}}, at: /paths/~1a%3Fb, quiet: {/paths/~1a=b: {}}}

- {rule: oas2-api-host, in: '2.0', fires: {/host: REMOVE}, at: '', quiet: {/host: 'localhost:80'}}
- {rule: oas2-api-schemes, in: '2.0', fires: {/schemes: []}, at: /schemes, quiet: {/schemes: [ws]}}
- {rule: oas2-host-not-example, in: '2.0', fires: {/host: 'api.example.com:80'}, at: /host, quiet: {/host: counterexample.com}}
- {rule: oas2-host-trailing-slash, in: '2.0', fires: {/host: pets.test/}, at: /host, quiet: {/basePath: /}}
- {rule: oas3-api-servers, in: '3.0', fires: {/servers: REMOVE}, at: '', quiet: {/servers/0/url: /}}
- {rule: oas3-server-not-example.com, in: '3.0', fires: {/servers/0/url: 'https://example.com/a'}, at: /servers/0/url, quiet: {/servers/0/url: 'https://a.test/example.com'}}
- {rule: oas3-server-trailing-slash, in: '3.0', fires: {/servers/0/url: /v1/}, at: /servers/0/url, quiet: {/servers/0/url: /}}
- {rule: oas3-server-variables, in: '3.0', fires: {/servers/0/url: '/{v}'}, at: /servers/0/url, quiet: {/servers/0: {url: '/{v}', variables: {v: {default: a}}}}}
- {rule: oas3-server-variables, in: '3.0', fires: {GET/servers: [{url: /, variables: {v: {default: a}}}]}, at: GET/servers/0/variables/v, quiet: {GET/servers: [{url: /, variables: {}}]}}
- {rule: oas3-server-variables, in: '3.0', fires: {/servers/0: {url: '/{v}', variables: {v: {}}}}, at: /servers/0/variables/v, quiet: {/servers/0: {url: '/{v}', variables: {v: {default: ''}}}}}
- rule: oas3-server-variables
  in: '3.1'
  fires: {/servers/0: {url: '/{v}', variables: {v: {default: a, enum: [b]}}}}
  at: /servers/0/variables/v/default
  quiet: {/servers/0: {url: '/{v}', variables: {v: {default: a, enum: [b, a]}}}}
- rule: oas3-server-variables
  in: '3.1'
  fires: {/servers/0: {url: 'https://a.test:{p}', variables: {p: {default: '1', enum: ['1', one]}}}}
  at: /servers/0/variables/p/enum/1
  quiet: {/servers/0: {url: '{s}://a.test:{p}', variables: {s: {default: http}, p: {default: '1', enum: ['1', '2']}}}}

- {rule: oas2-operation-security-defined, in: '2.0', fires: {/security: [{other: []}]}, at: /security/0/other, quiet: {/security: [{key: []}, {}]}}
- {rule: oas3-operation-security-defined, in: '3.0', fires: {GET/security: [{oauth: [write]}]}, at: GET/security/0/oauth/0, quiet: {GET/security: [{oauth: []}]}}
- rule: oas3-operation-security-defined
  in: '3.0'
  fires: {GET/security: [{key: [admin]}]}
  at: GET/security/0/key/0
  quiet: {/components/securitySchemes/oauth: {type: openIdConnect, openIdConnectUrl: 'https://a.test'}}
- {rule: oas3-operation-security-defined, in: '3.1', fires: {GET/security: [{x-key: []}]}, at: GET/security/0/x-key, quiet: {GET/security: [{key: [admin]}]}}

- {rule: array-items, in: '3.0', fires: {PET: {type: array}}, at: PET, quiet: {PET/example: {name: a, type: array}}}
- {rule: array-items, in: '2.0', fires: {ID/type: array}, at: ID, quiet: {PET: {type: array, items: {}}}}
- {rule: array-items, in: '3.1', fires: {PET: {type: [array, 'null']}}, at: PET, quiet: {PET: {type: array, prefixItems: [{}]}}}
- {rule: duplicated-entry-in-enum, in: '3.0', fires: {PET: {enum: [1, a, 1.0]}}, at: PET/enum/2, quiet: {PET: {enum: [1, '1'], x-a: {enum: [1, 1]}}}}
- {rule: duplicated-entry-in-enum, in: '3.0', fires: {PET: {enum: [a, b, c, d, e, f, g, h, i, j, k, l, m, a]}}, at: PET/enum/13, quiet: {PET: {enum: [{a: 1}, {a: 2}]}}}
- {rule: typed-enum, in: '3.0', fires: {PET: {type: integer, enum: [1, 1.5]}}, at: PET/enum/1, quiet: {PET: {type: number, nullable: true, enum: [1, 1.5, null]}}}
- {rule: typed-enum, in: '3.1', fires: {PET: {type: string, enum: [a, null]}}, at: PET/enum/1, quiet: {PET: {type: [string, 'null'], enum: [a, null]}}}
- {rule: oas2-anyOf, in: '2.0', fires: {PET/anyOf: [{}]}, at: PET/anyOf, quiet: {PET/properties/anyOf: {}}}
- {rule: oas2-oneOf, in: '2.0', fires: {PET/oneOf: [{}]}, at: PET/oneOf, quiet: {PET/x-oneOf: [{}]}}
- {rule: oas2-discriminator, in: '2.0', fires: {PET/discriminator: kind}, at: PET/discriminator, quiet: {PET/discriminator: name}}
- {rule: oas2-discriminator, in: '2.0', fires: {PET/discriminator: name, PET/required: REMOVE}, at: PET/discriminator, quiet: {PET/properties/discriminator: {}}}
- {rule: oas3_2-no-deprecated-xml-attribute, in: '3.2', fires: {PET/xml: {attribute: true}}, at: PET/xml/attribute, quiet: {PET/xml: {nodeType: attribute}}}

- {rule: no-$ref-siblings, in: '3.0', fires: {BODY/schema/description: a}, at: BODY/schema/description, quiet: {PET/properties/$ref: {type: string}}}
- {rule: no-$ref-siblings, in: '2.0', fires: {BODY/schema/type: object}, at: BODY/schema/type, quiet: {/paths/~1a: {}, /paths/~1b: {$ref: '#/paths/~1a', parameters: []}}}
- {rule: oas2-unused-definition, in: '2.0', fires: {/definitions/A: {}}, at: /definitions/A, quiet: {/definitions/A: {}, /x-a: {$ref: '#/definitions/A'}}}
- rule: oas3-unused-component
  in: '3.0'
  fires: {/components/schemas/A: {properties: {next: {$ref: '#/components/schemas/A'}}}}
  at: /components/schemas/A
  quiet: {/components/schemas/A: {properties: {b: {}}}, PET/properties/b: {$ref: '#/components/schemas/A/properties/b'}}
- rule: oas3-unused-component
  in: '3.0'
  fires: {/components/schemas/Cat: {allOf: [{$ref: '#/components/schemas/Pet'}]}}
  at: /components/schemas/Cat
  quiet: {/components/schemas/Cat: {allOf: [{$ref: '#/components/schemas/Pet'}]}, /components/schemas/Dog: {}, PET/discriminator: {propertyName: name, mapping: {dog: Dog}}}
- {rule: oas3-examples-value-or-externalValue, in: '3.2', fires: {BODY/examples: {a: {summary: a}}}, at: BODY/examples/a, quiet: {BODY/examples: {a: {dataValue: {name: a}}}}}
- {rule: oas3-examples-value-or-externalValue, in: '3.0', fires: {ID/examples: {a: {value: a, externalValue: b}}}, at: ID/examples/a, quiet: {ID/examples: {a: {value: ''}}}}

- {rule: oas2-schema, in: '2.0', fires: {/basePath: v1}, at: /basePath, quiet: {/basePath: /v1}}
- {rule: oas3-schema, in: '3.0', fires: {/info/summary: a}, at: /info/summary, quiet: {/info/x-summary: a}}
- {rule: invalid-ref, in: '3.0', fires: {PET: REMOVE}, at: BODY/schema/$ref, quiet: {PET/example: {name: a, $ref: '#/nowhere'}}}
- {rule: unchecked-ref, in: '3.0', fires: {PET: {$ref: 'https://pets.test/pet.json'}}, at: PET/$ref, quiet: {PET: {$ref: '#/nowhere'}}}
- {rule: misplaced-ref, in: '3.0', fires: {PATH/put: {$ref: '#/x-put'}, /x-put: {responses: {'204': {description: a}}}}, at: PATH/put/$ref, quiet: {PET/properties/$ref: {}}}
- {rule: dangling-name, in: '3.0', fires: {PET/discriminator: {propertyName: name, mapping: {a: Cat}}}, at: PET/discriminator/mapping/a, quiet: {PET/discriminator: {propertyName: name, mapping: {a: Pet}}}}
- {rule: dangling-name, in: '3.0', fires: {/components/links: {a: {operationId: getPets}}}, at: /components/links/a/operationId, quiet: {/components/links: {a: {operationId: getPet}}}}
- {rule: dangling-name, in: '3.0', fires: {/components/links: {a: {operationRef: '#/info'}}}, at: /components/links/a/operationRef, quiet: {/components/links: {a: {operationRef: '#/paths/~1pets~1%7Bid%7D/get'}}}}
- {rule: unknown-keyword, in: '3.1', fires: {PET/nullable: true}, at: PET/nullable, quiet: {PET/nullable: false, PET/x-a: 1}}
- {rule: unknown-keyword, in: '3.2', fires: {PET/maxLenght: 1}, at: PET/maxLenght, quiet: {PET/unevaluatedProperties: false}}
