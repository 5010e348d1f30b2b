openapi: 3.1.0
info:
  title: Lending library's tokens
  version: 1.0.0
  description: The token endpoint as an operation, so that a flow can log in with standard Arazzo.
servers:
  - url: http://127.0.0.1:5080
paths:
  /oauth/token:
    post:
      operationId: issueToken
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [grant_type]
              properties:
                grant_type: { type: string, enum: [client_credentials, password] }
                client_id: { type: string }
                client_secret: { type: string, format: password }
                username: { type: string }
                password: { type: string, format: password }
      responses:
        '200':
          description: A token with every scope of its holder.
          content:
            application/json:
              schema:
                type: object
                required: [access_token, token_type, expires_in, scope]
                properties:
                  access_token: { type: string, format: password }
                  token_type: { const: Bearer }
                  expires_in: { type: integer }
                  scope: { type: string }
        4XX:
          description: The credentials are refused.
          content:
            application/json:
              schema: { type: object, required: [error], properties: { error: { type: string } } }
