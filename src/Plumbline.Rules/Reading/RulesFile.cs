using System.Collections.Concurrent;

namespace Plumbline.Rules;

/// <summary>Reads a rules file: a list of rules, or a map of them by name, alone or under <c>rules</c>.</summary>
internal sealed class RulesFile
{
    private const string QuoteIt = "put the whole condition in double quotes";

    private static readonly string[] NameKeys = ["name", "id"];
    private static readonly string[] ConditionKeys = ["condition", "expression", "check", "assert"];
    private static readonly string[] FieldKeys = ["fields", "field"];
    private static readonly string[] PathKeys = ["path", "given", "jsonpath", "jsonPath"];
    private static readonly string[] OperationKeys = ["operation", "operations", "operationId"];
    private static readonly string[] Keys =
        [.. NameKeys, .. ConditionKeys, "message", "description", "severity", .. FieldKeys, .. PathKeys, .. OperationKeys, "side", "status"];

    private readonly ConcurrentBag<ConditionEngine> _engines = [];
    private readonly HashSet<string> _names = [];

    /// <exception cref="PlumblineException">Something in it is not valid.</exception>
    public static Rule[] Read(Input input, CancellationToken cancellation) => Read(Parse(input, cancellation).Root);

    /// <exception cref="PlumblineException">Something in it is not valid.</exception>
    public static Rule[] Read(Value root)
    {
        var file = new RulesFile();
        var rules = root.Kind == ValueKind.Object ? SettingValues.Section(root, "version", "rules")["rules"] : root;
        if (root["version"] is { Exists: true } version && version.AsText() is not ("1" or "1.0"))
        {
            throw SettingValues.Expected("version 1", version);
        }

        Rule[] read = rules.Kind switch
        {
            ValueKind.Array => [.. rules.Items.Select(rule => file.ReadRule(rule, default))],
            ValueKind.Object => [.. rules.Members.Select(rule => file.ReadRule(rule.Value, rule.Key))],
            ValueKind.Undefined => throw new PlumblineException("a rules file needs the key \"rules\"", root.Location),
            _ => throw SettingValues.Expected("a list of rules, or rules by name", rules),
        };

        // The first engine takes long to start, and a server's first request should not wait for that.
        file._engines.Add(ConditionEngine.Start());
        return read;
    }

    private static Document Parse(Input input, CancellationToken cancellation)
    {
        try
        {
            return input.Read(ReadOptions.Definition, cancellation);
        }
        catch (SyntaxException error) when (error.Location?.Excerpt is { } line && ConditionKeys.Any(key => IsUnquotedAfter(key, line)))
        {
            throw new PlumblineException($"YAML cannot read this condition; {QuoteIt} ({error.Cause})", error.Location, error);
        }

        static bool IsUnquotedAfter(string key, string line) =>
            line.TrimStart(' ', '-').Split(": ", 2) is [var name, [not '"', ..]] && name == key;
    }

    /// <summary>YAML takes a leading ! for a tag and drops it, which would turn the condition into its opposite.</summary>
    public static void RefuseTag(Value condition)
    {
        var written = condition.Document.Source.Bytes.AsSpan(condition.Node.Offset);
        if (written.StartsWith("!"u8) && !written.StartsWith("!!str "u8))
        {
            throw new PlumblineException($"YAML reads a leading ! as a tag; {QuoteIt}", condition.Location);
        }
    }

    /// <summary>Taken for one name, "a, b" would be absent from every payload, and the rule would never run.</summary>
    private static Value[] FieldsOf(Value fields) => fields.AsText() is { } text && text.Contains(',') && !text.Contains('[')
        ? throw new PlumblineException($"write several fields as a list: [{text}]", fields.Location)
        : OneOrMany(fields);

    /// <summary>The value of whichever spelling of a key is used.</summary>
    private static Value OneOf(Value rule, string[] spellings) => Array.FindAll(spellings, key => SettingValues.IsGiven(rule[key])) switch
    {
        [] => default,
        [var key] => rule[key],
        [var first, var second, ..] => throw new PlumblineException($"\"{first}\" and \"{second}\" mean the same; give one", rule.KeyOf(second).Location),
    };

    private static string TextOf(Value value) =>
        value.AsText() is { } text && !string.IsNullOrWhiteSpace(text) ? text.Trim() : throw SettingValues.Expected("text", value);

    private static T Parsed<T>(Value value, Func<string, T> parse)
    {
        var text = TextOf(value);
        try
        {
            return parse(text);
        }
        catch (PlumblineException error)
        {
            throw new PlumblineException(error.Cause, value.Location, error);
        }
    }

    private static Value[] OneOrMany(Value value) => value.Kind == ValueKind.Array ? [.. value.Items] : SettingValues.IsGiven(value) ? [value] : [];

    private static RuleScope ScopeOf(Value rule)
    {
        var sides = OneOrMany(rule["side"]).SelectMany(side => side.AsText() == "both" ? [RuleSide.Request, RuleSide.Success] : new[] { Parsed(side, RuleSide.Parse) });
        RuleSide[] statuses = [.. OneOrMany(rule["status"]).Select(status => Parsed(status, RuleSide.Parse))];
        return new RuleScope(
            [.. OneOrMany(OneOf(rule, OperationKeys)).Select(operation => Parsed(operation, OperationPattern.Parse) with { Location = operation.Location })],
            [.. sides.Where(side => statuses.Length == 0 || side != RuleSide.Success), .. statuses]);
    }

    private static Severity SeverityOf(Value value) =>
        !SettingValues.IsGiven(value) ? Severity.Error
        : ReportWords.Severities.TryParse(TextOf(value), out var severity) ? severity
        : throw SettingValues.Expected("one of error, warning, info", value);

    private Rule ReadRule(Value rule, Value key)
    {
        if (rule.Kind != ValueKind.Object)
        {
            throw SettingValues.Expected("a rule, with a condition and a message", rule);
        }

        SettingValues.Section(rule, Keys);
        var named = key.Exists ? key : OneOf(rule, NameKeys);
        var name = named.Exists ? TextOf(named) : throw new PlumblineException("this rule needs a name", rule.Location);
        if (!_names.Add(name))
        {
            throw new PlumblineException($"two rules are named {JsonText.Quote(name)}", named.Location);
        }

        foreach (var written in ConditionKeys.Select(spelling => rule[spelling]).Where(value => value.Exists))
        {
            RefuseTag(written);
        }

        var condition = OneOf(rule, ConditionKeys);
        var text = condition.Exists ? TextOf(condition) : throw new PlumblineException($"the rule {JsonText.Quote(name)} needs a condition", named.Location);
        var message = Array.Find([rule["message"], rule["description"]], SettingValues.IsGiven) is { Exists: true } given ? TextOf(given) : $"expected {text}";
        RuleField[] fields = [.. FieldsOf(OneOf(rule, FieldKeys)).Select(field => Parsed(field, written => new RuleField(written)))];
        var path = OneOf(rule, PathKeys) is { Exists: true } query ? Parsed(query, JsonPath.Parse) : null;
        var script = new ScriptCondition(condition, fields, _engines);
        return new Rule(name, message.ReplaceLineEndings(" "), SeverityOf(rule["severity"]), ScopeOf(rule), path, fields, script);
    }
}
