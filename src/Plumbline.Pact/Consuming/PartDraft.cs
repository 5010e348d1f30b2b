using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Pact;

/// <summary>A request, response or message that is being described. It takes no change after which the example would break the rules.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
internal sealed class PartDraft(PactPart part, PactOptions options)
{
    public PactPart Part { get; private set; } = part;

    /// <summary>With the Content-Type that its body implies.</summary>
    public PactPart Finished => (Part, Part.Body?.ContentType) switch
    {
        (PactMessage message, { } type) when !message.Metadata.Members.Any(member => PactMessage.IsContentTypeKey(member.Name)) =>
            message with { Metadata = Value.ObjectOf([("contentType", Value.Of(type)), .. MembersOf(message.Metadata)]) },
        (PactRequest or PactResponse, { } type) => Headers.Header("Content-Type") is { } declared
            ? Part with { Body = Part.Body!.Json.Exists ? PactBody.OfJson(Part.Body.Json, declared) : PactBody.OfBytes(Part.Body.Bytes, declared) }
            : WithHeaders([new NamedValue("Content-Type", [type]), .. Headers]),
        _ => Part,
    };

    private NamedValues Headers => Part is PactRequest request ? request.Headers : ((PactResponse)Part).Headers;

    public void SetRequestLine(string method, object path)
    {
        var (text, rules) = Single(path, "a path");
        if (!text.StartsWith('/') || text.Contains('?'))
        {
            throw new PlumblineException($"the path {JsonText.Quote(text)} must start with / and have no query; WithQuery adds one");
        }

        Change((PactRequest)Part with { Method = method, Path = text }, PactCategory.Path, "", rules);
    }

    public void SetStatus(object status)
    {
        var (text, rules) = Single(status, "a status");
        Change(text.Length == 3 && int.TryParse(text, out var code) && code is >= 100 and < 600
            ? (PactResponse)Part with { Status = code }
            : throw new PlumblineException($"a status is from 100 to 599, not {text}"), PactCategory.Status, "", rules);
    }

    public void AddQuery(string name, object value)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var (request, (texts, rules)) = ((PactRequest)Part, Several(value, $"query parameter {name}"));
        Change(request with { Query = NamedValues.OfQuery(Pairs(request.Query, name, texts)) }, PactCategory.Query, name, rules);
    }

    public void AddHeader(string name, object value)
    {
        var (texts, rules) = Several(value, $"header {name}");
        if (!MediaType.IsToken(name ?? "") || Array.Exists(texts, text => text.Any(letter => char.IsControl(letter) && letter != '\t')))
        {
            throw new PlumblineException($"header {JsonText.Quote(name ?? "")} cannot be sent: its name or its value has a character that HTTP forbids there");
        }

        var key = Headers.Find(name!, StringComparison.OrdinalIgnoreCase)?.Name ?? name!;
        Change(WithHeaders(NamedValues.OfHeaders(Pairs(Headers, key, texts))), PactCategory.Header, key, rules);
    }

    public void SetMetadata(string key, object? value)
    {
        ArgumentException.ThrowIfNullOrEmpty(key);
        var (message, rules) = ((PactMessage)Part, new RuleCollector(options));
        var example = rules.Collect(value);
        RefuseNested(rules, $"metadata {key}", "$");
        Change(message with { Metadata = Value.ObjectOf([.. MembersOf(message.Metadata).Where(member => member.Name != key), (key, example)]) }, PactCategory.Metadata, key, rules);
    }

    public void SetBody(Func<RuleCollector, PactBody> make)
    {
        var rules = new RuleCollector(options);
        var body = make(rules);
        Take(Part with
        {
            Body = body,
            Rules = [.. Part.Rules.Where(rule => rule.Category != PactCategory.Body), .. rules.Rules],
            Generators = [.. Part.Generators.Where(rule => rule.Category != PactCategory.Body), .. rules.Generators],
        });
    }

    private static IEnumerable<(string Name, Value Value)> MembersOf(Value json) => json.Members.Select(member => (member.Name, member.Value));

    private static IEnumerable<(string, string)> Pairs(NamedValues earlier, string name, string[] texts) =>
        earlier.SelectMany(entry => entry.Values, (entry, text) => (entry.Name, text)).Concat(texts.Select(text => (name, text)));

    private static void RefuseNested(RuleCollector rules, string place, params string[] allowed)
    {
        if (rules.Rules.Find(rule => !allowed.Contains(rule.Key)) is { } nested)
        {
            throw new PlumblineException($"{place}: a matcher applies to the whole value, and cannot stand at {nested.Key}");
        }
    }

    private (string Text, RuleCollector Rules) Single(object value, string place)
    {
        var rules = new RuleCollector(options);
        var example = rules.Collect(value);
        return (example.AsText() ?? throw new PlumblineException($"{place} cannot be {JsonText.Brief(example)}"), rules);
    }

    private (string[] Texts, RuleCollector Rules) Several(object value, string place)
    {
        var rules = new RuleCollector(options);
        var example = rules.Collect(value);
        RefuseNested(rules, place, "$", "$[*]");
        return (BodyExamples.TextsOf(example, place), rules);
    }

    private PactPart WithHeaders(IReadOnlyList<NamedValue> headers) =>
        Part is PactRequest request ? request with { Headers = new NamedValues(headers) } : (PactResponse)Part with { Headers = new NamedValues(headers) };

    private void Change(PactPart changed, PactCategory category, string key, RuleCollector rules)
    {
        List<Matcher> matchers = [.. rules.Rules.SelectMany(rule => rule.Matchers)];
        var isAdded = category is PactCategory.Query or PactCategory.Header;
        if (isAdded && matchers.Count > 0 && options.Specification == PactSpecification.V2 && !key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
        {
            throw new PlumblineException($"a matcher for a name such as {JsonText.Quote(key)} needs Pact specification V3, and this pact is V2");
        }

        bool Stays(PactCategory its, string itsKey) => (its, itsKey) != (category, key) || (isAdded && matchers.Count == 0);
        Take(changed with
        {
            Rules = [.. changed.Rules.Where(rule => Stays(rule.Category, rule.Key)), .. matchers.Count == 0 ? [] : (MatchingRule[])[new(category, key, matchers)]],
            Generators = [.. changed.Generators.Where(rule => Stays(rule.Category, rule.Key)), .. rules.Generators.Take(1).Select(rule => rule with { Category = category, Key = key })],
        });
    }

    private void Take(PactPart changed)
    {
        ExampleCheck.Demand(changed);
        Part = changed;
    }
}
