using System.Runtime.CompilerServices;

namespace Plumbline.Consumers;

internal sealed partial class Interpreter
{
    private const int MostUnrolled = 8;

    private void Run(Syntax statement)
    {
        if (IsSpent())
        {
            return;
        }

        switch (statement)
        {
            case VariableSyntax variable:
                var type = TypeOf(variable.Type);
                var initial = variable.Value is null ? ZeroOf(type) : Evaluate(variable.Value, type);
                Bind(variable.Target, initial is LibraryValue copied ? copied.Copy(this) : initial, true, type);
                if (variable.Target is NameSyntax flag && DeclaresFlag(File, flag, variable.Value))
                {
                    _walk.Scope.Own(flag.Name)?.IsFlag = true;
                }

                break;
            case BlockSyntax block:
                var outer = _walk.Scope;
                _walk.Scope = block.SharesScope || Language == Language.Python ? outer : new Scope(outer, Now);
                RunAll(block.Body);
                _walk.Scope = outer;
                break;
            case IfSyntax choice:
                Decide(Condition(choice.Condition), () => Run(choice.Then), choice.Otherwise is { } otherwise ? () => Run(otherwise) : null);
                break;
            case JumpSyntax jump:
                Leave(jump);
                break;
            case ForEachSyntax loop:
                RunForEach(loop);
                break;
            case LoopSyntax loop:
                Repeat(() => Branch(loop.Condition is null ? null : Condition(loop.Condition), () => Run(loop.Body), null));
                break;
            case TrySyntax attempt:
                RunTry(attempt);
                break;
            case SwitchSyntax cases:
                RunCases(cases.Subject is null ? null : Evaluate(cases.Subject), [.. cases.Cases.OrderBy(option => option.Labels.Length == 0)], 0);
                _walk.Ended = _walk.Ended == Jump.Break ? null : _walk.Ended;
                break;
            case AssertSyntax assertion:
                var condition = Condition(assertion.Condition);
                if (!Libraries.Any(library => library.Asserted(this, condition, At(assertion))))
                {
                    Assume(condition);
                }

                break;
            case FunctionSyntax { Name: not null } function:
                Decorate(function.Decorators, _walk.Scope.Own(function.Name)?.Value);
                break;
            case ClassSyntax { Name: not null } declared:
                Decorate(declared.Decorators, _walk.Scope.Own(declared.Name)?.Value);
                break;
            case ExportSyntax export:
                var exported = export.Value is NameSyntax { Name: var local } && local == export.Name ? null : Evaluate(export.Value);
                _ = exported is null ? null : _walk.Scope.Declare(export.Name, exported);
                break;
            case ImportSyntax or AliasSyntax:
                break;
            default:
                Evaluate(statement);
                break;
        }
    }

    private void RunAll(Syntax[] statements)
    {
        Hoist(statements, _walk.Scope);
        foreach (var statement in statements)
        {
            if (_walk.Ended is not null)
            {
                return;
            }

            Run(statement);
        }
    }

    private bool IsSpent() =>
        _walk.MustStartAgain || ++_walk.Steps > MostSteps + (_walk.Frame.Depth > 1 ? 0 : 20 * MostSteps) || !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>Takes the one way that a known condition leaves, or else both.</summary>
    private void Decide(Symbolic condition, Action whenTrue, Action? whenFalse)
    {
        if (TruthOf(condition) is { } truth)
        {
            var facts = _walk.Facts;
            Assume(condition, truth);
            (truth ? whenTrue : whenFalse)?.Invoke();

            // Code is not written to fail every time, so it is our knowledge that is wrong, as of a token that is set elsewhere.
            if (_walk.Ended == Jump.Throw && truth && whenFalse is null && _walk.Frame.Depth <= 1)
            {
                (_walk.Ended, _walk.Facts) = (null, facts);
            }
        }
        else
        {
            Branch(condition, whenTrue, whenFalse);
        }
    }

    private void Leave(JumpSyntax jump)
    {
        var frame = _walk.Frame;
        var value = jump.Value is null ? null
            : Language == Language.Go && jump.Value is ListSyntax { Items: [.., CallSyntax] } results ? CallsFirst(results)
            : Evaluate(jump.Value, frame.ReturnType);
        if (jump.Jump == Jump.Yield)
        {
            (frame.Yielded ??= new ListValue()).Append(Guarded(value ?? ConstantValue.Null));
            return;
        }

        // In Go, to return an error is to throw. The parser knows most such places.
        if (Language == Language.Go && frame.Function?.Syntax.ReturnType is { Name: "error" } && value is ObjectValue or PayloadValue)
        {
            _walk.Ended ??= Jump.Throw;
        }

        if (jump.Jump == Jump.Return && _walk.Ended is null)
        {
            Return(value);
        }

        _walk.Ended ??= jump.Jump;
    }

    /// <summary>In Go's <c>return out, decode(&amp;out)</c>, the variable is read after the call has filled it.</summary>
    private ListValue CallsFirst(ListSyntax results)
    {
        var called = Array.ConvertAll(results.Items, result => result is CallSyntax ? Evaluate(result) : null);
        return new ListValue(results.Items.Select((result, i) => called[i] ?? Evaluate(result)));
    }

    private static bool IsUnrolled(ListValue list) => list is { Items.Count: > 0 and <= MostUnrolled } or { Items: [], IsFinal: true, IsOpen: false };

    private void RunForEach(ForEachSyntax loop)
    {
        var source = Settled(Evaluate(loop.Source));
        List<(Symbolic Key, Symbolic Item)> rounds = source switch
        {
            ListValue { IsChannel: true } => [(ItemOf(source, default), new UnknownValue())],
            ListValue list when IsUnrolled(list) && _walk.Loops < 2 => [.. list.Items.Select(item => ((Symbolic)new UnknownValue(), item))],
            ObjectValue { Class: null, IsOpen: false, Fields.Count: <= MostUnrolled } map when loop.Key is not null && _walk.Loops < 2 && map.Birth.Walk == _walk =>
                [.. map.Fields.Where(field => field.Value.Value != ConstantValue.Absent).Select(field => ((Symbolic)TextValue.OfKey(field.Key, field.Value.Name), field.Value.Present))],
            ConstantValue { Kind: Schema.Kinds.Null } when Language == Language.Go && _walk.Frame.Site.Exists => [],
            _ => [(new UnknownValue(), loop.Item is null ? new UnknownValue() : ItemOf(source, At(loop.Source)))],
        };
        var outer = _walk.Scope;
        _walk.Loops++;
        foreach (var (key, item) in rounds)
        {
            Branch(null, () =>
            {
                _walk.Scope = Language == Language.Python ? outer : new Scope(outer, Now);
                foreach (var (target, value) in (ReadOnlySpan<(Syntax?, Symbolic)>)[(loop.Key, key), (loop.Item, item)])
                {
                    if (target is not null)
                    {
                        Bind(target, value, true);
                    }
                }

                Run(loop.Body);
                _walk.Scope = outer;
            }, null);
        }

        _walk.Loops--;
    }

    // The second round sees what the first one left, such as the cursor of the next page.
    private void Repeat(Action round)
    {
        var mark = _walk.Journal.Count;
        _walk.Loops++;
        round();
        if (_walk.Loops == 1 && _walk.Journal.Count > mark)
        {
            round();
        }

        _walk.Loops--;
    }

    private void RunCases(Symbolic? subject, CaseSyntax[] cases, int index)
    {
        if (index == cases.Length || IsSpent())
        {
            return;
        }

        var condition = cases[index].Labels.Select(label => subject is null ? Condition(label) : Operate("==", subject, LabelFor(subject, label), At(label)))
            .Aggregate((Symbolic?)null, (any, claim) => any is null ? claim : new ClaimValue("||", any, claim));
        Decide(condition ?? ConstantValue.True, () =>
        {
            Run(cases[index].Body);
            _walk.Ended = _walk.Ended == Jump.Break ? null : _walk.Ended;
        }, () => RunCases(subject, cases, index + 1));
    }

    // Java names an enum's constants without the enum.
    private Symbolic LabelFor(Symbolic subject, Syntax label) => Language == Language.Java && label is NameSyntax bare && subject is ObjectValue { ConstantName: not null, Class: { } type }
        ? Member(type, bare.Name, At(label))
        : Evaluate(label);

    private void RunTry(TrySyntax attempt)
    {
        var walk = _walk;
        var (facts, wasCaught, caughtMissing, sent) = (walk.Facts, walk.IsCaught, walk.CatchesMissing, walk.Sent.Count);
        walk.IsCaught |= attempt.Catches.Length > 0;
        walk.CatchesMissing |= attempt.Catches.Any(handler => handler.Types.Any(type => type.Name is "KeyError" or "LookupError" or "KeyNotFoundException"));
        var (caughtNull, attempted) = (walk.CatchesNull, walk.Attempted.Count);
        walk.CatchesNull |= attempt.Catches.Any(handler => handler.Types.Any(type => type.Name is "TypeError" or "AttributeError" or "NullPointerException" or "NullReferenceException"));
        Run(attempt.Body);
        walk.CatchesNull = caughtNull;
        (walk.IsCaught, walk.CatchesMissing) = (wasCaught, caughtMissing);
        facts = walk.Attempted.Skip(attempted).Aggregate(facts, (known, path) => known.With(path, Fact.Empty));
        var replies = walk.Sent[sent..];
        foreach (var handler in attempt.Catches)
        {
            var (reached, ended, outer) = (walk.Facts, walk.Ended, walk.Scope);
            Branch(null, () =>
            {
                (walk.Facts, walk.Scope) = (facts, Language == Language.Python ? outer : new Scope(outer, Now));
                if (handler.Target is { } target)
                {
                    Bind(target, Libraries.Select(library => library.Caught(this, replies)).FirstOrDefault(caught => caught is not null) ?? new UnknownValue(), true);
                }

                Run(handler.Body);
                walk.Scope = outer;
            }, () => (walk.Facts, walk.Ended) = (reached, ended));
        }

        if (attempt.Finally is { } final)
        {
            var ended = walk.Ended;
            walk.Ended = null;
            Run(final);
            walk.Ended ??= ended;
        }
    }

    // A decorator is taken to leave its function as it is. Attributes and annotations are not code.
    private void Decorate(CallSyntax[] decorators, Symbolic? subject)
    {
        foreach (var decorator in IsNominal || subject is null ? [] : decorators)
        {
            if (Evaluate(decorator) is LibraryValue made)
            {
                made.Call(new Invocation(this, At(decorator), [new Argument(subject!)]));
            }
        }
    }

    private Symbolic ZeroOf(TypeReference? type) => Language != Language.Go || type is null || type.IsNullable ? ConstantValue.Null
        : type.Class is { Syntax.IsInterface: false } own ? new ObjectValue(Now, type) { Class = own }
        : type.Item is not null ? new ListValue { Declared = type }
        : type.Name == "string" ? TextValue.Empty
        : type.Name is "Reader" or "any" or "error" or "ReadWriter" ? ConstantValue.Null
        : type.Name is "Buffer" or "Builder" or "URL" or "Client" && AskLibraries(new Invocation(this, default, []) { FullName = type.FullName, Constructed = type }) is { } made ? made
        : new UnknownValue(null, type);
}
