using System.Text.RegularExpressions;
using Plumbline.Testing;

namespace Plumbline.Consumers;

/// <summary>Finds the fields that one workflow takes from replies: in criteria and outputs, and through the outputs of earlier steps.</summary>
internal sealed partial class FlowReads(Value components)
{
    private const string Body = "$response.body";
    private const int MostFilters = 20;

    private readonly Dictionary<string, Source> _outputs = [];

    /// <summary>The object itself, or the component that it refers to.</summary>
    public static Value Resolve(Value entry, Value components) =>
        entry["reference"].AsText()?.Trim().Split('.', 3) is ["$components", var kind, var name] ? components[kind][name] : entry;

    /// <summary>The names and positions in the end of an expression, such as <c>#/items/0</c>. Null for text of another form.</summary>
    public static IEnumerable<string>? NamesOf(string rest) => Accessors.Parse(rest) is not null && rest.Split('#', 2) is var parts
        ? Accessors.Parse(parts[0])!.Names.Concat(JsonPointer.Steps(parts.ElementAtOrDefault(1) ?? "").Select(Uri.UnescapeDataString)
            .SelectMany(step => (step.Contains('[') || step.EndsWith(".length", StringComparison.Ordinal) ? Accessors.Parse(step[0] == '[' ? step : "." + step)?.Names : null) ?? [step]))
        : null;

    public void AddStep(Value step, ApiCall call, Outcome outcome)
    {
        var body = new Source(call, new FieldPath(), outcome);
        AddCriteria(step["successCriteria"], body, Need.Expected);
        foreach (var (key, passing) in new[] { ("onSuccess", outcome), ("onFailure", default(Outcome)) })
        {
            foreach (var action in step[key].Items)
            {
                AddCriteria(Resolve(action, components)["criteria"], body with { Outcome = passing }, Need.Tested);
            }
        }

        foreach (var (name, value) in step["outputs"].Members)
        {
            if (AddExpressions(value, body, Need.Expected) is { } whole)
            {
                _outputs[$"{step["stepId"].AsText()}.outputs.{name}"] = whole;
            }
        }

        // Options may leave any part of an expected body out of the comparison.
        if (!step["x-plumb-diff"].Members.Any(option => option.Name.Contains("clude", StringComparison.Ordinal) || option.Name.Contains("missing", StringComparison.Ordinal)))
        {
            AddExpected(step["x-plumb-body"], body);
        }
    }

    /// <summary>Follows <c>$steps.get.outputs.pet#/name</c> back to the reply that it is from.</summary>
    public void AddUsesOfOutputs(Value value)
    {
        foreach (var match in StepOutput().Matches(value.AsString() ?? "").AsEnumerable())
        {
            if (FlowNames.Split(match.Groups[1].Value, _outputs.Keys) is var (output, rest))
            {
                Follow(_outputs[output], StepsOf(rest), value, Need.Expected);
            }
        }

        foreach (var child in value.Items.Concat(value.Members.Select(member => member.Value)))
        {
            AddUsesOfOutputs(child);
        }
    }

    private static void AddExpected(Value expected, Source source)
    {
        foreach (var member in expected.Members)
        {
            AddExpected(member.Value, Follow(source, [member.Name], member.Key, Need.Expected) ?? source);
        }

        foreach (var item in expected.Items)
        {
            AddExpected(item, source with { Path = source.Path.Each });
        }
    }

    private static void AddCriteria(Value criteria, Source body, Need need)
    {
        foreach (var criterion in criteria.Items)
        {
            var (condition, type) = (criterion["condition"], criterion["type"]["type"].AsText() ?? criterion["type"].AsText());
            var text = condition.AsText() ?? "";
            var needed = text.Contains("||", StringComparison.Ordinal) ? Need.Tested : need;
            if (AddExpressions(criterion["context"], body, need) is { } context && "jsonpath".Equals(type, StringComparison.OrdinalIgnoreCase))
            {
                AddQuery(text, context, null, condition, needed, 0);
            }

            AddExpressions(condition, body, needed);
        }
    }

    /// <summary>Gives what the text stands for, where it is one expression and no more.</summary>
    private static Source? AddExpressions(Value written, Source body, Need need)
    {
        var (text, whole) = (written.AsString() ?? "", (Source?)null);
        foreach (var match in BodyExpression().Matches(text).AsEnumerable())
        {
            var found = Follow(body, StepsOf(match.Value[Body.Length..]), written, AllowsAbsence(text, match.Index, match.Index + match.Length) ? Need.Optional : need);
            whole = text.Trim().Trim('{', '}') == match.Value ? found : null;
        }

        return whole;
    }

    private static bool AllowsAbsence(string text, int start, int end) => text.AsSpan(0, start).TrimEnd(" {(").EndsWith('!') || AbsenceTest().IsMatch(text.AsSpan(end));

    // A name that selects everything, or an item, is null.
    private static IEnumerable<string?>? StepsOf(string rest) => NamesOf(rest)?.Select(step => step.Length > 0 && step.All(char.IsAsciiDigit) ? null : step);

    /// <summary>Reads the queries in JSONPath as far as they name their way, and those in their filters.</summary>
    private static void AddQuery(string text, Source root, Source? current, Value written, Need need, int depth)
    {
        for (var at = 0; at < text.Length && depth < MostFilters;)
        {
            var (start, source) = (at, text[at] == '@' ? current : text.AsSpan(at) is ['$', '.' or '[', ..] ? root : null);
            at += text[at] is '\'' or '"' && Quoted().Match(text, at) is { Success: true } quoted ? quoted.Length : 1;
            var steps = new List<string?>();
            for (Match step; text[start] is '@' or '$' && (step = QueryStep().Match(text, at)).Success; at += step.Length)
            {
                steps.Add(step.Groups["name"].Success ? step.Groups["name"].Value : null);
                source = step.Groups["anywhere"].Success ? null : source;
                if (step.Groups["filter"].Success && source is not null)
                {
                    AddQuery(step.Groups["filter"].Value, root, Follow(source, steps, written, need), written, need, depth + 1);
                }
            }

            _ = source is null ? null : Follow(source, steps, written, AllowsAbsence(text, start, at) ? Need.Optional : need);
        }
    }

    private static Source? Follow(Source source, IEnumerable<string?>? steps, Value written, Need need)
    {
        var place = RecordingFile.PlaceOf(written);
        foreach (var step in steps ?? [])
        {
            // The runner gives a list's or a string's length under this name.
            if (step == "length")
            {
                return null;
            }

            var name = step is null ? null : RecordedValues.Name(step, place);
            source = source with { Path = name is null ? source.Path.Each : source.Path.Field(name) };
            if (name is not null && !source.Call.Reads.Exists(read => read.Path == source.Path && read.Name.Place == place))
            {
                source.Call.Reads.Add(new FieldRead(source.Path, name, need, source.Outcome));
            }
        }

        return steps is null ? null : source;
    }

    [GeneratedRegex("""\$response\.body(?:[.#\[](?:\[[^\]]*\]|(?<=\[)[^\]]*\]|[^\s=!<>&|(){}'"\[])*)?""")]
    private static partial Regex BodyExpression();

    [GeneratedRegex("""\$steps(\.(?:\[[^\]]*\]|[^\s=!<>&|(){}'"\[])*)""")]
    private static partial Regex StepOutput();

    [GeneratedRegex(@"^[\s})]*(?:===?\s*null|!==?\s*(?!null|=|\s))")]
    private static partial Regex AbsenceTest();

    [GeneratedRegex("""\G(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")""")]
    private static partial Regex Quoted();

    [GeneratedRegex("""\G(?:(?<anywhere>\.\.\w*)|\.(?<name>\w+)|\.\*|\.?\[\s*(?:'(?<name>[^'\\]*)'|"(?<name>[^"\\]*)"|[-\d:,*\s]+)\s*\]|\.?\[\s*\?(?<filter>(?>[^\[\]]|\[[^\[\]]*\])*)\])""")]
    private static partial Regex QueryStep();

    /// <summary>A value in the reply of a call.</summary>
    private sealed record Source(ApiCall Call, FieldPath Path, Outcome Outcome);
}
