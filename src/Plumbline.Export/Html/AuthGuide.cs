using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>Says for each security scheme how to get its credential, and how to send it.</summary>
internal sealed class AuthGuide(PageContext page)
{
    private readonly string _server = page.Urls.Of(page.Job.Contract.Servers)[0].Absolute;

    public string Of(SecurityScheme scheme)
    {
        var (id, credential) = (page.IdOf(scheme), SampleCredential.Of(scheme));
        var steps = scheme.Flows.Where(flow => flow.TokenUrl is not null && flow.Kind is "clientCredentials" or "password" or "authorizationCode").Select(TokenRequest);
        var sending = credential is null ? [] : new[] { (credential.In.ToString().ToLowerInvariant(), OnTheWire(credential)) };
        return $"""
            <article class="scheme" id="{id}">
            <header><h3><a href="#{id}">{PageText.Of(scheme.Name)}</a>{PageText.Badge("plain", KindOf(scheme))}{(scheme.Source["deprecated"].IsTrue ? PageText.Badge("deprecated", "deprecated") : "")}</h3></header>
            <div class="about">{page.Prose.About(scheme.Source)}<p>{HowToSend(scheme)}{Variable(credential)}</p>{string.Concat(scheme.Flows.Select(Flow))}</div>
            <div class="examples">{ExampleView.Tabs("Get a token", steps)}{ExampleView.Tabs("Send it", sending)}</div>
            </article>

            """;
    }

    private static string KindOf(SecurityScheme scheme) => scheme.Type switch
    {
        SecurityType.ApiKey => "API key",
        SecurityType.Http => $"HTTP {scheme.HttpScheme}",
        SecurityType.OAuth2 => "OAuth 2.0",
        SecurityType.OpenIdConnect => "OpenID Connect",
        SecurityType.MutualTls => "mutual TLS",
        _ => "unknown",
    };

    private static string FlowName(OAuthFlow flow) => string.Join(' ', Names.WordsOf(flow.Kind));

    private string HowToSend(SecurityScheme scheme) => scheme switch
    {
        { In: { } location } =>
            $"Send the key in the {PageText.Code(scheme.ParameterName)} {(location == ParameterLocation.Query ? "query parameter" : location.ToString().ToLowerInvariant())}.",
        { HttpScheme: "basic" } => "Join the user name and the password with a colon, encode that as Base64, and send it in the <code>Authorization</code> header.",
        { HttpScheme: "bearer" } => $"Send the token{(scheme.Source["bearerFormat"].AsString() is { } format ? $" ({PageText.Of(format)})" : "")} in the <code>Authorization</code> header.",
        { HttpScheme: "digest" } => "Answer the server's challenge with your user name and password, as <code>curl --digest</code> does.",
        { HttpScheme: not null } => "Send the credentials in the <code>Authorization</code> header.",
        { Type: SecurityType.OAuth2 } => "Get an access token, and send it in the <code>Authorization</code> header.",
        { Type: SecurityType.OpenIdConnect } =>
            $"Get an access token from the provider that {Address(scheme.OpenIdConnectUrl)} describes, and send it in the <code>Authorization</code> header.",
        { Type: SecurityType.MutualTls } => "Present a client certificate when you connect, as with <code>curl --cert client.pem --key client.key</code>.",
        _ => "The contract does not say how to send this credential.",
    };

    private string Variable(SampleCredential? credential) => credential is null ? ""
        : $" The code samples read {(credential.IsBasic ? "<code>user:password</code>" : "it")} from the environment variable {PageText.Code(page.Samples.VariableOf(credential))}.";

    private string OnTheWire(SampleCredential credential) => credential.In switch
    {
        ParameterLocation.Query => $"?{Escaping.Query.Escape(credential.Name)}={page.Samples.VariableOf(credential)}",
        ParameterLocation.Cookie => $"Cookie: {credential.Name}={page.Samples.VariableOf(credential)}",
        _ => $"{credential.Name}: {credential.Prefix}{(credential.IsBasic ? "base64(user:password)" : page.Samples.VariableOf(credential))}",
    };

    private string Address(string? url) => url is null ? "" : PageText.Code(BaseUrl.Resolve(_server, url));

    private string Flow(OAuthFlow flow)
    {
        var steps = flow.Kind switch
        {
            "clientCredentials" => "For a program that acts for itself. Post its client id and secret to the token URL.",
            "password" => "Post the user's name and password to the token URL.",
            "authorizationCode" => "Send the user to the authorization URL. They come back to your redirect URI with a code, which you post to the token URL.",
            "implicit" => "Send the user to the authorization URL. They come back with the token in the fragment of your redirect URI.",
            _ => "Ask the authorization URL for a code, show it to the user, and poll the token URL until they have approved it.",
        };
        (string Term, string? Url)[] urls = [("Authorization URL", flow.AuthorizationUrl), ("Token URL", flow.TokenUrl), ("Refresh URL", flow.RefreshUrl)];
        var scopes = SchemaView.List(flow.Scopes.Select(scope => $"<li>{SchemaView.Name(scope)}{page.Prose.Of(flow.Source["scopes"][scope].AsString())}</li>"));
        return $"<h4>The {PageText.Of(FlowName(flow))} flow</h4><p>{steps}</p><dl class=\"terms\">"
            + string.Concat(urls.Where(entry => entry.Url is not null).Select(entry => $"<dt>{entry.Term}</dt><dd>{Address(entry.Url)}</dd>"))
            + $"</dl>{(scopes.Length == 0 ? "" : "<p class=\"media\">Scopes</p>")}{scopes}";
    }

    private (string, string) TokenRequest(OAuthFlow flow)
    {
        var shell = new ShellWords([]);
        string[] fields = flow.Kind switch
        {
            "clientCredentials" => ["grant_type=client_credentials"],
            "password" => ["grant_type=password", "\"username=$API_USERNAME\"", "\"password=$API_PASSWORD\""],
            _ => ["grant_type=authorization_code", "\"code=$CODE\"", "\"redirect_uri=$REDIRECT_URI\""],
        };
        string[] scope = flow.Kind != "authorizationCode" && flow.Scopes is [var first, ..] ? [shell.Quote($"scope={first}")] : [];
        string[] lines =
            [$"curl --url {shell.Quote(BaseUrl.Resolve(_server, flow.TokenUrl!))}", "-u \"$CLIENT_ID:$CLIENT_SECRET\"", .. fields.Concat(scope).Select(field => $"--data-urlencode {field}")];
        return (FlowName(flow), string.Join(" \\\n  ", lines));
    }
}
