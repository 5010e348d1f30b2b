namespace Plumbline.Contracts;

/// <summary>The schemes and scopes that security requirements name.</summary>
internal static class SecurityChecks
{
    public static void Defined(LintContext context)
    {
        var schemes = context.Format == LintFormats.Oas2
            ? context.FieldOf(context.Root, "securityDefinitions")
            : context.FieldOf(context.FieldOf(context.Root, "components"), "securitySchemes");
        foreach (var requirement in context.Index[ObjectKind.SecurityRequirement].SelectMany(alternative => alternative.Value.Members))
        {
            var name = requirement.Name;
            if (schemes[name] is { Exists: true } scheme)
            {
                Scopes(context, requirement, context.Index.Follow(scheme));
            }
            else if (!IsAddress(context.Format, name))
            {
                context.Report(requirement.Key, $"there is no security scheme {JsonText.Quote(name)}{context.Suggest(name, schemes.Members.Select(member => member.Name))}");
            }
        }
    }

    /// <summary>From 3.2, a requirement may name its scheme by a reference, which the reader follows.</summary>
    public static bool IsAddress(LintFormats format, string name) => format == LintFormats.Oas32 && name.AsSpan().ContainsAny('#', '/');

    private static void Scopes(LintContext context, Member requirement, Value scheme)
    {
        var type = scheme["type"u8].AsString();
        var lists = context.FieldOf(scheme, "flows").Members.Select(flow => context.Index.Follow(flow.Value)).Append(scheme).Select(owner => context.FieldOf(owner, "scopes"));
        foreach (var scope in requirement.Value.Items.Where(scope => scope.Kind == ValueKind.String))
        {
            // OpenID Connect lists its scopes elsewhere, and from 3.1 other schemes may name roles.
            if (type == "oauth2" && !lists.Any(list => list[scope.Utf8].Exists))
            {
                var suggestion = context.Suggest(scope.GetString(), lists.SelectMany(list => list.Members).Select(member => member.Name));
                context.Report(scope, $"the security scheme {JsonText.Brief(requirement.Key)} has no scope {JsonText.Brief(scope, 200)}{suggestion}");
            }
            else if (type is "apiKey" or "http" or "basic" && context.Format is LintFormats.Oas2 or LintFormats.Oas30)
            {
                context.Report(scope, $"the security scheme {JsonText.Brief(requirement.Key)} is of the type {type}, which has no scopes before OpenAPI 3.1");
            }
        }
    }
}
