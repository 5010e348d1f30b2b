using System.Globalization;
using Plumbline.Rules;

namespace Plumbline.Testing;

/// <summary>Reads the steps of one workflow.</summary>
internal sealed class StepReader(Workflow workflow, FlowNames names, ExpressionReader expressions, FlowReferences references)
{
    private static readonly string[] Targets = ["operationId", "operationPath", "workflowId", "x-plumb-request", "x-operation"];
    private static readonly string[] RequestKeys = ["requestBody", "x-plumb-auth", "x-plumb-contract"];

    private static readonly string[] Keys =
    [
        "stepId", .. Targets, "parameters", "successCriteria", "onSuccess", "onFailure", "outputs", .. RequestKeys,
        "x-plumb-body", "x-plumb-body-file", "x-plumb-diff", "x-plumb-schema", "x-plumb-rules", "x-plumb-distinct", "x-plumb-time-limit",
    ];

    private readonly RuleSet? _sharedRules = references.Rules(workflow.Source["x-plumb-rules"]);
    private readonly CallReader _calls = new(workflow.File, names, expressions);
    private readonly ActionReader _actions = new(workflow, names, expressions);

    /// <exception cref="PlumblineException">It has a flaw.</exception>
    public FlowStep Read(Value step, bool isCleanUp)
    {
        FlowKeys.Check(step, "a step", workflow.File, Keys);
        var target = Array.FindAll(Targets, key => step[key].Exists) switch
        {
            [var only] => only,
            [] => throw new PlumblineException("a step needs one of operationId, operationPath, workflowId and x-plumb-request", step.Location),
            var several => throw new PlumblineException($"a step takes {several[0]} or {several[1]}, not both", step.KeyOf(several[1]).Location),
        };
        var callee = expressions.Callee = target == "workflowId" ? names.WorkflowAt(step[target]) : null;
        if (callee is not null && Array.Find(RequestKeys, key => step[key].Exists) is { } misplaced)
        {
            throw new PlumblineException($"a step that calls a workflow takes no {misplaced}", step.KeyOf(misplaced).Location);
        }

        var call = callee is null ? _calls.Read(target, step[target]) : null;
        var read = new FlowStep(FlowKeys.Text(step["stepId"]), step["stepId"])
        {
            Call = call,
            Callee = callee,
            Parameters = new StepParameterReader(workflow, names, expressions, call).Read(step),
            Payload = SettingValues.IsGiven(step["requestBody"]) ? ReadPayload(step["requestBody"]) : null,
            Criteria = _actions.Criteria(step["successCriteria"]),
            Expectations = ReadExpectations(step),
            OnSuccess = _actions.Read(step["onSuccess"], isFailure: false, isCleanUp),
            OnFailure = _actions.Read(step["onFailure"], isFailure: true, isCleanUp),
            Outputs = WorkflowReader.Outputs(step["outputs"], expressions),
            SendsCredentials = FlowKeys.Flag(step["x-plumb-auth"], otherwise: true),
        };
        return read with { AwaitedStatuses = Array.FindAll([401, 429], status => Names(read, status.ToString(CultureInfo.InvariantCulture))) };
    }

    private static bool Names(FlowStep step, string status) => step.Criteria.Concat(step.OnSuccess.Concat(step.OnFailure).SelectMany(action => action.Criteria))
        .Any(criterion => criterion.IsAboutStatus && criterion.Text.Contains(status, StringComparison.Ordinal));

    private StepPayload ReadPayload(Value body)
    {
        FlowKeys.Check(body, "a request body", workflow.File, "contentType", "payload", "replacements");
        var type = SettingValues.IsGiven(body["contentType"]) ? new TextTemplate(FlowKeys.Text(body["contentType"]), body["contentType"], expressions) : null;
        if (type is { IsConstant: true } && MediaType.Parse(type.Text) is null)
        {
            workflow.File.Warn($"{JsonText.Quote(type.Text)} is not a media type", type.Source.Location);
        }

        var replacements = SettingValues.List(body["replacements"]).Select(replacement =>
        {
            FlowKeys.Check(replacement, "a replacement", workflow.File, "target", "value");
            var target = FlowKeys.Required(replacement, "target", "a replacement");
            if ((target.AsString() ?? throw SettingValues.Expected("a JSON Pointer or an XPath", target)) is not ("" or ['/', ..]) and var query)
            {
                _ = FlowKeys.At(target, () => new XmlQuery(query), "a JSON Pointer starts with /");
            }

            return (target, new ValueTemplate(FlowKeys.Required(replacement, "value", "a replacement"), expressions));
        });
        return new StepPayload(type, body["payload"].Exists ? new ValueTemplate(body["payload"], expressions) : null, [.. replacements], body);
    }

    private StepExpectations ReadExpectations(Value step)
    {
        var (body, file, diff) = (step["x-plumb-body"], step["x-plumb-body-file"], step["x-plumb-diff"]);
        if (body.Exists == file.Exists && (body.Exists || diff.Exists))
        {
            throw body.Exists
                ? new PlumblineException("a step takes x-plumb-body or x-plumb-body-file, not both", step.KeyOf("x-plumb-body-file").Location)
                : new PlumblineException("x-plumb-diff needs x-plumb-body or x-plumb-body-file", step.KeyOf("x-plumb-diff").Location);
        }

        return new StepExpectations
        {
            Body = body.Exists || file.Exists ? new ValueTemplate(body.Exists ? body : references.FileAt(file), expressions) : null,
            Diff = SettingValues.IsGiven(diff) ? DiffOptionsReader.Read(diff) : new(),
            Schema = step["x-plumb-schema"] is { Exists: true } schema ? (references.Schema(schema, isCheck: true), step.KeyOf("x-plumb-schema")) : null,
            Rules = references.Rules(step["x-plumb-rules"]),
            SharedRules = _sharedRules,
            Distinct = [.. FlowKeys.OneOrMany(step["x-plumb-distinct"]).Select(query => (FlowKeys.At(query, () => JsonPath.Parse(FlowKeys.Text(query))), query))],
            TimeLimit = FlowKeys.TimeLimit(step["x-plumb-time-limit"]),
            FollowsContract = FlowKeys.Flag(step["x-plumb-contract"], otherwise: true),
        };
    }
}
