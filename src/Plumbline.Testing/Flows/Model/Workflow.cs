using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>A workflow. It exists before it is read, since workflows refer to each other; once loaded, it never changes.</summary>
internal sealed class Workflow(string id, FlowFile file, Value source)
{
    public string Id => id;

    public FlowFile File => file;

    public Value Source => source;

    public SourceLocation Location => source["workflowId"].Location;

    public Shape InputShape { get; set; } = new(SchemaNode.Anything);

    /// <summary>The inputs that its expressions name, declared or not.</summary>
    public HashSet<string> UsedInputs { get; } = [];

    /// <summary>Whether it declares no inputs and uses <c>$inputs</c> as a whole, so that any name may matter.</summary>
    public bool UsesAllInputs { get; set; }

    /// <summary>The pattern of each input that gets a new value in each run.</summary>
    public IReadOnlyList<(string Name, UniqueValue Pattern)> UniqueInputs { get; set; } = [];

    public IReadOnlyList<Workflow> DependsOn { get; set; } = [];

    /// <summary>The workflows whose inputs or outputs its expressions name.</summary>
    public List<Workflow> Consulted { get; } = [];

    public IReadOnlyList<FlowStep> Steps { get; set; } = [];

    public IReadOnlyList<FlowStep> CleanUp { get; set; } = [];

    public IReadOnlyList<(string Name, ValueTemplate Value)> Outputs { get; set; } = [];

    public IReadOnlyList<string> Tags { get; set; } = [];

    public TimeLimit? TimeLimit { get; set; }

    /// <summary>Why it could not be read to its end.</summary>
    public PlumblineException? Flaw { get; set; }

    /// <summary>It and the workflows that a run of it may come to.</summary>
    public List<Workflow> Involved => Reach(next => next.Callees.Concat(next.DependsOn).Concat(next.Consulted));

    /// <summary>Why it cannot run: its own flaw, or that of a workflow which it involves.</summary>
    public PlumblineException? Refusal => Involved.Find(other => other.Flaw is not null)?.Flaw;

    /// <summary>Whether an action leads to a step, so that steps may run in another order than they are written in.</summary>
    public bool HasJumps => Steps.Any(step => step.OnSuccess.Concat(step.OnFailure).Any(action => action.Step is not null));

    public IEnumerable<FlowStep> AllSteps => Steps.Concat(CleanUp);

    public IEnumerable<StepCall> Calls => AllSteps.Select(step => step.Call).OfType<StepCall>();

    /// <summary>The workflows that its steps and actions run.</summary>
    public IEnumerable<Workflow> Callees =>
        AllSteps.SelectMany(step => step.OnSuccess.Concat(step.OnFailure).Select(action => action.Workflow).Prepend(step.Callee)).OfType<Workflow>();

    public IReadOnlySet<string> DeclaredInputs => field ??= InputShape.Variants.SelectMany(variant => variant.PropertyNames.Concat(variant.Required))
        .Concat(UniqueInputs.Select(unique => unique.Name)).ToHashSet();

    public IEnumerable<string> KnownInputs => DeclaredInputs.Union(UsedInputs);

    public bool Takes(string input) => UsesAllInputs || DeclaredInputs.Contains(input) || UsedInputs.Contains(input);

    /// <summary>It and all that it leads to, however far, each once.</summary>
    public List<Workflow> Reach(Func<Workflow, IEnumerable<Workflow>> next)
    {
        var (found, seen) = (new List<Workflow> { this }, new HashSet<Workflow> { this });
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(next(found[i]).Where(seen.Add));
        }

        return found;
    }
}

internal sealed record TimeLimit(TimeSpan Length, Value Source);
