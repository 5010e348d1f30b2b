namespace Plumbline.Contracts;

/// <summary>One pattern of an item of <c>overrides</c>.</summary>
/// <param name="Files">The files that it is for.</param>
/// <param name="Pointer">The part of them; null where it is for a whole contract.</param>
/// <param name="Layer">What it says.</param>
/// <param name="Grades">Its bare severities by rule, with null for <c>off</c>.</param>
internal sealed record RulesetOverride(FileGlob Files, string? Pointer, RulesetLayer Layer, IReadOnlyDictionary<string, Severity?> Grades)
{
    private static readonly string[] Keys = ["files", "rules", "extends", "formats", "aliases", "parserOptions", "description"];

    /// <exception cref="PlumblineException">One is malformed.</exception>
    public static List<RulesetOverride> ReadAll(RulesetLayer top, RuleTable rules, RulesetLoader loader, List<RulesetGap> gaps)
    {
        var overrides = new List<RulesetOverride>();

        // An override may name a rule that an earlier one defines.
        var known = rules;
        foreach (var item in RulesetValues.OneOrMany(top.Source["overrides"]))
        {
            RulesetValues.CheckKeys(RulesetValues.Mapping(item, "an override"), Keys, gaps);
            var layer = loader.ReadLayer(item, top);
            known = loader.Merger.Apply(RuleTable.Join([known, .. layer.Bases]), layer);
            var grades = new Dictionary<string, Severity?>();
            foreach (var rule in item["rules"].Members.Where(rule => rule.Value.Kind != ValueKind.Object && !rule.Value.IsTrue))
            {
                grades[known.Find(rule.Name) is null ? SpectralNames.Current(rule.Name) : rule.Name] = RulesetValues.Grade(rule.Value);
            }

            foreach (var pattern in RulesetValues.OneOrMany(RulesetValues.Required(item, "files", "an override")))
            {
                overrides.Add(Read(pattern, layer, grades));
                if (overrides[^1].Pointer is not null && (layer.Bases.Count > 0 || item["rules"].Members.Any(rule => rule.Value.Kind == ValueKind.Object || rule.Value.IsTrue)))
                {
                    throw new PlumblineException("an override with a #pointer can only give severities to rules", pattern.Location);
                }
            }
        }

        // Spectral 5's form: the rules that are off at each place.
        foreach (var place in RulesetValues.Mapping(top.Source["except"], "except").Members)
        {
            var off = RulesetValues.OneOrMany(place.Value).Select(rule => SpectralNames.Current(RulesetValues.Text(rule, "a rule's name"))).Distinct();
            var read = Read(place.Key, top, off.ToDictionary(rule => rule, _ => (Severity?)null));
            overrides.Add(read with { Pointer = read.Pointer ?? "" });
        }

        return overrides;
    }

    public bool Covers(string pointer) => Pointer is not null && pointer.StartsWith(Pointer, StringComparison.Ordinal) && (pointer.Length == Pointer.Length || pointer[Pointer.Length] == '/');

    private static RulesetOverride Read(Value pattern, RulesetLayer layer, Dictionary<string, Severity?> grades)
    {
        var parts = RulesetValues.Text(pattern, "a pattern of files").Split('#', 2);
        var pointer = parts is [_, var fragment] ? Uri.UnescapeDataString(fragment).TrimEnd('/') : null;
        return pointer is null or "" or ['/', ..]
            ? new(RulesetValues.At(pattern, () => new FileGlob(parts[0] == "" ? "**" : parts[0])), pointer, layer, grades)
            : throw RulesetValues.Wrong(pattern, "what follows the #", "a pointer that starts with /");
    }
}
