namespace Plumbline.Contracts;

/// <summary>A ruleset's <c>formats</c>, which are finer than <see cref="LintFormats"/>: they name AsyncAPI's minor versions.</summary>
internal sealed class RulesetFormats(IReadOnlyList<string> names)
{
    private static readonly string[] Known =
    [
        "oas2", "oas3", "oas3.0", "oas3.1", "oas3.2", "ctr", "aas2", "aas3", "aas2.0", "aas2.1", "aas2.2", "aas2.3", "aas2.4", "aas2.5", "aas2.6", "aas3.0", "aas3.1",

        // No contract has one of these, so a rule for them is not for us.
        "arazzo1", "arazzo1.0", "json-schema", "json-schema-loose", "json-schema-draft4", "json-schema-draft6", "json-schema-draft7",
        "json-schema-2019-09", "json-schema-2020-12", "json-schema-draft-2019-09", "json-schema-draft-2020-12",
    ];

    /// <summary>Null where the list is absent.</summary>
    public static RulesetFormats? Read(Value list, ICollection<RulesetGap> gaps)
    {
        var names = new List<string>();
        foreach (var item in RulesetValues.OneOrMany(list))
        {
            var name = RulesetValues.Text(item, "a format");
            names.Add(Plain(name));
            if (!Array.Exists(Known, known => Plain(known) == names[^1]))
            {
                gaps.Add(new(item, $"the format {JsonText.Brief(item)} is unknown{Suggestion.For(name, Known)}, so no contract has it"));
            }
        }

        return list.Kind <= ValueKind.Null ? null : new RulesetFormats(names);
    }

    public static RulesetFormats Of(params string[] names) => new(Array.ConvertAll(names, Plain));

    /// <summary>The formats that a contract has. CTR is linted as its translation into OpenAPI 3.1.</summary>
    public static RulesetFormats Of(LintContext contract) => contract.Format switch
    {
        LintFormats.Oas2 => Of("oas2"),
        LintFormats.Oas30 => Of("oas3", "oas3.0"),
        LintFormats.Oas31 => Of("oas3", "oas3.1"),
        LintFormats.Oas32 => Of("oas3", "oas3.2"),
        LintFormats.Ctr => Of("oas3", "oas3.1", "ctr"),
        LintFormats.Aas2 or LintFormats.Aas3 when contract.Root["asyncapi"u8].AsText()?.Split('.') is [var major, .. var rest] => Of($"aas{major}", $"aas{major}.{rest.FirstOrDefault("0")}"),
        _ => Of(),
    };

    public bool Overlaps(RulesetFormats other) => names.Any(other.Has);

    // oas3.1, oas3_1 and oas31 are one format, as are asyncapi2 and aas2, and json-schema and jsonSchema.
    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant().Replace("asyncapi", "aas", StringComparison.Ordinal);

    private bool Has(string name) => names.Contains(name);
}
