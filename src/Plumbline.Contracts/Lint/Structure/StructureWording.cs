namespace Plumbline.Contracts;

/// <summary>The messages about a contract's structure.</summary>
internal static class StructureWording
{
    private static readonly Editions[] Versions = [Editions.V2, Editions.V30, Editions.V31, Editions.V32];
    private static readonly Editions[] AsyncApiVersions = [Editions.Aas20, Editions.Aas21, Editions.Aas22, Editions.Aas23, Editions.Aas24, Editions.Aas25, Editions.Aas3];

    /// <summary>Such as "request body".</summary>
    public static string Noun(ObjectKind kind) => kind switch
    {
        ObjectKind.Info or ObjectKind.Components or ObjectKind.Paths or ObjectKind.Responses or ObjectKind.Items => $"{kind.ToString().ToLowerInvariant()} object",
        ObjectKind.ExternalDocs => "externalDocs object",
        ObjectKind.Xml => "xml object",
        ObjectKind.OAuthFlows => "OAuth flows object",
        ObjectKind.OAuthFlow => "OAuth flow",
        ObjectKind.MultiFormatSchema => "multi-format schema",
        >= ObjectKind.ServerBindings and <= ObjectKind.MessageBindings => $"{kind.ToString()[..^"Bindings".Length].ToLowerInvariant()} bindings object",
        _ => string.Concat(kind.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).TrimStart(),
    };

    /// <summary>Such as "an operation".</summary>
    public static string A(ObjectKind kind) => Noun(kind) is var noun && "aeioxO".Contains(noun[0]) ? $"an {noun}" : $"a {noun}";

    public static string Missing(ObjectKind kind, string field) => $"this {Noun(kind)} has no \"{field}\"";

    public static string Repeated(Value item, Value list) => $"{JsonText.Brief(item)} is repeated in {JsonText.Brief(list)}";

    public static string Unknown(Value key, ObjectForm type)
    {
        var name = key.GetString();
        var start = $"{JsonText.Brief(key)} is not a field of {A(type.Kind)}";
        var others = Array.FindAll((type.Edition & Editions.Aas) != 0 ? AsyncApiVersions : Versions, version => ObjectForm.Of(type.Kind, version).Find(key) is not null);
        return (type.Kind, name) switch
        {
            (ObjectKind.Header, "name" or "in") => $"{start}: a header is named by its key",
            (ObjectKind.Parameter or ObjectKind.Header, _) when (type.Edition & Editions.V3) != 0 && ObjectForm.Of(ObjectKind.Schema, type.Edition).Find(key) is not null =>
                $"{start}; it belongs in its \"schema\"",
            _ when others.Length > 0 && others[0] > type.Edition => $"{start} in {Name(type.Edition)}; it came with {Name(others[0])}",
            _ when others.Length > 0 && type.Edition == Editions.Aas3 => $"{start} in AsyncAPI 3; it is one in version 2",
            _ when others.Length > 0 => $"{start} in {Name(type.Edition)}; it ended with {Name(others[^1])}",
            _ => start + (Suggestion.For(name, type.Names) is [_, ..] suggestion ? suggestion : "; a field of your own must start with x-"),
        };
    }

    /// <param name="subject">Such as a field's name.</param>
    /// <param name="value">What is there.</param>
    /// <param name="type">What should be.</param>
    /// <param name="wanted">Its description, where that is not the type's own.</param>
    public static string Wrong(string subject, Value value, FieldForm type, string? wanted = null)
    {
        var remedy = type switch
        {
            FieldForm.Simple simple when value.Kind == ValueKind.String => Suggestion.For(value.GetString(), simple.Words),
            FieldForm.Simple simple when value.Kind < ValueKind.String && (value.Kind != ValueKind.Null || simple.Words.Length > 0)
                && simple.Accepts(Value.Of(value.ToString())) => "; put it in quotes",
            _ => "",
        };
        return $"{subject} must be {wanted ?? type.Wanted}, not {JsonText.Brief(value)}{remedy}";
    }

    private static string Name(Editions version) => version switch
    {
        Editions.V2 => "Swagger 2.0",
        Editions.V30 => "OpenAPI 3.0",
        Editions.V31 => "OpenAPI 3.1",
        Editions.V32 => "OpenAPI 3.2",
        Editions.Aas25 => "AsyncAPI 2.5 and 2.6",
        Editions.Aas3 => "AsyncAPI 3",
        _ => $"AsyncAPI 2.{Array.IndexOf(AsyncApiVersions, version)}",
    };
}
