using System.Text;

namespace LendingLibrary;

/// <summary>OAuth2's client credentials and password flows, for one client and one user.</summary>
internal static class TokenEndpoint
{
    private const string ClientId = "catalogue-sync";
    private const string ClientSecret = "sample-client-secret";
    private const string Username = "librarian";
    private const string Password = "sample-password";

    private static readonly string Basic = $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{ClientId}:{ClientSecret}"))}";

    public static async Task<IResult> IssueAsync(HttpRequest request, Tokens tokens)
    {
        var form = await request.FormAsync();
        string? Given(string name) => form.Optional(name)?.Text(0, 1000);

        request.HttpContext.Response.Headers.CacheControl = "no-store";
        var isClient = request.Headers.Authorization == Basic || (Given("client_id"), Given("client_secret")) is (ClientId, ClientSecret);
        var isUser = (Given("username"), Given("password")) is (Username, Password);
        return Given("grant_type") switch
        {
            "client_credentials" => isClient ? Grant(tokens, Given("scope"), Scopes.OfClient) : Error(401, "invalid_client"),
            "password" => isUser ? Grant(tokens, Given("scope"), Scopes.OfStaff) : Error(400, "invalid_grant"),
            _ => Error(400, "unsupported_grant_type"),
        };
    }

    private static IResult Grant(Tokens tokens, string? asked, string[] allowed)
    {
        var scopes = string.IsNullOrWhiteSpace(asked) ? allowed : asked.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return scopes.Except(allowed).Any()
            ? Error(400, "invalid_scope")
            : Results.Ok(new { access_token = tokens.Issue(scopes), token_type = "Bearer", expires_in = Tokens.LifetimeSeconds, scope = string.Join(' ', scopes) });
    }

    private static IResult Error(int status, string error) => Results.Json(new { error }, statusCode: status);
}
