using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Fills in the workflows of a file.</summary>
internal static class WorkflowReader
{
    private static readonly string[] Keys =
    [
        "workflowId", "inputs", "dependsOn", "steps", "successActions", "failureActions", "outputs", "parameters",
        "x-plumb-tags", "x-plumb-unique", "x-plumb-cleanup", "x-plumb-time-limit", "x-plumb-rules",
    ];

    /// <summary>A flaw is kept with its workflow, so that the others can run.</summary>
    public static void ReadAll(FlowFile file, Func<FlowReferences> newReferences)
    {
        var references = newReferences();
        foreach (var workflow in file.Workflows.Values)
        {
            try
            {
                Read(workflow, references);
            }
            catch (PlumblineException flaw)
            {
                // A schema that was left half compiled must not serve the next workflow.
                (workflow.Flaw, references) = (flaw, newReferences());
            }
        }
    }

    /// <exception cref="PlumblineException">A workflow depends on itself.</exception>
    public static void RefuseCycles(IEnumerable<Workflow> workflows)
    {
        var (cleared, path) = (new HashSet<Workflow>(), new List<Workflow>());
        foreach (var workflow in workflows)
        {
            Visit(workflow);
        }

        void Visit(Workflow workflow)
        {
            if (path.IndexOf(workflow) is var start and >= 0)
            {
                var circle = string.Join(" -> ", path.Skip(start).Append(workflow).Select(member => member.Id));
                throw new PlumblineException($"dependsOn goes round in a circle: {circle}", path[^1].Source["dependsOn"].Location);
            }

            if (!cleared.Contains(workflow))
            {
                path.Add(path.Count < Limits.Depth ? workflow : throw new PlumblineException($"dependsOn goes more than {Limits.Depth} deep", workflow.Location));
                workflow.DependsOn.ToList().ForEach(Visit);
                path.Remove(workflow);
                cleared.Add(workflow);
            }
        }
    }

    public static List<(string Name, ValueTemplate Value)> Outputs(Value outputs, ExpressionReader expressions) =>
        [.. SettingValues.Mapping(outputs).Select(output => (output.Name, new ValueTemplate(output.Value, expressions)))];

    private static void Read(Workflow workflow, FlowReferences references)
    {
        var source = workflow.Source;
        workflow.Tags = [.. FlowKeys.OneOrMany(workflow.File.Root["x-plumb-tags"]).Concat(FlowKeys.OneOrMany(source["x-plumb-tags"])).Select(FlowKeys.Text)];
        FlowKeys.Check(source, "a workflow", workflow.File, Keys);
        workflow.InputShape = SettingValues.IsGiven(source["inputs"]) ? new Shape(references.Schema(source["inputs"], isCheck: false)) : workflow.InputShape;
        workflow.UniqueInputs = [.. SettingValues.Mapping(source["x-plumb-unique"]).Select(unique => (unique.Name, new UniqueValue(unique.Value)))];
        workflow.TimeLimit = FlowKeys.TimeLimit(source["x-plumb-time-limit"]);

        var names = new FlowNames(workflow);
        var expressions = new ExpressionReader(workflow, names);
        var steps = new StepReader(workflow, names, expressions, references);
        workflow.DependsOn = [.. FlowKeys.OneOrMany(source["dependsOn"]).Select(names.WorkflowAt).Distinct()];
        workflow.Steps = source["steps"].Count > 0
            ? [.. source["steps"].Items.Select(step => steps.Read(step, isCleanUp: false))]
            : throw new PlumblineException($"the workflow {workflow.Id} has no steps", workflow.Location);
        workflow.CleanUp = [.. source["x-plumb-cleanup"].Items.Select(step => steps.Read(step, isCleanUp: true))];
        expressions.Callee = null;
        workflow.Outputs = Outputs(source["outputs"], expressions);
    }
}
