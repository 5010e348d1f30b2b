namespace Plumbline.Consumers;

/// <summary>Finds the tests of a Python module, and runs each with its fixtures, once for each row of its parameters.</summary>
internal sealed class PytestRunner(Interpreter interpreter, TestLog log, ModuleValue module)
{
    private const int MostRows = 32;

    private static readonly string[] SetUps = ["setUpClass", "setUpTestData", "setup_class", "setUp", "asyncSetUp", "setup_method", "setup"];

    private readonly Dictionary<string, Symbolic> _values = [];
    private ObjectValue? _instance;

    /// <summary>The module, and then each conftest.py above it.</summary>
    private List<ModuleValue> Providers => field ??=
    [
        module,
        .. interpreter.Sources.Files.Where(file => file.FullPath.EndsWith("/conftest.py", StringComparison.Ordinal) && module.File.FullPath.StartsWith(file.FullPath[..^"conftest.py".Length], StringComparison.Ordinal))
            .OrderByDescending(file => file.FullPath.Length).Select(interpreter.Load).OfType<ModuleValue>(),
    ];

    public void Run()
    {
        foreach (var value in module.Scope.Slots.Select(slot => slot.Value.Value).ToList())
        {
            if (value is FunctionValue function && function.Scope.Module == module && IsTest(function.Syntax))
            {
                Run(function, null);
            }
            else if (value is ClassValue type && type.Scope.Module == module)
            {
                foreach (var member in type.Members.Where(member => member.Syntax is FunctionSyntax method && IsTest(method)))
                {
                    Run(new FunctionValue((FunctionSyntax)member.Syntax, member.Scope, interpreter.TypicalInstance(type)) { Owner = type }, type);
                }
            }
        }
    }

    private static bool IsTest(FunctionSyntax function) => function.Name?.StartsWith("test", StringComparison.Ordinal) == true && function.Body is not null && FixtureMark(function) is null;

    private static bool IsNamed(CallSyntax decorator, string name) => ((decorator.Callee as MemberSyntax)?.Name ?? (decorator.Callee as NameSyntax)?.Name) == name;

    private static CallSyntax? FixtureMark(FunctionSyntax function) => Array.Find(function.Decorators, decorator => IsNamed(decorator, "fixture"));

    private static Syntax? Option(CallSyntax? mark, string name) => mark?.Arguments.OfType<NamedArgumentSyntax>().FirstOrDefault(argument => argument.Name == name)?.Value;

    private void Run(FunctionValue test, ClassValue? type)
    {
        var rows = test.Syntax.Decorators.Concat(type?.Syntax.Decorators ?? []).Where(decorator => IsNamed(decorator, "parametrize") && decorator.Arguments.Length > 1).Select(RowsOf)
            .Aggregate((IEnumerable<(string, Symbolic)[]>)[[]], (all, more) => [.. all.SelectMany(row => more.Select((string, Symbolic)[] (other) => [.. row, .. other])).Take(MostRows)]);
        foreach (var row in rows)
        {
            _values.Clear();
            Array.ForEach(row, cell => _values[cell.Item1] = cell.Item2);
            _instance = test.Self as ObjectValue;
            log.Run(interpreter, test, () =>
            {
                foreach (var fixture in Fixtures().Where(fixture => Option(FixtureMark(fixture.Syntax), "autouse") is ConstantSyntax { Json: "true" }).Reverse().ToList())
                {
                    ValueOf(fixture.Syntax.Name!);
                }

                foreach (var name in SetUps.Where(name => type?.Find(name) is not null))
                {
                    interpreter.Apply(interpreter.Member(_instance!, name, default));
                }

                Call(test);
            });
        }
    }

    private List<(string, Symbolic)[]> RowsOf(CallSyntax parametrize)
    {
        var written = interpreter.EvaluateIn(module.Scope, parametrize.Arguments[0]);
        var names = written.Literal?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [.. (written as ListValue)?.Items.Select(item => item.Literal ?? "") ?? []];
        var rows = interpreter.EvaluateIn(module.Scope, parametrize.Arguments[1]) is ListValue { Items.Count: > 0 } list && Option(parametrize, "indirect") is null ? list.Items : [new UnknownValue()];
        return rows.ConvertAll(row => names.Select((name, at) => (name, names.Length == 1 ? row : (row as ListValue)?.Items.ElementAtOrDefault(at) ?? new UnknownValue(name))).ToArray());
    }

    /// <summary>Nearest first.</summary>
    private IEnumerable<FunctionValue> Fixtures() => (_instance?.Class!.Lineage.SelectMany(type => type.Members) ?? [])
        .Select(member => member.Syntax is FunctionSyntax method ? new FunctionValue(method, member.Scope, _instance) { Owner = member.Owner } : null)
        .Concat(Providers.SelectMany(provider => provider.Scope.Slots.Select(slot => slot.Value.Value as FunctionValue)))
        .OfType<FunctionValue>().Where(function => FixtureMark(function.Syntax) is not null);

    private Symbolic Call(FunctionValue function) => interpreter.Call(function, new Invocation(interpreter, default,
    [
        .. function.Syntax.Parameters.Where(parameter => parameter.Default is null).Select(parameter => (parameter.Target as NameSyntax)?.Name).OfType<string>().Where(name => name != "self")
            .Select(name => new Argument(ValueOf(name), new FieldName(name, default, NameForm.Implied))),
    ]));

    private Symbolic ValueOf(string name)
    {
        if (_values.TryGetValue(name, out var known))
        {
            return known;
        }

        // Set first, for a fixture that overrides another of its name.
        var unknown = _values[name] = log.IsAudit && PythonTestClient.IsNamedLikeOne(name) ? new PythonTestClient()
            : name is "snapshot" or "snapshot_json" ? new MatcherValue(new KeysAre(null)) : new UnknownValue(name);
        var fixture = Fixtures().FirstOrDefault(function => ((Option(FixtureMark(function.Syntax), "name") as TextSyntax)?.Value ?? function.Syntax.Name) == name)
            ?? Providers.Select(provider => interpreter.Exported(provider, name) as FunctionValue).FirstOrDefault(imported => imported is not null && FixtureMark(imported.Syntax) is not null);
        var value = fixture is null ? unknown : Call(fixture);
        var yields = fixture?.Scope.Module.File.Text.AsSpan(fixture.Syntax.Start..fixture.Syntax.End).Contains("yield ", StringComparison.Ordinal) == true;
        value = yields && value is ListValue { IsOpen: true, Items: [var yielded, ..] } ? yielded : value;
        return _values[name] = value is UnknownValue or ExternalValue ? unknown : value;
    }
}
