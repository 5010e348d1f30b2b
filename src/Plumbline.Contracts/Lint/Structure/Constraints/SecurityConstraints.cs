namespace Plumbline.Contracts;

/// <summary>Which fields go with which type of security scheme and OAuth flow.</summary>
internal static class SecurityConstraints
{
    private static readonly (string Type, string[] Required, string[] Optional)[] FieldsOfType =
    [
        ("apiKey", ["name", "in"], []),
        ("http", ["scheme"], ["bearerFormat"]),
        ("oauth2", ["flows", "flow", "scopes"], ["oauth2MetadataUrl", "authorizationUrl", "tokenUrl"]),
        ("openIdConnect", ["openIdConnectUrl"], []),
    ];

    public static void Scheme(ObjectCheck scheme)
    {
        if (scheme.Word("type") is not { } type)
        {
            return;
        }

        foreach (var (owner, required, optional) in FieldsOfType)
        {
            if (owner != type)
            {
                scheme.Forbid($"is only for a security scheme of the type {owner}", [.. required, .. optional]);
                continue;
            }

            foreach (var name in required.Intersect(scheme.Type.Names))
            {
                scheme.Require(name, $"the type {type}");
            }
        }

        if (type == "http" && scheme.Word("scheme")?.Equals("bearer", StringComparison.OrdinalIgnoreCase) == false)
        {
            scheme.Forbid("is only for the scheme bearer", "bearerFormat");
        }

        if (type == "oauth2" && scheme.Word("flow") is { } flow)
        {
            Flow(scheme, flow);
        }
    }

    /// <param name="flow">A flow, or in Swagger 2.0 the scheme itself.</param>
    /// <param name="name">Either version's name for it.</param>
    public static void Flow(ObjectCheck flow, string name)
    {
        Url("authorizationUrl", name is "implicit" or "authorizationCode" or "accessCode");
        Url("deviceAuthorizationUrl", name == "deviceAuthorization");
        Url("tokenUrl", name != "implicit");

        void Url(string field, bool isNeeded)
        {
            if (isNeeded)
            {
                flow.Require(field, $"the flow {name}");
            }
            else
            {
                flow.Forbid($"is not for the flow {name}", field);
            }
        }
    }
}
