namespace Plumbline.Contracts;

/// <summary>The names that a <c>given</c> may start with, as in <c>#OperationObject.responses</c>.</summary>
internal sealed class PathAliases
{
    private const int MostExpansions = 10_000;
    private const int LongestChain = 64;

    private readonly Dictionary<string, Target[]> _targets;

    private PathAliases(Dictionary<string, Target[]> targets) => _targets = targets;

    /// <summary>Those that <c>spectral:oas</c> defines.</summary>
    public static PathAliases BuiltIn { get; } = new(new()
    {
        ["PathItem"] = [new(null, "$.paths[*]")],
        ["OperationObject"] = [new(null, "#PathItem[get,put,post,delete,options,head,patch,trace]")],
        ["SecurityRequirementObject"] = [new(null, "$.security[*]", "#OperationObject.security[*]")],
        ["ResponseObject"] = [new(null, "#OperationObject.responses[*]", "$.responses[*]", "$.components.responses[*]")],
        ["LinkObject"] = [new(null, "#ResponseObject.links[*]", "$.components.links[*]")],
        ["ArrayProperties"] = [new(null, "$..[?(@.type === 'array' || (Array.isArray(@.type) && @.type.includes('array')))]")],
    });

    /// <summary>These aliases and the other's, which win. A built-in one never hides a ruleset's.</summary>
    public PathAliases With(PathAliases other)
    {
        var targets = new Dictionary<string, Target[]>(_targets);
        foreach (var (name, target) in other._targets.Where(entry => entry.Value != BuiltIn._targets.GetValueOrDefault(entry.Key)))
        {
            targets[name] = target;
        }

        return new(targets);
    }

    /// <summary>These aliases and those of an <c>aliases</c> mapping.</summary>
    public PathAliases With(Value aliases, ICollection<RulesetGap> gaps) => With(new(RulesetValues.Mapping(aliases, "aliases").Members.ToDictionary(
        alias => alias.Name,
        alias => alias.Value.Kind == ValueKind.Object
            ? Array.ConvertAll(RulesetValues.OneOrMany(RulesetValues.Required(alias.Value, "targets", "an alias")), target => new Target(
                RulesetFormats.Read(target["formats"], gaps), PathsIn(RulesetValues.Required(target, "given", "an alias's target"))))
            : [new Target(null, PathsIn(alias.Value))])));

    /// <summary>The JSONPaths that a <c>given</c> stands for.</summary>
    /// <param name="given">A path, which may start with an alias.</param>
    /// <param name="formats">The contract's. Of an alias's targets, the last that fits is taken. Null takes all, to check them.</param>
    /// <exception cref="PlumblineException">An alias does not exist, or leads back to itself.</exception>
    public List<string> Expand(Value given, RulesetFormats? formats)
    {
        var (paths, chain, expansions) = (new List<string>(), new List<string>(), 0);
        Add(PathIn(given));
        return paths;

        void Add(string path)
        {
            if (!path.StartsWith('#'))
            {
                paths.Add(path);
                return;
            }

            var name = string.Concat(path.Skip(1).TakeWhile(next => char.IsAsciiLetterOrDigit(next) || next is '_' or '-'));
            var problem = !_targets.TryGetValue(name, out var targets) ? $"there is no alias {JsonText.Quote(name)}{Suggestion.For(name, _targets.Keys)}"
                : chain.Contains(name) ? $"the alias {JsonText.Quote(name)} leads back to itself"
                : ++expansions > MostExpansions || chain.Count > LongestChain ? $"its aliases are past the limit of {MostExpansions} paths, or {LongestChain} in a chain"
                : null;
            chain.Add(problem is null ? name : throw new PlumblineException(problem, given.Location));
            foreach (var target in formats is null ? targets! : targets!.Where(target => target.Formats?.Overlaps(formats) != false).TakeLast(1))
            {
                Array.ForEach(target.Paths, start => Add(start + path[(name.Length + 1)..]));
            }

            chain.RemoveAt(chain.Count - 1);
        }
    }

    private static string[] PathsIn(Value given) => Array.ConvertAll(RulesetValues.OneOrMany(given), PathIn);

    private static string PathIn(Value given) =>
        given.AsString()?.Trim() is ['$' or '#', ..] path ? path : throw RulesetValues.Wrong(given, "a path", "a string that starts with $, or with # for an alias");

    private sealed record Target(RulesetFormats? Formats, params string[] Paths);
}
