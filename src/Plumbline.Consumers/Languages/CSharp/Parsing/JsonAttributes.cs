namespace Plumbline.Consumers;

/// <summary>What the attributes of System.Text.Json, Newtonsoft.Json and data contracts say about a member.</summary>
internal static class JsonAttributes
{
    public static CallSyntax? Named(this CallSyntax[] attributes, string name) => Array.Find(attributes, attribute => attribute.Callee is NameSyntax callee && callee.Name == name);

    public static TextSyntax? WireName(CallSyntax[] attributes) => NameArgument(attributes) as TextSyntax;

    /// <summary>True where a converter decides what the member's JSON is.</summary>
    public static bool HideType(CallSyntax[] attributes) => (attributes.Named("JsonConverter") ?? attributes.Named("JsonNumberHandling")) is not null;

    public static Traits TraitsOf(CallSyntax[] attributes, bool isPublic)
    {
        if (attributes.Named("JsonExtensionData") is not null || NameArgument(attributes) is not (null or TextSyntax))
        {
            return Traits.Ignored | Traits.Rest;
        }

        var (ignore, property) = (attributes.Named("JsonIgnore"), attributes.Named("JsonProperty"));
        var (condition, required) = (Choice(ignore, "Condition"), Choice(property, "Required"));
        if ((ignore is not null && condition is null or "Always") || attributes.Named("IgnoreDataMember") is not null
            || (!isPublic && (property ?? attributes.Named("JsonInclude") ?? attributes.Named("DataMember")) is null))
        {
            return Traits.Ignored;
        }

        return attributes.Named("JsonRequired") is not null || required is "Always" or "AllowNull" ? Traits.Required
            : condition is "WhenWritingNull" or "WhenWritingDefault" || required is "Default" or "DisallowNull" || Choice(property, "NullValueHandling") == "Ignore" ? Traits.Optional
            : Traits.None;
    }

    /// <summary>What gives the name on the wire: a string, or a constant that stands for one.</summary>
    private static Syntax? NameArgument(CallSyntax[] attributes) =>
        (attributes.Named("JsonPropertyName") ?? attributes.Named("JsonProperty") ?? attributes.Named("DataMember"))?.Arguments
            .Select(argument => argument is NamedArgumentSyntax named ? named.Name is "name" or "Name" or "propertyName" or "PropertyName" ? named.Value : null : argument)
            .FirstOrDefault(argument => argument is not null);

    private static string? Choice(CallSyntax? attribute, string name) =>
        (attribute?.Arguments.OfType<NamedArgumentSyntax>().FirstOrDefault(argument => argument.Name == name)?.Value as MemberSyntax)?.Name;
}
