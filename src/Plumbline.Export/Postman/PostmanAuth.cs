using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Auth for a collection and its requests. Postman manages one credential of a request, so any others are plain fields.</summary>
internal sealed class PostmanAuth(Contract contract, Samples samples, PostmanVariables variables)
{
    private static readonly (string Flow, string Grant)[] Grants =
        [("clientCredentials", "client_credentials"), ("authorizationCode", "authorization_code"), ("password", "password_credentials"), ("implicit", "implicit")];

    // The one that most operations use.
    private readonly SampleCredential? _shared = contract.Operations.Select(operation => Managed(SampleCredential.Of(operation))).OfType<SampleCredential>()
        .CountBy(credential => credential).OrderByDescending(use => use.Value).Select(use => use.Key).FirstOrDefault();

    public void WriteShared(JsonLayout json) => Write(json, _shared);

    public void WriteOwn(JsonLayout json, IReadOnlyList<SampleCredential> credentials)
    {
        if (Managed(credentials) is var own && (own is null || own != _shared))
        {
            Write(json, own);
        }
    }

    /// <summary>The credentials that go as plain fields, each with its text.</summary>
    public IReadOnlyList<(SampleCredential Credential, string Text)> Unmanaged(IReadOnlyList<SampleCredential> credentials) =>
        [.. credentials.Where(credential => credential != Managed(credentials)).Select(credential => (credential, credential.Prefix + SecretOf(credential)))];

    private static SampleCredential? Managed(IReadOnlyList<SampleCredential> credentials) => credentials
        .Where(credential => credential.In != ParameterLocation.Cookie && !PostmanText.HasVariable(credential.Name))
        .OrderBy(credential => credential.Scheme.Type == SecurityType.ApiKey).FirstOrDefault();

    private void Write(JsonLayout json, SampleCredential? credential)
    {
        var (type, settings) = credential switch
        {
            null => ("noauth", []),
            { Scheme.HttpScheme: "basic" or "digest" } => (credential.Scheme.HttpScheme, Login(credential)),
            { Scheme.Type: SecurityType.OAuth2 } => ("oauth2", OAuth(credential)),
            { Prefix: "Bearer " } => ("bearer", [("token", SecretOf(credential))]),
            _ => ("apikey", (List<(string, string?)>)
                [("key", credential.Name), ("value", credential.Prefix + SecretOf(credential)), ("in", credential.In == ParameterLocation.Query ? "query" : "header")]),
        };
        json.StartObject("auth").Add("type", type);
        if (credential is not null)
        {
            json.StartArray(type);
            foreach (var (key, text) in settings.Where(setting => !string.IsNullOrEmpty(setting.Item2)))
            {
                json.StartObject().Add("key", key).Add("value", text).Add("type", "string").End();
            }

            json.End();
        }

        json.End();
    }

    private string SecretOf(SampleCredential credential) =>
        variables.Secret(samples.VariableOf(credential), $"The {(credential.Prefix.Length == 0 ? "key" : "token")} for {credential.Scheme.Name}.");

    private string SecretOf(SampleCredential credential, string suffix, string what) =>
        variables.Secret($"{samples.VariableOf(credential, withNoun: false)}_{suffix}", $"The {what} for {credential.Scheme.Name}.");

    private List<(string, string?)> Login(SampleCredential credential) =>
        [("username", SecretOf(credential, "USERNAME", "user name")), ("password", SecretOf(credential, "PASSWORD", "password"))];

    // The token is what a run sends. The rest lets Postman's app fetch one.
    private List<(string, string?)> OAuth(SampleCredential credential)
    {
        List<(string, string?)> settings = [("accessToken", SecretOf(credential)), ("addTokenTo", "header")];
        var (flow, grant) = Grants.Select(known => (Flow: credential.Scheme.Flows.FirstOrDefault(flow => flow.Kind == known.Flow), known.Grant))
            .FirstOrDefault(offered => offered.Flow is not null);
        return flow is null ? settings :
        [
            .. settings, ("grant_type", grant), ("authUrl", UrlOf(flow.AuthorizationUrl)), ("accessTokenUrl", UrlOf(flow.TokenUrl)), ("refreshTokenUrl", UrlOf(flow.RefreshUrl)),
            ("scope", PostmanText.Escaped(string.Join(' ', flow.Scopes))), ("clientId", SecretOf(credential, "CLIENT_ID", "client id")),
            ("clientSecret", flow.Kind == "implicit" ? null : SecretOf(credential, "CLIENT_SECRET", "client secret")), .. flow.Kind == "password" ? Login(credential) : [],
        ];
    }

    private string? UrlOf(string? url) => url is null ? null
        : BaseUrl.Resolve(variables.BaseUrl, url) is var whole && whole.StartsWith(variables.BaseUrl + "/", StringComparison.Ordinal)
            ? PostmanText.Variable("baseUrl") + PostmanText.Escaped(whole[variables.BaseUrl.Length..])
            : PostmanText.Escaped(whole);
}
