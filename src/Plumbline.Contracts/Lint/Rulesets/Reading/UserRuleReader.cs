using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads a rule that has <c>given</c> and <c>then</c>.</summary>
internal sealed class UserRuleReader(SchemaOptions options, CancellationToken cancellation)
{
    private static readonly string[] Keys = ["given", "then", "severity", "recommended", "formats", "resolved", "message", "description", "documentationUrl", "type", "tags", "extensions"];

    /// <param name="rule">Its name and mapping.</param>
    /// <param name="layer">Where it is written.</param>
    /// <param name="earlier">The rule of that name that it inherits, which supplies what it leaves out.</param>
    /// <exception cref="PlumblineException">The rule is malformed.</exception>
    public UserRule Read(Member rule, RulesetLayer layer, UserRule? earlier)
    {
        var (source, gaps) = (rule.Value, new List<RulesetGap>());
        RulesetValues.CheckKeys(source, Keys, gaps);
        var (given, then) = (RulesetValues.OneOrMany(source["given"]), RulesetValues.OneOrMany(source["then"]));
        if (earlier is null && (given.Length == 0 || then.Length == 0))
        {
            // Left unquoted, an alias is a comment.
            var advice = given.Length == 0 && source["given"].Kind == ValueKind.Null ? "; an alias needs quotes, as in \"#PathItem\"" : "";
            throw new PlumblineException($"the rule {JsonText.Brief(rule.Key)} needs \"{(given.Length == 0 ? "given" : "then")}\"{advice}", rule.Key.Location);
        }

        Array.ForEach(given, path => layer.Aliases.Expand(path, formats: null));
        var formatGaps = new List<RulesetGap>();
        return new UserRule
        {
            Given = given.Length > 0 ? given : earlier!.Given,
            Aliases = given.Length > 0 ? layer.Aliases : earlier!.Aliases,
            Checks = then.Length > 0 ? [.. then.Select(check => ReadCheck(check, layer, gaps, (at, cause) => UserRule.Gap(rule.Name, at, cause, isWhole: then.Length == 1))).OfType<ThenClause>()] : earlier!.Checks,
            Formats = RulesetFormats.Read(source["formats"], formatGaps) ?? (earlier is null ? layer.Formats : earlier.Formats),
            IsResolved = RulesetValues.Flag(source["resolved"], "resolved") ?? earlier?.IsResolved ?? true,
            Message = source["message"].Kind <= ValueKind.Null ? earlier?.Message : MessageTemplate.Read(source["message"], gaps),
            Description = RulesetValues.OptionalText(source["description"], "description") ?? earlier?.Description,
            DocumentationUrl = RulesetValues.OptionalText(source["documentationUrl"], "documentationUrl") ?? earlier?.DocumentationUrl
                ?? (layer.DocumentationUrl is { } url ? $"{url}#{rule.Name}" : null),
            Gaps = then.Length > 0 ? gaps : [.. earlier!.Gaps, .. gaps],
            FormatGaps = formatGaps,
        };
    }

    /// <summary>Null, after a gap, for one that cannot be run.</summary>
    private ThenClause? ReadCheck(Value then, RulesetLayer layer, List<RulesetGap> gaps, Func<Value, string, RulesetGap> gapAt)
    {
        RulesetValues.CheckKeys(RulesetValues.Mapping(then, "then"), ["field", "function", "functionOptions"], gaps);
        var name = RulesetValues.Required(then, "function", "\"then\"");
        var field = RulesetValues.OptionalText(then["field"], "field");
        var read = CoreFunctions.Find(RulesetValues.Text(name, "function"));
        if (read is null)
        {
            var isDeclared = name.Document.Root["functions"].Items.Any(declared => declared == name);
            var cause = isDeclared ? "is written in JavaScript" : $"is none of the core functions{Suggestion.For(name.AsText()!, CoreFunctions.Names)}";
            return Skip(name, $"its function {JsonText.Brief(name)} {cause}");
        }

        var call = new FunctionCall(name, RulesetValues.Mapping(then["functionOptions"], "functionOptions"), layer.Origin, options, cancellation);
        CoreFunction function;
        try
        {
            function = read(call);
        }
        catch (UnusableSchemaException unusable)
        {
            return Skip(call.Options["schema"], $"its schema cannot be used: {unusable.Message}");
        }

        try
        {
            return new ThenClause(ThenField.Parse(field), function);
        }
        catch (PlumblineException unsupported)
        {
            return Skip(then["field"], unsupported.Cause);
        }

        ThenClause? Skip(Value at, string cause)
        {
            gaps.Add(gapAt(at, cause));
            return null;
        }
    }
}
