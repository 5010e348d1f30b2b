namespace Plumbline.Consumers;

// To return an error is to throw, so that a caller sees only the results and the checks of the ways that succeed.
internal sealed partial class GoParser
{
    private bool _returnsError;

    /// <summary>True under <c>if err != nil</c>.</summary>
    private bool _hasFailed;

    private BlockSyntax FunctionBody(TypeSyntax? returned)
    {
        var outer = (_returnsError, _hasFailed);
        (_returnsError, _hasFailed) = (returned is { Name: "error" } or { Name: "Tuple", Arguments: [.., { Name: "error" }] }, false);
        var body = Block();
        (_returnsError, _hasFailed) = outer;
        return body;
    }

    private BlockSyntax BlockUnder(Syntax condition)
    {
        var outer = _hasFailed;
        _hasFailed |= condition is BinarySyntax { Operator: "!=", Left: NameSyntax tested, Right: ConstantSyntax } && IsErrorName(tested.Name);
        var body = Block();
        _hasFailed = outer;
        return body;
    }

    private JumpSyntax Return()
    {
        var start = Advance().Start;
        var value = AtStatementEnd ? null : Expressions();
        var fails = _returnsError && (value is ListSyntax list ? list.Items[^1] : value) switch
        {
            ConstantSyntax => false,
            NewSyntax or UnarySyntax { Operator: "&" } or NameSyntax { Name: ['E', 'r', 'r', ..] } or MemberSyntax { Name: ['E', 'r', 'r', ..] } => true,
            CallSyntax { Callee: MemberSyntax { Name: "Errorf" } or MemberSyntax { Name: "New", Target: NameSyntax { Name: "errors" } } } => true,
            _ => _hasFailed || value is ListSyntax { Items: [ConstantSyntax { Json: "null" }, ..] },
        };
        return Finish(new JumpSyntax(fails ? Jump.Throw : Jump.Return, value), start);
    }

    private static bool IsErrorName(string name) => name is "e" or ['e', 'r', 'r', ..] or [.., 'E', 'r', 'r'];

    private static bool NeverReturns(Syntax statement) => statement is CallSyntax
    {
        Callee: NameSyntax { Name: "panic" } or MemberSyntax { Name: "Fatal" or "Fatalf" or "Fatalln" or "Panic" or "Panicf" or "Panicln" or "FailNow" }
            or MemberSyntax { Name: "Exit", Target: NameSyntax { Name: "os" } },
    };
}
