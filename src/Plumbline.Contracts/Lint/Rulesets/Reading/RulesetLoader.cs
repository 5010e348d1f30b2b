using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads a ruleset's files, following <c>extends</c> as far as a contract's references may go.</summary>
internal sealed class RulesetLoader(Document root, Input rootOrigin, SchemaOptions options, List<RulesetGap> gaps, CancellationToken cancellation)
{
    private const int LongestChain = 100;

    private static readonly string[] Keys =
        ["extends", "rules", "overrides", "formats", "aliases", "parserOptions", "functions", "functionsDir", "description", "documentationUrl", "except", "$schema"];

    private readonly DocumentOpener _opener = new(root, rootOrigin, options, cancellation);

    /// <summary>Null for a file that is still being read, which a cycle has led back to.</summary>
    private readonly Dictionary<Document, (RulesetLayer Layer, RuleTable Rules)?> _files = [];

    public RuleMerger Merger { get; } = new(options, gaps, cancellation);

    public static bool IsScript(string name) => Path.GetExtension(name.Split('?')[0]).ToLowerInvariant() is ".js" or ".mjs" or ".cjs" or ".ts";

    /// <exception cref="PlumblineException">A file is missing or malformed.</exception>
    public (RulesetLayer Layer, RuleTable Rules)? ReadFile(Document document, Input origin)
    {
        if (!_files.TryAdd(document, null))
        {
            return _files[document];
        }

        var source = document.Root;
        if (!Array.Exists(["extends", "rules", "overrides", "aliases"], key => source[key].Exists))
        {
            throw new PlumblineException("this is not a ruleset: it has no \"extends\", \"rules\" or \"overrides\" at the top", source.Location);
        }

        RulesetValues.CheckKeys(source, Keys, gaps);
        if (document.DuplicateKeys is [var repeated, ..])
        {
            var finding = repeated.ToFinding(Severity.Warning);
            gaps.Add(new(JsonPointer.Resolve(source, repeated.Pointer), finding.Message));
        }

        if (document != root && source["overrides"].Count > 0)
        {
            gaps.Add(new(source["overrides"], "these overrides are not applied: as in Spectral, only those of the first ruleset are"));
        }

        var layer = ReadLayer(source, new RulesetLayer(source, origin) { DocumentationUrl = RulesetValues.OptionalText(source["documentationUrl"], "documentationUrl") });
        return _files[document] = (layer, Merger.Apply(RuleTable.Join(layer.Bases), layer));
    }

    /// <param name="source">A file's top, or an override.</param>
    /// <param name="outer">What holds where it says nothing.</param>
    public RulesetLayer ReadLayer(Value source, RulesetLayer outer)
    {
        var (bases, aliases, hasUnreadBase) = (new List<RuleTable>(), outer.Aliases, outer.HasUnreadBase);
        foreach (var (name, mode) in ExtendsOf(source["extends"]))
        {
            var text = RulesetValues.Text(name, "what a ruleset extends").Trim();
            if (RuleTable.OfSet(text) is { } set)
            {
                bases.Add(set.InMode(mode));
            }
            else if (Obstacle(text, name, outer.Origin) is { } obstacle)
            {
                gaps.Add(new(name, $"the rules of {JsonText.Quote(UrlOrigin.IsUrl(text) ? UrlMask.Apply(text) : text)} are not run: {obstacle}"));
                hasUnreadBase = true;
            }
            else if (Open(text, name, outer.Origin) is var (layer, rules))
            {
                bases.Add(rules.InMode(mode));
                (aliases, hasUnreadBase) = (aliases.With(layer.Aliases), hasUnreadBase || layer.HasUnreadBase);
            }
        }

        return outer with
        {
            Source = source,
            Bases = bases,
            HasUnreadBase = hasUnreadBase,
            Aliases = aliases.With(source["aliases"], gaps),
            Formats = RulesetFormats.Read(source["formats"], gaps) ?? outer.Formats,
        };
    }

    private static IEnumerable<(Value Name, string? Mode)> ExtendsOf(Value extends)
    {
        static bool IsPair(Value value) => value is { Kind: ValueKind.Array, Count: 2 } && value[1].AsString() is "all" or "recommended" or "off";

        return (IsPair(extends) ? [extends] : RulesetValues.OneOrMany(extends)).Select(item =>
            IsPair(item) ? (item[0], item[1].AsString())
            : item.Kind < ValueKind.Array ? (item, null)
            : throw RulesetValues.Wrong(item, "an item of extends", "a name, or a name and one of all, recommended and off"));
    }

    private static string AddressOf(string text, Value name) => UriReference.Resolve(DocumentOpener.AddressOf(name.Document), text);

    /// <summary>Why it cannot be run, or null.</summary>
    private string? Obstacle(string text, Value name, Input origin)
    {
        var address = AddressOf(text, name);
        var isMapped = options.RefMap.Keys.Any(prefix => address.StartsWith(prefix, StringComparison.Ordinal));
        var isFetchable = options.AllowRemoteRefs || (origin is { IsRemote: true, Address: { } home } && address.StartsWith(home.GetLeftPart(UriPartial.Authority) + "/", StringComparison.Ordinal));
        var looksLikeFile = text is ['.' or '/', ..] || (text is not ['@', ..] && Path.GetExtension(text) is ".yaml" or ".yml" or ".json");
        return text.StartsWith("spectral:", StringComparison.Ordinal) ? $"the built-in sets are {LintRule.SpectralOas}, {LintRule.SpectralAsyncApi} and {LintRule.Own}"
            : IsScript(text) ? "it is written in JavaScript"
            : UrlOrigin.IsUrl(address) ? (isMapped || isFetchable ? null : "it is remote; pass --allow-remote-refs to fetch it, or --ref-map URI=DIR to read it from a folder")
            : looksLikeFile || (Uri.TryCreate(address, UriKind.Absolute, out var file) && file.IsFile && File.Exists(file.LocalPath)) ? null
            : "it is an npm package; if it holds a YAML or JSON ruleset, extend that file by its path";
    }

    private (RulesetLayer Layer, RuleTable Rules)? Open(string text, Value name, Input origin)
    {
        if (_files.Values.Count(file => file is null) > LongestChain)
        {
            throw new PlumblineException($"more than {LongestChain} rulesets extend one another", name.Location);
        }

        var from = new SchemaResource(DocumentOpener.AddressOf(name.Document), name.Document.Root, origin);
        var (document, input) = RulesetValues.At(name, () => _opener.Open(AddressOf(text, name), text, from));
        return ReadFile(document, input ?? origin);
    }
}
