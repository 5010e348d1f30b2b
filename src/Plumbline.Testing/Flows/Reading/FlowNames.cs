namespace Plumbline.Testing;

/// <summary>Finds the steps, workflows, sources and components that a workflow names.</summary>
internal sealed class FlowNames
{
    private const int MostListed = 8;
    private const string Sources = "$sourceDescriptions";

    private readonly FlowFile _file;

    /// <exception cref="PlumblineException">A step has no id, or that of another.</exception>
    public FlowNames(Workflow workflow)
    {
        _file = workflow.File;
        foreach (var step in SettingValues.List(workflow.Source["steps"]).Concat(SettingValues.List(workflow.Source["x-plumb-cleanup"])))
        {
            var id = step.Kind == ValueKind.Object ? FlowKeys.Required(step, "stepId", "a step") : throw SettingValues.Expected("a step", step);
            if (!Steps.TryAdd(FlowKeys.Text(id), step))
            {
                throw new PlumblineException($"the workflow {workflow.Id} has two steps named {JsonText.Brief(id)}", id.Location);
            }
        }
    }

    /// <summary>Each step as written, and then each clean-up step.</summary>
    public OrderedDictionary<string, Value> Steps { get; } = [];

    /// <summary>A name that was not found, quoted, with what may have been meant.</summary>
    public static string Among(string name, IEnumerable<string> known) => JsonText.Quote(name) + (Suggestion.For(name, known) is { Length: > 0 } hint ? hint
        : known.Distinct().Take(MostListed + 1).ToList() is { Count: > 0 and <= MostListed } few ? $" (known: {string.Join(", ", few)})" : "");

    /// <summary>The longest of the names that follows the text's leading dot, and what follows that.</summary>
    public static (string Name, string After)? Split(string text, IEnumerable<string> names) => text is ['.', .. var rest]
        && names.Where(name => rest.StartsWith(name, StringComparison.Ordinal) && rest.AsSpan(name.Length) is [] or ['.' or '[' or '#', ..])
            .MaxBy(name => name.Length) is { } found
        ? (found, rest[found.Length..])
        : null;

    public static string First(string text) => text.TrimStart('.').Split('.', '[', '#')[0];

    public static string Without(string opening, string text) => Split(text, [opening[1..]])?.After ?? text;

    public (FlowSource Source, string After) SourceIn(string text, Value at) => Split(text, _file.Sources.Keys) is var (name, after)
        ? (_file.Sources[name], after)
        : throw new PlumblineException($"there is no source {Among(First(text), _file.Sources.Keys)}", at.Location);

    /// <summary>The source and the name in <c>$sourceDescriptions.SOURCE.NAME</c>; no source for a bare name.</summary>
    public (FlowSource? Source, string Name) Qualified(Value reference)
    {
        var text = FlowKeys.Text(reference).Trim();
        text = text is ['{', '$', .., '}'] ? text[1..^1] : text;
        return text.StartsWith(Sources, StringComparison.Ordinal) && SourceIn(text[Sources.Length..], reference) is var (source, after)
            ? (source, after.TrimStart('.'))
            : (null, text);
    }

    public Workflow WorkflowAt(Value reference)
    {
        var (source, name) = Qualified(reference);
        var file = source is null ? _file : source.Flow ?? throw new PlumblineException($"the source {source.Name} is a contract, which has no workflows", reference.Location);
        return file.Workflows.GetValueOrDefault(name) ?? file.Workflows.GetValueOrDefault(name.Split("workflows.", 2) is ["" or "$", var bare] ? bare : name)
            ?? throw new PlumblineException(
                $"{(source is null ? "there is" : $"the source {source.Name} has")} no workflow {Among(name, file.Workflows.Keys)}", reference.Location);
    }

    public (Value Component, string After) ComponentIn(string text, Value at)
    {
        string[] kinds = ["parameters", "successActions", "failureActions", "inputs"];
        var (kind, rest) = Split(text, kinds) ?? throw new PlumblineException($"there are no components of the kind {Among(First(text), kinds)}", at.Location);
        var section = _file.Root["components"][kind];
        var names = section.Members.Select(member => member.Name);
        return Split(rest, names) is var (name, after) ? (section[name], after)
            : throw new PlumblineException($"components.{kind} has no {Among(rest.TrimStart('.'), names)}", at.Location);
    }

    /// <summary>The object itself, or the component that a Reusable Object refers to.</summary>
    public Value Resolve(Value entry, string kind)
    {
        if (entry["reference"] is not { Exists: true } reference)
        {
            return entry;
        }

        const string Components = "$components";
        var text = FlowKeys.Text(reference).Trim();
        return text.StartsWith($"{Components}.{kind}.", StringComparison.Ordinal) && ComponentIn(text[Components.Length..], reference) is (var component, "")
            ? component
            : throw SettingValues.Expected($"{Components}.{kind}.NAME", reference);
    }
}
