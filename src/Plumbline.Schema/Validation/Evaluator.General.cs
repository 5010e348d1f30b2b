using System.Runtime.CompilerServices;

namespace Plumbline.Schema;

// The keywords that apply to every kind of value.
internal ref partial struct Evaluator
{
    private const long MostStepsAfterMemo = 20_000_000;

    private bool CheckGeneral<TMode>(SchemaNode schema, int index, Marks marks)
        where TMode : struct, IMode
    {
        if ((schema.Const?.Contains(At(index)) == false && !Fail<TMode>(schema, "const", index))
            || (schema.Enum?.Contains(At(index)) == false && !Fail<TMode>(schema, "enum", index)))
        {
            return false;
        }

        foreach (var part in schema.AllOf)
        {
            if (!Apply<TMode>(part, index, marks))
            {
                return false;
            }
        }

        foreach (var union in schema.Unions)
        {
            if (!CheckUnion<TMode>(schema, union, index, marks))
            {
                return false;
            }
        }

        return (schema.Not is null || !Apply<YesOrNo>(schema.Not, index, default) || Fail<TMode>(schema, "not", index))
            && (schema.If is null || (Matches(schema.If, index, marks) ? schema.Then : schema.Else) is not { } consequence || Apply<TMode>(consequence, index, marks))
            && (schema.Object is not { DependentSchemas: [_, ..] dependents } || CheckDependents<TMode>(dependents, index, marks))
            && (schema.CustomChecks.Length == 0 || CheckCustom<TMode>(schema, index));
    }

    /// <summary>Checks the same value against a schema that must hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Apply<TMode>(SchemaNode part, int index, Marks marks)
        where TMode : struct, IMode
    {
        if (--_stepsBeforeMemo >= 0)
        {
            return Check<TMode>(part, index, marks);
        }

        return ApplyRemembering<TMode>(part, index, marks);
    }

    private bool ApplyRemembering<TMode>(SchemaNode part, int index, Marks marks)
        where TMode : struct, IMode
    {
        if (_stepsBeforeMemo < -MostStepsAfterMemo)
        {
            throw new PlumblineException($"checking this value takes more than the limit of {MostStepsAfterMemo} steps", At(index).Location);
        }

        if (TMode.Collects)
        {
            Violations.AddRange(Collect(part, index, marks));
            return true;
        }

        if (marks.IsTracking || part.IsLeaf)
        {
            return Check<YesOrNo>(part, index, marks);
        }

        if (!(_verdicts ??= []).TryGetValue((part, index), out var verdict))
        {
            _verdicts[(part, index)] = verdict = Check<YesOrNo>(part, index, default);
        }

        return verdict;
    }

    /// <summary>Tries a schema that may fail. What it evaluated counts only if it does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matches(SchemaNode branch, int index, Marks marks) => marks.IsTracking ? MatchesTracking(branch, index, marks) : Apply<YesOrNo>(branch, index, default);

    private bool MatchesTracking(SchemaNode branch, int index, Marks marks)
    {
        using var scratch = marks.Scratch();
        var matches = Apply<YesOrNo>(branch, index, scratch);
        if (matches)
        {
            marks.Add(scratch);
        }

        return matches;
    }

    private bool CheckUnion<TMode>(SchemaNode schema, Union union, int index, Marks marks)
        where TMode : struct, IMode
    {
        SchemaNode? matched = null;
        foreach (var branch in union.Dispatch.CandidatesFor(At(index)))
        {
            if (!Matches(branch, index, marks))
            {
                continue;
            }

            if (!union.IsExclusive && !marks.IsTracking)
            {
                return true;
            }

            if (union.IsExclusive && matched is not null)
            {
                return TMode.Collects
                    && Record(schema, "oneOf", index, $"expected exactly one branch to match, found both {union.Describe(matched)} and {union.Describe(branch)}");
            }

            matched = branch;
        }

        return matched is not null || (TMode.Collects && RecordClosestBranch(schema, union, index, marks));
    }

    private bool RecordClosestBranch(SchemaNode schema, Union union, int index, Marks marks)
    {
        var value = At(index);
        if (ClosestBranch.Summarise(schema, union, value, out var plausible) is { } summary)
        {
            Violations.Add(summary);
            return true;
        }

        var attempts = new List<(SchemaNode Branch, List<Violation> Violations)>();
        foreach (var branch in plausible)
        {
            attempts.Add((branch, Collect(branch, index, default)));
        }

        var closest = attempts.MinBy(attempt => ClosestBranch.Distance(attempt.Branch, value, attempt.Violations)).Branch;
        var label = plausible.Length > 1 || closest.Name is not null ? $"{union.Keyword} {union.Describe(closest)}" : null;
        foreach (var violation in Collect(closest, index, marks))
        {
            Violations.Add(violation with { Branch = violation.Branch ?? label });
        }

        return true;
    }

    /// <summary>The violations of one schema, kept apart from those recorded so far.</summary>
    private List<Violation> Collect(SchemaNode schema, int index, Marks marks)
    {
        if (marks.IsTracking || !(_explanations ??= []).TryGetValue((schema, index), out var found))
        {
            var outer = _violations;
            _violations = [];
            Check<Collecting>(schema, index, marks);
            (found, _violations) = (_violations.Count > 1 ? [.. _violations.Distinct(ReferenceEqualityComparer.Instance).Cast<Violation>()] : _violations, outer);
            _explanations?[(schema, index)] = found;
        }

        return found;
    }

    private bool CheckDependents<TMode>((string Name, SchemaNode Schema)[] dependents, int index, Marks marks)
        where TMode : struct, IMode
    {
        foreach (var (name, dependent) in _nodes[index].Kind == ValueKind.Object ? dependents : [])
        {
            if (Has(index, name) && !Apply<TMode>(dependent, index, marks))
            {
                return false;
            }
        }

        return true;
    }

    private bool CheckCustom<TMode>(SchemaNode schema, int index)
        where TMode : struct, IMode
    {
        foreach (var custom in schema.CustomChecks)
        {
            if (custom.Check(At(index)) is { } complaint && !(TMode.Collects && Record(schema, custom.Keyword, index, complaint)))
            {
                return false;
            }
        }

        return true;
    }
}
