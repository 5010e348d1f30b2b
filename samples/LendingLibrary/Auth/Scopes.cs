namespace LendingLibrary;

/// <summary>The scopes, and the filters that guard an endpoint.</summary>
internal static class Scopes
{
    public const string CatalogueRead = "catalogue:read";
    public const string CatalogueWrite = "catalogue:write";
    public const string CatalogueImport = "catalogue:import";
    public const string DeskRead = "desk:read";
    public const string DeskWrite = "desk:write";

    public static readonly string[] OfClient = [CatalogueRead, CatalogueWrite, CatalogueImport];
    public static readonly string[] OfStaff = [DeskRead, DeskWrite];

    /// <summary>Requires a live token, with this scope unless it is null.</summary>
    public static RouteHandlerBuilder RequireScope(this RouteHandlerBuilder endpoint, string? scope) => endpoint.AddEndpointFilter((call, next) =>
    {
        var http = call.HttpContext;
        var granted = BearerToken(http) is { } token ? http.RequestServices.GetRequiredService<Tokens>().ScopesOf(token) : null;
        return granted is null ? throw Challenge(http)
            : scope is null || granted.Contains(scope) ? next(call)
            : throw new ProblemException(403, $"The token lacks the scope {scope}.");
    });

    /// <summary>Requires only that a token is there, as a service might behind a gateway that verifies it.</summary>
    public static RouteHandlerBuilder RequireBearerHeader(this RouteHandlerBuilder endpoint) =>
        endpoint.AddEndpointFilter((call, next) => BearerToken(call.HttpContext) is null ? throw Challenge(call.HttpContext) : next(call));

    private static string? BearerToken(HttpContext http) =>
        http.Request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var token] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? token
            : null;

    private static ProblemException Challenge(HttpContext http)
    {
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return new ProblemException(401, "A valid access token is required.");
    }
}
