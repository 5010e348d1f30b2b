using System.Text.Json;

namespace Plumbline.Consumers;

/// <summary>JsonSerializerOptions.</summary>
/// <param name="start">Options to copy, or the name of a set of defaults.</param>
internal sealed class DotNetJsonOptions(Symbolic? start) : LibraryValue
{
    public Serializer Serializer { get; private set; } = start switch
    {
        DotNetJsonOptions copied => copied.Serializer,
        ExternalValue defaults when defaults.Is("Web") => new Serializer("System.Text.Json", NameMatching.IgnoreCase, JsonNamingPolicy.CamelCase.ConvertName) { ReadsNumericText = true },
        _ => new Serializer("System.Text.Json"),
    };

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value) => Serializer = name?.Text switch
    {
        "PropertyNameCaseInsensitive" when Serializer.Matching != NameMatching.Loose =>
            Serializer with { Matching = value is ConstantValue { Json: "false" } ? NameMatching.Exact : NameMatching.IgnoreCase },
        "PropertyNamingPolicy" => PolicyOf(value) is { } policy ? Serializer with { Rename = policy.ConvertName }
            : Serializer with { Rename = null, Matching = ChoiceValue.IsNull(value) ? Serializer.Matching : NameMatching.Loose },
        "NumberHandling" => Serializer with { ReadsNumericText = true },
        _ => Serializer,
    };

    private static JsonNamingPolicy? PolicyOf(Symbolic value) => (value as ExternalValue)?.Name.Split('.')[^1] switch
    {
        "CamelCase" => JsonNamingPolicy.CamelCase,
        "SnakeCaseLower" => JsonNamingPolicy.SnakeCaseLower,
        "SnakeCaseUpper" => JsonNamingPolicy.SnakeCaseUpper,
        "KebabCaseLower" => JsonNamingPolicy.KebabCaseLower,
        "KebabCaseUpper" => JsonNamingPolicy.KebabCaseUpper,
        _ => null,
    };
}
