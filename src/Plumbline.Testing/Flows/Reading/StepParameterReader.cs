using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Reads a step's parameters over those of its workflow, and matches them with the operation's.</summary>
/// <param name="workflow">The step's workflow.</param>
/// <param name="names">For Reusable Objects.</param>
/// <param name="expressions">For values.</param>
/// <param name="call">Null for a step that calls a workflow, whose parameters are inputs.</param>
internal sealed class StepParameterReader(Workflow workflow, FlowNames names, ExpressionReader expressions, StepCall? call)
{
    private static readonly string[] Places = ["path", "query", "header", "cookie"];

    private readonly string[] _variables = call is null ? []
        : [.. call.Pattern.Split('#', '?')[0].Split('{').Skip(1).Where(piece => piece.Contains('}') && !piece.StartsWith('$')).Select(piece => piece.Split('}')[0])];

    public List<StepParameter> Read(Value step)
    {
        var parameters = new List<StepParameter>();
        foreach (var (list, isOwn) in new[] { (workflow.Source["parameters"], false), (step["parameters"], true) })
        {
            var read = SettingValues.List(list).Select(entry => Read(entry, isOwn)).OfType<StepParameter>().ToList();
            parameters.RemoveAll(shared => read.Exists(own => own.Wire?.Is(shared.Name, shared.Wire!.In) ?? own.Name == shared.Name));
            parameters.AddRange(read);
        }

        return Array.Find(_variables, name => !parameters.Exists(parameter => parameter.Wire!.Is(name, ParameterLocation.Path))) is { } unset
            ? throw new PlumblineException($"the step gives no value for {{{unset}}} in {call!.Method} {call.Pattern}", step["stepId"].Location)
            : parameters;
    }

    private static Parameter Undeclared(string name, ParameterLocation location) => new(name, location) { Explode = Parameter.DefaultStyle(location) == Style.Form };

    /// <summary>Null for a workflow's parameter that has no place in this step.</summary>
    private StepParameter? Read(Value entry, bool isOwn)
    {
        var parameter = names.Resolve(entry, "parameters");
        FlowKeys.Check(parameter, "a parameter", workflow.File, "name", "in", "value");
        var key = FlowKeys.Required(parameter, "name", "a parameter");
        var name = FlowKeys.Text(key);
        var value = new ValueTemplate(entry["value"].Exists ? entry["value"] : FlowKeys.Required(parameter, "value", "a parameter"), expressions);
        if (call is null)
        {
            return new StepParameter(name, null, value, !isOwn);
        }

        var declared = call.Operation?.Parameters ?? [];
        ParameterLocation? place = SettingValues.IsGiven(parameter["in"]) ? (ParameterLocation)Array.IndexOf(Places, FlowKeys.Choice(parameter["in"], Places))
            : _variables.Contains(name) ? ParameterLocation.Path
            : declared.Where(known => known.Is(name, known.In)).ToList() is [var only] ? only.In : null;
        if (place is not { } location)
        {
            return isOwn ? throw new PlumblineException($"the parameter {name} needs \"in\": one of {string.Join(", ", Places)}", key.Location) : null;
        }

        if (location == ParameterLocation.Path && !_variables.Contains(name))
        {
            if (!isOwn)
            {
                return null;
            }

            name = Array.Find(_variables, variable => Names.Plain(variable) == Names.Plain(name))
                ?? throw new PlumblineException($"{call.Method} {call.Pattern} has no path parameter {FlowNames.Among(name, _variables)}", key.Location);
            workflow.File.Warn($"the path parameter {key.AsText()} is read as {name}", key.Location);
        }

        return location == ParameterLocation.Header && !Outgoing.IsToken(name)
            ? throw SettingValues.Expected("the name of a header", key)
            : new StepParameter(name, declared.FirstOrDefault(known => known.Is(name, location)) ?? Undeclared(name, location), value, !isOwn);
    }
}
