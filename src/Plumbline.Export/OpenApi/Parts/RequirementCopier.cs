using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Copies a security requirement, under the names that its schemes have in the bundle.</summary>
internal sealed class RequirementCopier(Bundle bundle)
{
    public DraftObject Copy(Value requirement)
    {
        var copy = new DraftObject();
        foreach (var member in requirement.Members)
        {
            var scheme = SchemeNamed(member.Key);
            var type = bundle.Opened(scheme?.Definition.Value ?? default)["type"].AsString();
            var isDowngraded = bundle.Writes30 && bundle.Source.Version > bundle.Target;
            var hasRoles = isDowngraded && member.Value.Count > 0 && type is "apiKey" or "http";
            if (hasRoles)
            {
                bundle.Job.Warn("OpenAPI 3.0 has scopes only for OAuth 2 and OpenID Connect, so these roles are left out", member.Value);
            }

            copy[scheme?.Name ?? member.Name] = isDowngraded && type == "mutualTLS" ? null : hasRoles ? new DraftArray() : Draft.Of(member.Value);
        }

        return copy;
    }

    // From 3.2, what is no component's name is a reference.
    private BundleComponent? SchemeNamed(Value key) => bundle.Components.Declared(OpenApiPart.SecurityScheme, key.GetString())
        ?? (bundle.Source.Version == OpenApiVersion.OpenApi32 && key.GetString().AsSpan().ContainsAny('#', '/') && bundle.Find(key) is { } target
            ? bundle.Components.For(OpenApiPart.SecurityScheme, target)
            : null);
}
