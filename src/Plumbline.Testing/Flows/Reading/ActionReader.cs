namespace Plumbline.Testing;

/// <summary>Reads criteria, and a step's actions followed by those of its workflow that it does not override.</summary>
internal sealed class ActionReader(Workflow workflow, FlowNames names, ExpressionReader expressions)
{
    public List<Criterion> Criteria(Value list) => [.. SettingValues.List(list).Select(criterion => Criterion.Read(criterion, expressions, workflow.File))];

    public List<StepAction> Read(Value own, bool isFailure, bool isCleanUp)
    {
        var kind = isFailure ? "failureActions" : "successActions";
        var actions = SettingValues.List(own).Select(entry => ReadAction(names.Resolve(entry, kind), isFailure)).ToList();
        if (isCleanUp)
        {
            return actions.TrueForAll(action => action.Kind == ActionKind.Retry) ? actions
                : throw new PlumblineException("every clean-up step runs, so its only action is retry", own.Location);
        }

        var shared = SettingValues.List(workflow.Source[kind]).Select(entry => ReadAction(names.Resolve(entry, kind), isFailure));
        return [.. actions, .. shared.Where(action => action.Name is null || !actions.Exists(other => other.Name == action.Name))];
    }

    private StepAction ReadAction(Value action, bool isFailure)
    {
        FlowKeys.Check(action, "an action", workflow.File, "name", "type", "stepId", "workflowId", "criteria", "retryAfter", "retryLimit");
        var kind = FlowKeys.Choice(FlowKeys.Required(action, "type", "an action"), isFailure ? ["end", "goto", "retry"] : ["end", "goto"]) switch
        {
            "end" => ActionKind.End,
            "goto" => ActionKind.Goto,
            _ => ActionKind.Retry,
        };
        var hasStep = kind != ActionKind.End && SettingValues.IsGiven(action["stepId"]);
        var hasWorkflow = kind != ActionKind.End && SettingValues.IsGiven(action["workflowId"]);
        if (hasStep == hasWorkflow && (hasStep || kind == ActionKind.Goto))
        {
            throw new PlumblineException(hasStep ? "an action takes stepId or workflowId, not both" : "a goto needs a stepId or a workflowId", action.Location);
        }

        return new StepAction
        {
            Name = action["name"].AsText(),
            Kind = kind,
            Criteria = Criteria(action["criteria"]),
            Step = hasStep ? PositionOf(action["stepId"]) : null,
            Workflow = hasWorkflow ? names.WorkflowAt(action["workflowId"]) : null,
            RetryAfter = SettingValues.IsGiven(action["retryAfter"]) ? FlowKeys.Duration(action["retryAfter"], needsUnit: false) : default,
            RetryLimit = FlowKeys.Count(action["retryLimit"], otherwise: 1),
        };
    }

    private int PositionOf(Value reference)
    {
        var (id, count) = (FlowKeys.Text(reference), workflow.Source["steps"].Count);
        return names.Steps.IndexOf(id) is var position and >= 0 && position < count ? position
            : throw new PlumblineException($"the workflow {workflow.Id} has no step {FlowNames.Among(id, names.Steps.Keys.Take(count))}", reference.Location);
    }
}
