namespace Plumbline.Testing;

/// <summary>Works out the cases of a run and their inputs, before anything is sent. Each comes after those that it needs.</summary>
internal sealed class FlowPlan(FlowOptions options, CancellationToken cancellation)
{
    private readonly List<PlannedCase> _cases = [];
    private readonly Dictionary<(Workflow, Value), PlannedCase> _shared = [];
    private readonly Dictionary<Workflow, OrderedDictionary<string, Value>> _given = [];
    private readonly Dictionary<Workflow, List<Workflow>> _needs = [];
    private readonly HashSet<CaseName> _names = [];
    private readonly List<Workflow> _waiting = [];

    /// <exception cref="PlumblineException">An input is unknown, missing or not valid, or the data cannot be read.</exception>
    public List<PlannedCase> For(List<Workflow> all)
    {
        var refused = all.FindAll(workflow => workflow.Refusal is not null);
        var chosen = all.Except(refused).ToList();
        var involved = chosen.SelectMany(workflow => workflow.Involved).Distinct().ToList();
        if (chosen.Count > 0 && refused.Count == 0 && options.Inputs.Keys.FirstOrDefault(name => !involved.Exists(workflow => workflow.Takes(name))) is { } stray)
        {
            throw new PlumblineException($"--input: no chosen workflow has the input {FlowNames.Among(stray, involved.SelectMany(workflow => workflow.KnownInputs))}");
        }

        var dependencies = chosen.SelectMany(workflow => workflow.DependsOn).ToHashSet();
        var called = chosen.SelectMany(workflow => workflow.Reach(next => next.Callees).Skip(1).Where(callee => !callee.Reach(next => next.Callees).Contains(workflow)))
            .Where(callee => !options.Workflows.Contains(callee.Id)).ToHashSet();
        var rows = RowsFor(chosen.FindAll(workflow => !dependencies.Contains(workflow) && !called.Contains(workflow)), refused.FirstOrDefault()?.Refusal);
        foreach (var workflow in chosen)
        {
            if (rows.TryGetValue(workflow, out var own))
            {
                own.ToList().ForEach(row => AddRow(workflow, row));
            }
            else if (called.Contains(workflow) && Lacks(workflow, involved))
            {
                _cases.Add(new PlannedCase(workflow, NameFor(workflow, null)) { Remark = $"{workflow.Id} was not run by itself, since its callers give its inputs." });
            }
            else if (rows.Count == 0 || !dependencies.Contains(workflow))
            {
                _ = Shared(workflow, null);
            }
        }

        return [.. _cases, .. refused.Select(workflow => new PlannedCase(workflow, NameFor(workflow, null)) { Failure = workflow.Refusal })];
    }

    private OrderedDictionary<string, Value> GivenTo(Workflow workflow) =>
        new(_given.TryGetValue(workflow, out var given) ? given : _given[workflow] = WorkflowInputs.Given(workflow, options));

    /// <summary>Whether it has no value for an input that is required, or that it uses and a caller would give.</summary>
    private bool Lacks(Workflow workflow, List<Workflow> involved)
    {
        var callers = involved.FindAll(caller => caller != workflow && caller.Callees.Contains(workflow));
        var passed = callers.SelectMany(caller => caller.AllSteps).Where(step => step.Callee == workflow).SelectMany(step => step.Parameters)
            .Select(parameter => parameter.Name);
        return workflow.UsedInputs.Where(name => passed.Contains(name) || callers.Exists(caller => caller.Takes(name))).Concat(workflow.InputShape.Required)
            .Any(name => !GivenTo(workflow).ContainsKey(name) && !WorkflowInputs.FillsItself(workflow, name));
    }

    /// <summary>The rows for each workflow that they fit. They must fit one; a flaw in another is the likeliest reason why not.</summary>
    private Dictionary<Workflow, IReadOnlyList<DataRow>> RowsFor(List<Workflow> workflows, PlumblineException? refusal)
    {
        var rows = new Dictionary<Workflow, IReadOnlyList<DataRow>>();
        foreach (var workflow in options.Data is null ? [] : workflows)
        {
            var used = workflow.UsedInputs.Concat(workflow.Reach(next => next.DependsOn).Skip(1).SelectMany(other => other.KnownInputs)).Distinct().ToList();
            try
            {
                var supplied = GivenTo(workflow).Keys.Concat(workflow.UniqueInputs.Select(unique => unique.Name));
                if (used.Count + workflow.DeclaredInputs.Count > 0 || workflow.UsesAllInputs)
                {
                    rows[workflow] = DataFile.Read(options.Data!, workflow.InputShape, supplied, used, cancellation);
                }
            }
            catch (PlumblineException error)
            {
                refusal ??= error;
            }
        }

        return options.Data is null || rows.Count > 0 || workflows.Count == 0 ? rows
            : throw refusal ?? new PlumblineException($"{options.Data.Name}: no chosen workflow has inputs for its rows to fill");
    }

    private void AddRow(Workflow workflow, DataRow row)
    {
        cancellation.ThrowIfCancellationRequested();
        var (given, name) = (GivenTo(workflow), NameFor(workflow, row));
        foreach (var (input, value) in row.Inputs.Members.Where(cell => workflow.Takes(cell.Name)))
        {
            given[input] = value;
        }

        try
        {
            _ = row.Error is null ? Add(workflow, name, given, row) : throw row.Error;
        }
        catch (PlumblineException error)
        {
            _waiting.Clear();
            _cases.Add(new PlannedCase(workflow, name) { Failure = row.Error ?? new PlumblineException(error.Cause, row.Location) });
        }
    }

    /// <summary>The one case of a workflow with these inputs. A row fills only those that have no other value, as for a login for each user.</summary>
    private PlannedCase Shared(Workflow workflow, DataRow? row)
    {
        var given = GivenTo(workflow);
        var cells = (row?.Inputs ?? default).Members.Where(cell => workflow.Reach(next => next.DependsOn)
            .Exists(taker => taker.Takes(cell.Name) && !GivenTo(taker).ContainsKey(cell.Name) && !WorkflowInputs.FillsItself(taker, cell.Name))).ToList();
        var key = (workflow, Value.ObjectOf(cells.Select(cell => (cell.Name, cell.Value))));
        if (!_shared.TryGetValue(key, out var planned))
        {
            cells.FindAll(cell => workflow.Takes(cell.Name) && !WorkflowInputs.FillsItself(workflow, cell.Name)).ForEach(cell => given.TryAdd(cell.Name, cell.Value));
            _shared[key] = planned = Add(workflow, NameFor(workflow, cells.Count > 0 ? row : null), given, row);
        }

        return planned;
    }

    private PlannedCase Add(Workflow workflow, string name, OrderedDictionary<string, Value> given, DataRow? row)
    {
        var inputs = WorkflowInputs.Complete(workflow, given, options.Connection.TimeProvider);
        _waiting.Add(workflow);
        var needs = NeedsOf(workflow).Where(other => !other.Reach(next => next.DependsOn).Exists(_waiting.Contains)).ToList().ConvertAll(other => Shared(other, row));
        _waiting.Remove(workflow);
        needs.ForEach(needed => needed.IsNeeded = true);
        _cases.Add(new PlannedCase(workflow, name) { Inputs = inputs, Needs = needs });
        return _cases[^1];
    }

    /// <summary>What it and its callees depend on, and the workflows whose outputs they read without running them.</summary>
    private List<Workflow> NeedsOf(Workflow workflow)
    {
        if (!_needs.TryGetValue(workflow, out var needs))
        {
            var callees = workflow.Reach(next => next.Callees);
            var dependencies = callees.SelectMany(callee => callee.DependsOn).ToList();
            var covered = dependencies.SelectMany(other => other.Reach(next => next.Callees.Concat(next.DependsOn))).Concat(callees);
            _needs[workflow] = needs = [.. dependencies.Concat(callees.SelectMany(callee => callee.Consulted).Except(covered)).Distinct()];
        }

        return needs;
    }

    private string NameFor(Workflow workflow, DataRow? row)
    {
        var name = row is null ? workflow.Id : $"{workflow.Id} ({row.Label})";
        return Enumerable.Range(1, int.MaxValue - 1).Select(count => count == 1 ? name : $"{name} ({count})").First(free => _names.Add(new(workflow.File.Name, free)));
    }
}
