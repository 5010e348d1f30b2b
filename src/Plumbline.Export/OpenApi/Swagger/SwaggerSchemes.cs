namespace Plumbline.Export;

/// <summary>Converts Swagger 2.0's security schemes.</summary>
internal static class SwaggerSchemes
{
    public static DraftObject Convert(DraftObject scheme)
    {
        if (scheme.ValueOf("type").AsString() == "basic")
        {
            (scheme["type"], scheme["scheme"]) = ("http", "basic");
        }
        else if (scheme.ValueOf("flow").AsString() is { } kind)
        {
            var (authorization, token) = (scheme.Take("authorizationUrl"), scheme.Take("tokenUrl"));
            var flow = new DraftObject
            {
                ["authorizationUrl"] = kind is "implicit" or "accessCode" ? authorization : null,
                ["tokenUrl"] = kind == "implicit" ? null : token,
                ["scopes"] = scheme.Take("scopes") ?? new DraftObject(),
            };
            scheme.Replace("flow", "flows", new DraftObject { [kind switch { "application" => "clientCredentials", "accessCode" => "authorizationCode", _ => kind }] = flow });
        }

        return scheme;
    }
}
