namespace Plumbline.Consumers;

/// <summary>The facts and theories of xunit, and its assertions.</summary>
internal sealed class XunitLibrary(TestLog log) : Library
{
    private const int MostRows = 32;

    private readonly UnknownValue _factory = new("factory");

    public override Language Language => Language.CSharp;

    public override IReadOnlyList<string> Words => log.IsAudit ? ["Fact", "Theory", "WebApplicationFactory"] : ["WebApplicationFactory"];

    public override Symbolic? Call(Invocation call)
    {
        if (call.FullName?.Split('.') is [.., "Assert", _] && call[0] is { } first)
        {
            log.Assert(call.Interpreter, ConditionOf(call, first, call[1] ?? new UnknownValue()), call.Place, TestStyle.Xunit);
            return call.Name == "Single" ? call.Interpreter.ItemOf(first, call.Place) : first;
        }

        if (call.Name is "CreateClient" or "CreateDefaultClient" or "GetTestClient" && call.Receiver != _factory
            && (log.IsAudit || call.Receiver is ObjectValue { Class: { } own } && own.Lineage.SelectMany(type => type.Bases).Any(type => type.Name == "WebApplicationFactory")))
        {
            return NewClient(call);
        }

        // A fixture that we cannot see hands out its client.
        if (log.IsAudit && call.Name is "GetAsync" or "PostAsync" or "PutAsync" or "PatchAsync" or "DeleteAsync" or "SendAsync" or "GetStringAsync"
            && call.Receiver is null or UnknownValue && ((call.Receiver as UnknownValue)?.Name ?? call.FullName)?.Contains("client", StringComparison.OrdinalIgnoreCase) == true)
        {
            return call.Interpreter.CallMethod(NewClient(call), call);
        }

        if (log.IsAudit && call.Name is "GetAsync" or "PostAsync" or "PutAsync" or "PatchAsync" or "DeleteAsync" or "GetStringAsync" or "GetFromJsonAsync" or "PostAsJsonAsync" or "PutAsJsonAsync" or "PatchAsJsonAsync"
            && UnseenClients.NameOf(call, call[0]) is { } unseen)
        {
            return call.Interpreter.CallMethod(NewClient(call, new Argument(TextValue.Of(unseen))), call);
        }

        return call.Receiver is null || !call.Name.StartsWith("Should", StringComparison.Ordinal) ? null
            : call.Name == "Should" ? new FluentSubject(log, call.Receiver)
            : new FluentSubject(log, call.Receiver).Call(call with { Name = call.Name["Should".Length..] });
    }

    public override void Finish(Interpreter interpreter)
    {
        foreach (var type in interpreter.Classes.Where(type => log.IsAudit && type.Scope.Module.File.Language == Language.CSharp).ToList())
        {
            foreach (var member in type.Members.ToList())
            {
                if (member.Syntax is FunctionSyntax { Body: not null } method && (Marks(method, "Fact").Any() || Marks(method, "Theory").Any()))
                {
                    Run(interpreter, new FunctionValue(method, member.Scope, interpreter.TypicalInstance(type)) { Owner = type });
                }
            }
        }
    }

    private Symbolic NewClient(Invocation call, params Argument[] name) => call.Interpreter.CallMethod(_factory, new Invocation(call.Interpreter, call.Place, name) { Name = "CreateClient" });

    private static IEnumerable<CallSyntax> Marks(FunctionSyntax method, string name) =>
        method.Decorators.Where(mark => ((mark.Callee as NameSyntax)?.Name ?? (mark.Callee as MemberSyntax)?.Name)?.EndsWith(name, StringComparison.Ordinal) == true);

    private static IEnumerable<Symbolic[]> RowsOf(Interpreter interpreter, FunctionValue test, CallSyntax mark)
    {
        if (mark.Arguments is not [TextSyntax name])
        {
            return [[]];
        }

        var member = new NameSyntax(name.Value) { Start = name.Start, End = name.End };
        var source = interpreter.EvaluateIn(test.Scope, member);
        return (source is FunctionValue ? interpreter.EvaluateIn(test.Scope, new CallSyntax(member, []) { Start = member.Start, End = member.End }) : source) is ListValue { Items.Count: > 0 } rows
            ? rows.Items.Select(Symbolic[] (row) => row is ListValue cells && cells.Items.Count == test.Syntax.Parameters.Length ? [.. cells.Items]
                : test.Syntax.Parameters.Length == 1 ? [row] : []) : [[]];
    }

    private void Run(Interpreter interpreter, FunctionValue test)
    {
        var rows = Marks(test.Syntax, "InlineData").Select(row => Array.ConvertAll(row.Arguments, cell => interpreter.EvaluateIn(test.Scope, cell)))
            .Concat(Marks(test.Syntax, "MemberData").SelectMany(mark => RowsOf(interpreter, test, mark))).Take(MostRows).DefaultIfEmpty([]).ToList();
        rows.ForEach(row => log.Run(interpreter, test, () =>
        {
            if (test.Owner!.Find("InitializeAsync") is not null)
            {
                interpreter.Apply(interpreter.Member(test.Self!, "InitializeAsync", default));
            }

            interpreter.Apply(test, row);
        }));
    }

    private Symbolic ConditionOf(Invocation call, Symbolic first, Symbolic second)
    {
        var (interpreter, probes) = (call.Interpreter, log.Probes(call.Interpreter));
        var ignoresCase = call["ignoreCase"] is ConstantValue { Json: "true" } || call.Arguments.Skip(2).Any(option => option.Value is ExternalValue { Name: var name } && name.EndsWith("IgnoreCase", StringComparison.Ordinal));
        ClaimValue Second(Expectation expected) => MatcherValue.Meets(second, ignoresCase ? Lenses.AnyCase(expected) : expected);
        switch (call.Name)
        {
            case "All":
                interpreter.Map(first, second, call.Place);
                return ConstantValue.True;
            case "Collection":
                foreach (var (position, check) in call.Arguments.Skip(1).Index())
                {
                    interpreter.Apply(check.Value, interpreter.Index(first, ConstantValue.Of(position), call.Place));
                }

                return MatcherValue.Meets(first, Expectation.Length(call.Arguments.Count - 1));
        }

        var isNegated = call.Name.StartsWith("Not", StringComparison.Ordinal) || call.Name.StartsWith("DoesNot", StringComparison.Ordinal);
        var condition = (isNegated ? call.Name[(call.Name.IndexOf("Not", StringComparison.Ordinal) + 3)..] : call.Name) switch
        {
            "Equal" or "Same" or "StrictEqual" => ignoresCase ? Second(probes.Expected(first))
                : call.Arguments.Count > 2 ? Second(Lenses.Rounded(probes.Expected(first)))
                : probes.Of(second) is null ? new ClaimValue("==", first, second) : new ClaimValue("==", second, first),
            "Equivalent" => Second(Lenses.Unordered(probes.Expected(first, isWhole: call.Arguments.Count > 2, call.Place))),
            "True" => first,
            "False" => new ClaimValue("!", first),
            "Null" => new ClaimValue(isNegated ? "!=" : "==", first, ConstantValue.Null),
            "Empty" => MatcherValue.Meets(first, Expectation.Length(0)),
            "Contains" or "Contain" or "Single" when second is FunctionValue => interpreter.Apply(second, interpreter.ItemOf(first, call.Place)),
            "Single" => MatcherValue.Meets(first, Expectation.Length(1)),
            "Contains" or "Contain" => ignoresCase ? Second(new Includes(probes.Expected(first))) : new ClaimValue("in", first, second),
            "StartsWith" => Second(TextLike.Containing(first.Literal, before: "^")),
            "EndsWith" => Second(TextLike.Containing(first.Literal, after: "$")),
            "Matches" or "Match" => Second(TextLike.Matching(first.Literal)),
            "InRange" => new ClaimValue("&&", new ClaimValue(">=", first, second), new ClaimValue("<=", first, call[2] ?? new UnknownValue())),
            _ => MatcherValue.Meets(probes.Of(first) is null ? second : first, new Unreadable()),
        };
        return isNegated && call.Name != "NotNull" ? new ClaimValue("!", condition) : condition;
    }
}
