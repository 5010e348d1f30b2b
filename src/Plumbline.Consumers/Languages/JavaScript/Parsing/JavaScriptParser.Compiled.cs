namespace Plumbline.Consumers;

// Published packages are compiled. The helpers that TypeScript, Babel and esbuild put in are read as what they stand for.
internal sealed partial class JavaScriptParser
{
    /// <summary>True inside the generator into which a compiler has turned an async function.</summary>
    private bool _yieldAwaits;

    private Syntax Call(Syntax callee, TypeSyntax[] typeArguments, int start)
    {
        var (name, outer) = ((callee as NameSyntax)?.Name ?? (callee as MemberSyntax)?.Name, _yieldAwaits);
        _yieldAwaits |= name is "__awaiter" or "__async";
        var arguments = Arguments();
        _yieldAwaits = outer;
        return (name, arguments) switch
        {
            ("__awaiter" or "__async", [_, var passed, .., FunctionSyntax generator]) => Finish(new CallSyntax(
                Finish(new FunctionSyntax(null, generator.Parameters, generator.Body) { Traits = Traits.Async | Traits.Lambda }, start),
                generator.Parameters is [] ? [] : [Finish(new SpreadSyntax(passed), start)]), start),
            ("__importDefault" or "__importStar" or "__toESM" or "_interopRequireDefault" or "_interopRequireWildcard", [var module, ..]) => module,
            ("__assign" or "__spreadValues" or "__spreadProps" or "_objectSpread" or "_extends", _) => ObjectAssign(arguments, start),
            ("__exportStar", [var module, var exports]) => ObjectAssign([exports, module], start),
            _ => Finish(new CallSyntax(callee, arguments) { TypeArguments = typeArguments }, start),
        };
    }

    private CallSyntax ObjectAssign(Syntax[] arguments, int start) => Finish(new CallSyntax(Finish(new NameSyntax("Object.assign"), start), arguments), start);
}
