# These credentials are the sample's own. Real ones belong in the environment, as ${NAME}.
auth:
  service:
    type: oauth2
    client-id: catalogue-sync
    client-secret: sample-client-secret
  staff:
    type: oauth2
    username: librarian
    password: sample-password
