namespace Plumbline.Contracts;

/// <summary>What AsyncAPI demands of an object's fields together, which the table cannot say.</summary>
internal static class AsyncApiConstraints
{
    private static readonly (string Field, string[] Types, bool IsRequired)[] SchemeFields =
    [
        ("name", ["httpApiKey"], true), ("in", ["apiKey", "httpApiKey"], true), ("scheme", ["http"], true), ("bearerFormat", ["http"], false),
        ("flows", ["oauth2"], true), ("openIdConnectUrl", ["openIdConnect"], true), ("scopes", ["oauth2", "openIdConnect"], false),
    ];

    public static (ObjectKind Kind, Editions In, Action<ObjectCheck> Check)[] Checks { get; } =
    [
        (ObjectKind.SecurityScheme, Editions.Aas, Scheme),
        (ObjectKind.OAuthFlow, Editions.Aas, flow => SecurityConstraints.Flow(flow, flow.Found.Key.GetString())),
        (ObjectKind.Message, Editions.Aas2, message => message.Exclude("oneOf", [.. message.Type.Names.Except(["oneOf"])])),
        (ObjectKind.MessageExample, Editions.Aas & ~Editions.Aas20, example => example.RequireAny("payload", "headers")),
        .. BindingConstraints.Places.Select(kind => (kind, Editions.Aas3, (Action<ObjectCheck>)BindingConstraints.Check)),
    ];

    private static void Scheme(ObjectCheck scheme)
    {
        if (scheme.Word("type") is not { } type)
        {
            return;
        }

        foreach (var (field, types, isRequired) in SchemeFields)
        {
            if (!types.Contains(type))
            {
                scheme.Forbid($"is only for a security scheme of the type {string.Join(" or ", types)}", field);
            }
            else if (isRequired)
            {
                scheme.Require(field, $"the type {type}");
            }
        }

        if (type is "apiKey" or "httpApiKey" && FieldForms.OneOf(type == "apiKey" ? "user password" : "header query cookie") is var places
            && scheme["in"] is { Exists: true } place && !places.Accepts(place))
        {
            scheme.Fault(place, StructureWording.Wrong("\"in\"", place, places) + (type == "apiKey" ? "; a key in an HTTP request has the type httpApiKey" : ""));
        }

        if (type == "http" && scheme.Word("scheme")?.Equals("bearer", StringComparison.OrdinalIgnoreCase) == false)
        {
            scheme.Forbid("is only for the scheme bearer", "bearerFormat");
        }
    }
}
