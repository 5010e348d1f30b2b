using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>OpenAPI 3 ignores a header parameter called Authorization, so one that Swagger 2.0 requires becomes a security scheme too.</summary>
internal static class SwaggerAuthorization
{
    private const string Header = "Authorization";

    public static void Require(Bundle bundle, DraftObject operation, IEnumerable<Value> parameters)
    {
        var header = parameters.LastOrDefault(parameter => parameter["in"].AsString() == "header" && IsHeader(parameter["name"].AsString()));
        if (!header.Exists)
        {
            return;
        }

        if (bundle.Source.Flag(header, "required") != true)
        {
            bundle.Job.Warn("OpenAPI 3 ignores a parameter called Authorization; describe it as a security scheme", header);
            return;
        }

        var alternatives = ((operation["security"] ?? bundle.Parts.CopyField(OpenApiPart.Root, "security", bundle.Source.Root["security"])) as DraftArray)?.Items
            .OfType<DraftObject>().ToList() is [_, ..] listed ? listed : [new DraftObject()];
        foreach (var alternative in alternatives.Where(alternative => !alternative.Members.Any(required => FillsHeader(bundle, required.Name))))
        {
            alternative[SchemeName(bundle)] = new DraftArray();
            operation["security"] = new DraftArray(alternatives);
        }
    }

    /// <summary>Defines the scheme, if an operation of the finished document requires it.</summary>
    public static void AddScheme(Bundle bundle, DraftObject document, DraftObject components)
    {
        var name = SchemeName(bundle);
        var requirements = from path in (bundle.Source.IsSwagger ? document["paths"] as DraftObject : null)?.Members ?? []
                           from operation in (path.Value as DraftObject)?.Members ?? []
                           from requirement in ((operation.Value as DraftObject)?["security"] as DraftArray)?.Items ?? []
                           select requirement as DraftObject;
        if (requirements.Any(requirement => requirement?.Has(name) == true))
        {
            components.Child("securitySchemes")[name] = new DraftObject { ["type"] = "apiKey", ["in"] = "header", ["name"] = Header };
        }
    }

    private static bool IsHeader(string? name) => Header.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool FillsHeader(Bundle bundle, string scheme) => bundle.Job.Contract.SecuritySchemes.Any(known =>
        bundle.Components.Declared(OpenApiPart.SecurityScheme, known.Name)?.Name == scheme
        && (known.Type is SecurityType.Http or SecurityType.OAuth2 || (known.In == ParameterLocation.Header && IsHeader(known.ParameterName))));

    private static string SchemeName(Bundle bundle) => Enumerable.Range(1, int.MaxValue).Select(number => $"{Header}Header{(number == 1 ? "" : number)}")
        .First(name => bundle.Components.Declared(OpenApiPart.SecurityScheme, name) is null);
}
