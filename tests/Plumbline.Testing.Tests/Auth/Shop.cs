using Plumbline.Contracts;
using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Auth;

/// <summary>A contract with one operation for each kind of credential.</summary>
internal static class Shop
{
    public static Contract Contract { get; } = WithTokenUrl("/token");

    public static Contract WithTokenUrl(string url) => Contract.Parse($$"""
        openapi: 3.1.0
        paths:
          /open: { get: {} }
          /items:
            get: { security: [oauth: [read] ] }
            post: { security: [oauth: [write] ] }
            put: { security: [oauth: [read, write] ] }
          /basic: { get: { security: [user: [] ] } }
          /bearer: { get: { security: [jwt: [] ] } }
          /tls: { get: { security: [tls: [] ] } }
          /keys:
            get:
              security: [{ inHeader: [], inQuery: [], inCookie: [] }, jwt: [] ]
              parameters: [{ name: X-Tenant, in: header }]
        components:
          securitySchemes:
            oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: "{{url}}", scopes: {} } } }
            user: { type: http, scheme: basic }
            jwt: { type: http, scheme: bearer }
            tls: { type: mutualTLS }
            inHeader: { type: apiKey, in: header, name: X-Pass }
            inQuery: { type: apiKey, in: query, name: k }
            inCookie: { type: apiKey, in: cookie, name: sid }
        """);

    public static Settings Load(string auth)
    {
        using var folder = new TempFolder();
        return Settings.Load(folder.Write("plumb.yaml", $"auth: {auth}"), environment: name => name == "SECRET" ? "s3cr/t" : null);
    }

    public static ConnectionOptions With(this ConnectionOptions options, string auth) => options with { Auth = AuthOptions.From(Load(auth)) };

    public static Task<ApiResponse> Call(this ApiClient client, string operation, CredentialMode mode = default) => client.Send(null, Contract.Named(operation), mode);
}
