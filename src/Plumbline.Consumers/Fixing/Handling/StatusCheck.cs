namespace Plumbline.Consumers;

/// <summary>Makes a reply of failure an error, right where the reply arrives.</summary>
internal sealed class StatusCheck
{
    private readonly Code _code;

    /// <summary>From the expression whose value is the reply, or the promise of it, outwards.</summary>
    private readonly List<Syntax> _path;
    private readonly bool _isPromise;

    private StatusCheck(Code code, List<Syntax> path, string library)
    {
        _code = code;
        _isPromise = library != "requests" && IsAsynchronous(path);
        while (path.Count > 2 && Waits(path[1], path[2]) is ( > 0 and var steps, var arrives))
        {
            (path, _isPromise) = (path[steps..], _isPromise && !arrives);
        }

        _path = path;
    }

    private Language Language => _code.File.Language;

    private Layout Layout => _code.Layout;

    private Syntax Reply => _path[0];

    private string FreshName => _code.FreshName("response", Reply, _path.FindLast(node => node is FunctionSyntax) ?? _path[^1]);

    /// <param name="code">The file.</param>
    /// <param name="path">From the call that sends, outwards.</param>
    /// <param name="library">What sends.</param>
    public static Edit[]? For(Code code, List<Syntax> path, string library)
    {
        var check = new StatusCheck(code, path, library);
        return check._isPromise ? check.InChain() : check.AfterVariable() ?? check.InNewVariable() ?? check.InPlace(path[0]);
    }

    public static string OfFetch(string reply, Layout layout) => layout.Block($"if (!{reply}.ok)", $"throw new Error(`Request failed with status ${{{reply}.status}}`){layout.Terminator}");

    private bool IsAsynchronous(List<Syntax> path) => Language switch
    {
        Language.JavaScript => true,
        Language.Python => path.OfType<FunctionSyntax>().Any(function => function.Traits.HasFlag(Traits.Async)),
        _ => path[0] is CallSyntax { Callee: MemberSyntax { Name: var name } } && name.EndsWith("Async", StringComparison.Ordinal),
    };

    /// <summary>How many nodes only wait for what is inside them, and whether it has then arrived.</summary>
    private static (int Steps, bool Arrives) Waits(Syntax parent, Syntax outer) => (parent, outer) switch
    {
        (UnarySyntax { Operator: "await" } or MemberSyntax { Name: "Result" } or CallSyntax { Callee: NameSyntax { Name: PythonBuiltins.Enter } }, _) => (1, true),
        (MemberSyntax { Name: "ConfigureAwait" or "GetAwaiter" or "orTimeout" }, CallSyntax) => (2, false),
        (MemberSyntax { Name: "GetResult" or "join" or "get" }, CallSyntax) => (2, true),
        _ => (0, false),
    };

    private string Check(string reply) => Language switch
    {
        Language.Python => $"{reply}.raise_for_status()",
        Language.CSharp => $"{reply}.EnsureSuccessStatusCode();",
        Language.Java => Layout.Block($"if ({reply}.statusCode() >= 400)", $"throw new IllegalStateException(\"Request failed with status \" + {reply}.statusCode());"),
        _ => OfFetch(reply, Layout),
    };

    private Edit[]? AfterVariable()
    {
        var target = _path[1] switch { VariableSyntax variable => variable.Target, AssignSyntax { Operator: null } assignment => assignment.Target, _ => null };
        if (target is not (NameSyntax { Name: not "_" } or MemberSyntax { Target: NameSyntax }) || _path[2] is not (BlockSyntax or ModuleSyntax))
        {
            return null;
        }

        var (statement, check) = (_path[1], Check(_code.TextOf(target)));
        if (OwnsItsLines(statement))
        {
            return [_code.InsertAfterLine(statement.End, check, statement.Start)];
        }

        // The head of a with or using statement: the check starts its body.
        var next = _path[2].Children().SkipWhile(node => node != statement).ElementAtOrDefault(1);
        var first = next is BlockSyntax { Body: [var inner, ..] } ? inner : Language == Language.Python ? next : null;
        return _code.File.Text.AsSpan(Layout.LineStart(statement.Start)).TrimStart() is var head && (head.StartsWith("using") || head.StartsWith("with ") || head.StartsWith("async with "))
            && first is not null && Layout.IndentAt(first.Start).Length > Layout.IndentAt(statement.Start).Length && Leads(first) ? [_code.InsertBeforeLine(first.Start, check)] : null;
    }

    /// <summary>Gives the reply a name, where nothing in its statement runs before it.</summary>
    private Edit[]? InNewVariable()
    {
        var depth = _path.FindIndex(node => node is BlockSyntax or ModuleSyntax) - 1;
        if (depth < 0 || !Leads(_path[depth]) || (depth == 0 && !OwnsItsLines(Reply)) || !Enumerable.Range(0, depth).All(step => RunsFirst(_path[step], _path[step + 1])))
        {
            return null;
        }

        var (name, statement, text) = (FreshName, _path[depth], _code.File.Text);
        var declaration = $"{Language switch { Language.Python => "", Language.JavaScript => "const ", _ => "var " }}{name} = ";
        if (depth == 0)
        {
            return [_code.Insert(Reply.Start, declaration), _code.InsertAfterLine(Reply.End, Check(name), Reply.Start)];
        }

        var bracket = _path[1] is MemberSyntax && text[Reply.Start - 1] == '(' && text[Reply.End] == ')' ? 1 : 0;
        var start = Layout.LineStart(statement.Start) + Layout.IndentAt(statement.Start).Length;
        var moved = declaration + _code.TextOf(Reply) + Layout.Terminator + Layout.Fit($"\n{Check(name)}\n", start);
        return IsBalanced(_code.TextOf(Reply)) ? [new Edit(_code.File, start, Reply.End + bracket, moved + text[start..(Reply.Start - bracket)] + name)] : null;
    }

    private static bool IsBalanced(string code) => code.AsSpan().Count('(') == code.AsSpan().Count(')');

    private static bool RunsFirst(Syntax child, Syntax parent) => parent switch
    {
        ForEachSyntax loop => loop.Source == child,
        IfSyntax choice => choice.Condition == child,
        VariableSyntax or AssignSyntax or JumpSyntax or MemberSyntax or IndexSyntax or CallSyntax or NewSyntax or UnarySyntax or CastSyntax or NamedArgumentSyntax =>
            !parent.Children().TakeWhile(node => node != child).SelectMany(node => node.Descendants()).Any(node => node is CallSyntax or AssignSyntax or MemberSyntax { IsOptional: true }),
        _ => false,
    };

    /// <summary>For a reply in the middle of an expression, or in the body of a lambda.</summary>
    private Edit[]? InPlace(Syntax call) => Language switch
    {
        Language.JavaScript => [_code.Insert(call.End, Step(call))],
        Language.CSharp when Reply is UnarySyntax && (_code.File.Text[Reply.Start - 1], _code.File.Text[Reply.End], _path[1]) is ('(', ')', MemberSyntax) => [_code.Insert(Reply.End + 1, ".EnsureSuccessStatusCode()")],
        Language.CSharp when _path[1] is not (BlockSyntax or ModuleSyntax) => [_code.Replace(Reply, (Reply is UnarySyntax ? $"({_code.TextOf(Reply)})" : _code.TextOf(Reply)) + ".EnsureSuccessStatusCode()")],
        _ => null,
    };

    /// <summary>A promise that nothing takes stays as it is: an error in it would end the program from nowhere.</summary>
    private Edit[]? InChain() => Language is Language.JavaScript or Language.Java && _path[1] is not (BlockSyntax or ModuleSyntax) ? [_code.Insert(Reply.End, Step(Reply))] : null;

    private string Step(Syntax promise)
    {
        var name = Language == Language.Java ? FreshName : "response";
        var step = $"{(Language == Language.Java ? $".thenApply({name} ->" : $".then(({name}) =>")} {{\n\t{Check(name).Replace("\n", "\n\t", StringComparison.Ordinal)}\n\treturn {name}{Layout.Terminator}\n}})";
        var next = _code.File.Text.Length - _code.File.Text.AsSpan(promise.End).TrimStart().Length;
        return next < _code.File.Text.Length && _code.File.Text[next] == '.' && Layout.StartsLine(next) ? Layout.Fit("\n" + step, next) : Layout.Fit(step, promise.End);
    }

    private bool OwnsItsLines(Syntax statement) => Leads(statement) && Layout.EndsLine(statement.End);

    private bool Leads(Syntax statement) => _code.File.Text[Layout.LineStart(statement.Start)..statement.Start]
        .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [] or ["const" or "let" or "var" or "final" or "using"] or ["using", "var"] or ["export", "const"]
        || (Language == Language.CSharp && statement is VariableSyntax && _code.File.Text.AsSpan(Layout.LineStart(statement.Start)..statement.Start).Trim() is "HttpResponseMessage" or "using HttpResponseMessage");
}
