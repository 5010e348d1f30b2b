using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>A ruleset in Spectral's format, with all that it extends.</summary>
internal sealed class Ruleset
{
    private readonly List<RulesetGap> _gaps = [];
    private readonly RulesetLoader _loader;
    private readonly RulesetLayer _top;
    private readonly RuleTable _rules;
    private readonly List<RulesetOverride> _overrides;
    private readonly Uri _address;
    private readonly Dictionary<Document, string> _paths = [];

    /// <exception cref="PlumblineException">A file is missing or malformed.</exception>
    public Ruleset(Input input, SchemaOptions options, CancellationToken cancellation)
    {
        var document = input.Read(ReadOptions.Definition, cancellation);
        _loader = new RulesetLoader(document, input, options, _gaps, cancellation);
        (_top, _rules) = _loader.ReadFile(document, input)!.Value;
        _overrides = RulesetOverride.ReadAll(_top, _rules, _loader, _gaps);
        Gaps = [.. _gaps.DistinctBy(gap => (gap.At.Document, gap.At.Index))];
        _address = document.Source.Address is { IsFile: true } file ? file : FileOrigin.AddressOf(Path.GetFullPath("-"));
    }

    /// <summary>The names under which one is found by itself. Those that can be run come first.</summary>
    public static IEnumerable<string> FileNames =>
        from extensions in (string[][])[["json", "yaml", "yml"], ["js", "mjs"]] from name in (string[])[".spectral", "spectral"] from extension in extensions select $"{name}.{extension}";

    /// <summary>Its top, for findings about it as a whole.</summary>
    public Value Root => _top.Source;

    /// <summary>What is left out for every contract.</summary>
    public IReadOnlyList<RulesetGap> Gaps { get; }

    /// <summary>The ids of the rules that it defines, for any file.</summary>
    public IEnumerable<string> Ids => _overrides.Where(item => item.Pointer is null).Aggregate(_rules, Apply).Entries.Where(entry => entry.Definition is not null).Select(entry => entry.Id);

    /// <summary>The rules for a contract, after the overrides that match its first file.</summary>
    /// <param name="contract">That file.</param>
    /// <param name="switchedOn">Rules that run whatever the ruleset says, other than in an override.</param>
    public RuleTable RulesFor(Document contract, IEnumerable<string> switchedOn)
    {
        var rules = RuleTable.Join([_rules]);
        foreach (var entry in switchedOn.Select(id => rules.Find(id) ?? RuleEntry.BuiltIn(id)).OfType<RuleEntry>())
        {
            rules.Set(entry.On());
        }

        return _overrides.Where(item => item.Pointer is null && item.Files.Matches(PathOf(contract))).Aggregate(rules, Apply);
    }

    /// <summary>Whether an override gives the rule a severity somewhere, so that it must run though it is off elsewhere.</summary>
    public bool IsOnSomewhere(string rule) => _overrides.Exists(item => item.Grades.GetValueOrDefault(rule) is not null && item.Pointer is not null);

    /// <summary>The severity of a finding after the overrides for its own file and place. The longest pointer wins, and then the last.</summary>
    public Severity? Grade(string rule, Severity? usual, Document contract, Document file, string pointer)
    {
        var (grade, longest) = (usual, -1);
        foreach (var item in _overrides)
        {
            var length = item.Pointer?.Length ?? -1;
            if (length >= longest && item.Grades.TryGetValue(rule, out var given) && item.Files.Matches(PathOf(file))
                && (item.Pointer is null ? !item.Files.Matches(PathOf(contract)) : item.Covers(pointer)))
            {
                (grade, longest) = (given, length);
            }
        }

        return grade;
    }

    // What the ruleset says of a rule by name outlasts the sets that an override extends.
    private RuleTable Apply(RuleTable rules, RulesetOverride item)
    {
        var joined = RuleTable.Join([rules, .. item.Layer.Bases]);
        foreach (var entry in _top.Source["rules"].Members.Select(rule => rules.Find(rule.Name)).OfType<RuleEntry>())
        {
            joined.Set(entry);
        }

        return _loader.Merger.Apply(joined, item.Layer);
    }

    /// <summary>From the ruleset's folder. A file at a git revision counts as the file in the working tree.</summary>
    private string PathOf(Document document)
    {
        if (!_paths.TryGetValue(document, out var path))
        {
            var address = document.Source.Address switch
            {
                { Scheme: "file" or "http" or "https" } own => own,
                _ => FileOrigin.AddressOf(Path.GetFullPath(document.Name.Split(':', 2)[^1])),
            };
            _paths[document] = path = address.IsFile ? Path.GetRelativePath(Path.GetDirectoryName(_address.LocalPath)!, address.LocalPath).Replace('\\', '/') : address.GetLeftPart(UriPartial.Path);
        }

        return path;
    }
}
