using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Reads the runtime expressions of one workflow, and refuses those that could never have a value.</summary>
internal sealed class ExpressionReader(Workflow workflow, FlowNames names)
{
    private const int MostComponentsInARow = 32;

    private static readonly string[] Roots =
        ["$url", "$method", "$statusCode", "$request", "$response", "$inputs", "$outputs", "$steps", "$workflows", "$sourceDescriptions", "$components", "$env"];

    private int _componentDepth;

    /// <summary>The workflow that the step being read calls, whose outputs <c>$outputs</c> then means.</summary>
    public Workflow? Callee { get; set; }

    /// <summary>Whether text is meant as an expression, well written or not. <c>$5</c> and <c>$filter</c> are only text.</summary>
    public static bool IsMeant(string text) => text is ['$', ..] && RootOf(text) is var root
        && (root.Length == text.Length ? root is "$url" or "$method" or "$statusCode" or "$inputs" or "$outputs"
            : text[root.Length] is '.' or '[' or '#' && (Roots.Contains(root) || Array.Exists(Roots, known => IsNear(root, known))));

    /// <exception cref="PlumblineException">It is no expression, or names what does not exist.</exception>
    public FlowExpression Read(string text, Value at)
    {
        var root = RootOf(text);
        var rest = text[root.Length..];
        return root switch
        {
            "$url" when rest == "" => new(text, at, frame => frame.Exchange is { } exchange ? Value.Of(exchange.Url) : default),
            "$method" when rest == "" => new(text, at, frame => frame.Exchange is { } exchange ? Value.Of(exchange.Request.Method) : default),
            "$statusCode" when rest == "" => new(text, at, frame => frame.Exchange is { Response.Status: > 0 and var status } ? Value.Of(status) : default),
            "$url" or "$method" or "$statusCode" => throw Fault(text, at, $"nothing can follow {root}"),
            "$request" or "$response" => OfMessage(text, at, rest, root == "$request"),
            "$inputs" => OfInput(text, at, Way(rest, text, at)),
            "$outputs" => OfOutput(text, at, Way(rest, text, at)),
            "$steps" => OfStep(text, at, rest),
            "$workflows" => OfWorkflow(text, at, rest),
            "$sourceDescriptions" => OfSource(text, at, rest),
            "$components" => OfComponent(text, at, rest),
            "$env" when Way(rest, text, at).Names is [var name] => new(text, at, frame => frame.Case.Variable(name))
            {
                IsGiven = true,
                Remedy = "set it in the environment or with --env-file",
            },
            "$env" => throw Fault(text, at, "expected $env.NAME"),
            _ => throw Fault(text, at, $"an expression starts with one of {string.Join(", ", Roots)}{Suggestion.For(root, Roots)}"),
        };
    }

    private static bool IsNear(string root, string known) => known.Length > 4 && Suggestion.Distance(root.ToLowerInvariant(), known.ToLowerInvariant()) <= 1;

    private static string RootOf(string text) => text is ['$', ..] ? "$" + string.Concat(text.Skip(1).TakeWhile(char.IsAsciiLetter)) : "";

    private static PlumblineException Fault(string text, Value at, string cause) => new($"{text}: {cause}", at.Location);

    private static Accessors Way(string rest, string text, Value at) => Accessors.Parse(rest) ?? throw Fault(text, at,
        rest.Contains(' ') ? "to put an expression in other text, write it in braces, as in \"{$inputs.name} and more\"" : "expected .name, [0] or #/pointer");

    private static FlowExpression OfMessage(string text, Value at, string rest, bool isRequest)
    {
        if (rest.StartsWith(".body", StringComparison.Ordinal) && rest[".body".Length..] is var inner and ("" or ['.' or '[' or '#', ..]))
        {
            var way = Way(inner, text, at);
            return new(text, at, frame =>
                (isRequest ? frame.Exchange?.Sent : frame.Exchange?.Received) is { } body ? way.IsEmpty ? body.Whole : way.From(body.Structure) : default);
        }

        (ParameterLocation Place, string Name) part = rest.Split('.', 3) switch
        {
            ["", "header" or "headers", var name] when Outgoing.IsToken(name) => (ParameterLocation.Header, name),
            ["", "query", [_, ..] name] when isRequest => (ParameterLocation.Query, name),
            ["", "path", [_, ..] name] when isRequest => (ParameterLocation.Path, name),
            _ => throw Fault(text, at, isRequest
                ? "expected $request.header.NAME, $request.query.NAME, $request.path.NAME or $request.body"
                : "expected $response.header.NAME or $response.body"),
        };
        return new(text, at, frame => frame.Exchange is not { } exchange ? default : isRequest ? exchange.Parameter(part.Place, part.Name) : exchange.Header(part.Name))
        {
            MayBeAbsent = frame => frame.Exchange is not null,
        };
    }

    private static void CheckOutput(string text, Value at, Accessors way, Value outputs, string owner)
    {
        if (way.Names is [var first, ..] && !way.Openings.Any(name => outputs[name].Exists))
        {
            throw Fault(text, at, $"{owner} has no output {FlowNames.Among(first, outputs.Members.Select(member => member.Name))}");
        }
    }

    private FlowExpression OfInput(string text, Value at, Accessors way)
    {
        var name = way.Openings.FirstOrDefault(workflow.DeclaredInputs.Contains) ?? way.Names.FirstOrDefault();
        var isDeclared = name is null || workflow.DeclaredInputs.Contains(name);
        if (!isDeclared && workflow.DeclaredInputs.Count > 0)
        {
            workflow.File.Warn($"{text}: the workflow declares no input {FlowNames.Among(name!, workflow.DeclaredInputs)}", at.Location);
        }

        workflow.UsesAllInputs |= name is null && workflow.DeclaredInputs.Count == 0;
        workflow.UsedInputs.UnionWith(isDeclared ? name is null ? [] : [name] : way.Openings);
        return new(text, at, frame => way.From(frame.Inputs)) { MayBeAbsent = _ => isDeclared, IsGiven = true, Remedy = $"give the input {name}" };
    }

    private FlowExpression OfOutput(string text, Value at, Accessors way)
    {
        var (owner, isCalled) = (Callee ?? workflow, Callee is not null);
        CheckOutput(text, at, way, owner.Source["outputs"], $"the workflow {owner.Id}");
        return new(text, at, frame => way.From(isCalled ? frame.CalleeOutputs : frame.Outputs));
    }

    private FlowExpression OfStep(string text, Value at, string rest)
    {
        var (id, after) = FlowNames.Split(rest, names.Steps.Keys)
            ?? throw Fault(text, at, $"the workflow {workflow.Id} has no step {FlowNames.Among(FlowNames.First(rest), names.Steps.Keys)}");
        var step = names.Steps[id];
        var isTidy = FlowNames.Split(after, ["outputs"]) is not null;
        var way = Way(isTidy ? after[".outputs".Length..] : after, text, at);

        // A step that calls a workflow, and names no outputs, has that workflow's.
        var outputs = step["outputs"].Count == 0 && step["workflowId"].Exists ? names.WorkflowAt(step["workflowId"]).Source["outputs"] : step["outputs"];
        CheckOutput(text, at, way, outputs, $"the step {id}");
        if (!isTidy)
        {
            workflow.File.Warn($"{text} is read as $steps.{id}.outputs{after}", at.Location);
        }

        return new(text, at, frame => frame.StepOutput(id, way))
        {
            MayBeAbsent = frame => workflow.HasJumps && IsPending(frame),
            IsPending = IsPending,
            Remedy = $"the step {id} did not give it",
        };

        bool IsPending(WorkflowFrame frame) => !frame.IsCleaningUp && !frame.HasRun(id);
    }

    private FlowExpression OfWorkflow(string text, Value at, string rest)
    {
        var known = workflow.File.Sources.Values.Select(source => source.Flow).OfType<FlowFile>().Prepend(workflow.File).SelectMany(file => file.Workflows.Values).ToList();
        var ids = known.ConvertAll(other => other.Id);
        var (id, after) = FlowNames.Split(rest, ids) ?? throw Fault(text, at, $"there is no workflow {FlowNames.Among(FlowNames.First(rest), ids)}");
        return OfWorkflow(text, at, known[ids.IndexOf(id)], after);
    }

    private FlowExpression OfWorkflow(string text, Value at, Workflow other, string rest)
    {
        var (part, after) = FlowNames.Split(rest, ["inputs", "outputs"]) ?? throw Fault(text, at, $"expected .inputs or .outputs after {other.Id}");
        var (way, isOutput) = (Way(after, text, at), part == "outputs");
        if (isOutput)
        {
            CheckOutput(text, at, way, other.Source["outputs"], $"the workflow {other.Id}");
        }

        workflow.Consulted.Add(other);
        return new(text, at, frame => frame.Case.LastRunOf(other) is { } run ? way.From(isOutput ? run.Outputs : run.Inputs) : default)
        {
            MayBeAbsent = frame => !frame.IsCleaningUp && (!isOutput || frame.Case.LastRunOf(other) is null),
        };
    }

    private FlowExpression OfSource(string text, Value at, string rest)
    {
        var (source, after) = names.SourceIn(rest, at);
        if (source.Flow is { } flow && FlowNames.Split(FlowNames.Without(".workflows", after), flow.Workflows.Keys) is var (id, inner))
        {
            return OfWorkflow(text, at, flow.Workflows[id], inner);
        }

        var way = Way(after, text, at);
        var value = way.From(source.Entry) is { Exists: true } field ? field : way.From(source.Contract?.Document.Root ?? source.Flow!.Root);
        return value.Exists ? new(text, at, _ => value) : throw Fault(text, at, $"the source {source.Name} has nothing of that name");
    }

    private FlowExpression OfComponent(string text, Value at, string rest)
    {
        var (component, after) = names.ComponentIn(rest, at);
        var isParameter = rest.StartsWith(".parameters.", StringComparison.Ordinal);
        var way = Way(isParameter ? FlowNames.Without(".value", after) : after, text, at);
        if (!isParameter || after is ".name" or ".in")
        {
            return new(text, at, _ => way.From(component));
        }

        var value = ++_componentDepth <= MostComponentsInARow ? new ValueTemplate(FlowKeys.Required(component, "value", "a parameter"), this)
            : throw Fault(text, at, "it leads back to itself");
        _componentDepth--;
        return new(text, at, frame => way.From(value.Optional(frame))) { MayBeAbsent = _ => way.IsEmpty };
    }
}
