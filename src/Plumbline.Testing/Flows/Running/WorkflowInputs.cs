using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Gathers a workflow's inputs, and holds them against its schema.</summary>
internal static class WorkflowInputs
{
    /// <summary>What the options give it. A variable such as API_KEY fills the input apiKey.</summary>
    /// <exception cref="PlumblineException">A text is not valid for its input.</exception>
    public static OrderedDictionary<string, Value> Given(Workflow workflow, FlowOptions options)
    {
        var texts = new OrderedDictionary<string, string>(options.Inputs.Where(input => workflow.Takes(input.Key)));
        foreach (var name in options.Variables.Count == 0 ? [] : workflow.KnownInputs)
        {
            var text = options.Variables.GetValueOrDefault(name) ?? options.Variables.FirstOrDefault(variable => Names.Plain(variable.Key) == Names.Plain(name)).Value;
            if (!string.IsNullOrEmpty(text))
            {
                texts.TryAdd(name, text);
            }
        }

        return new(texts.Select(input => KeyValuePair.Create(input.Key,
            FlowKeys.At(Place(workflow), () => InputCells.Read(input.Key, input.Value, workflow.InputShape), $"the inputs of {workflow.Id} are not valid"))));
    }

    /// <summary>Whether an input gets a value when none is given.</summary>
    public static bool FillsItself(Workflow workflow, string name) => workflow.UniqueInputs.Any(unique => unique.Name == name) || DefaultOf(workflow, name).Exists;

    /// <summary>The inputs with unique values and defaults added.</summary>
    /// <exception cref="PlumblineException">They are not valid.</exception>
    public static Value Complete(Workflow workflow, OrderedDictionary<string, Value> given, TimeProvider clock)
    {
        var shape = workflow.InputShape;
        var unique = workflow.UniqueInputs.Select(input => (input.Name, input.Pattern.Next(clock, shape.Property(input.Name).IsString())));
        var defaults = workflow.DeclaredInputs.Select(name => (name, DefaultOf(workflow, name)));
        var inputs = Value.ObjectOf(given.Select(input => (Name: input.Key, Value: Retyped(input.Value, shape.Property(input.Key)))).Concat(unique).Concat(defaults)
            .Where(input => input.Item2.Exists).DistinctBy(input => input.Item1));
        if (shape.Accepts(inputs))
        {
            return inputs;
        }

        var hasSecret = false;
        FlowSecrets.Find(inputs, shape, _ => hasSecret = true);
        var causes = Validator.Findings(shape.AsNode(), inputs, isSecret: hasSecret).Take(5).Select(finding => finding.Message);
        throw new PlumblineException($"the inputs of {workflow.Id} are not valid: {string.Join("; ", causes)}", Place(workflow).Location);
    }

    private static Value Place(Workflow workflow) => workflow.Source["inputs"].Exists ? workflow.Source.KeyOf("inputs") : workflow.Source["workflowId"];

    private static Value DefaultOf(Workflow workflow, string name) =>
        workflow.InputShape.Property(name).Default is { Exists: true } own ? own : workflow.InputShape.Default[name];

    // A header holds a number as text, and an id that one API gives as a number another takes as a string.
    private static Value Retyped(Value value, Shape shape)
    {
        Value[] readings = value.AsText() is { } text ? [value, Readings.Number(text), Value.Of(text), bool.TryParse(text, out var flag) ? Value.Of(flag) : default] : [];
        return readings.FirstOrDefault(reading => reading.Exists && shape.Accepts(reading), value);
    }
}
