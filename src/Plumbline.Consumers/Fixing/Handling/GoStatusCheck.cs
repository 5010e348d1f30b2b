using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>In Go, a reply of failure takes the way out that the function already has for the request's error.</summary>
internal static class GoStatusCheck
{
    /// <param name="code">The file.</param>
    /// <param name="path">From the call that sends, outwards.</param>
    public static Edit[]? For(Code code, List<Syntax> path)
    {
        if (path is not [_, var statement and (VariableSyntax or AssignSyntax), BlockSyntax block, ..]
            || statement.Children().First() is not ListSyntax { Items: [NameSyntax { Name: not "_" and var reply }, NameSyntax { Name: var error }] }
            || path.OfType<FunctionSyntax>().FirstOrDefault() is not { } function)
        {
            return null;
        }

        var (layout, rest) = (code.Layout, block.Body[(Array.IndexOf(block.Body, statement) + 1)..]);
        var guard = rest is [IfSyntax { Condition: BinarySyntax { Operator: "!=", Left: NameSyntax tested } } first, ..] && tested.Name == error ? first : null;
        var last = rest.Skip(guard is null ? 0 : 1).FirstOrDefault() is { } next && code.File.Text.AsSpan(layout.LineStart(next.Start)).TrimStart().StartsWith("defer ") ? next : guard ?? statement;
        var import = code.Tree.Body.OfType<ImportSyntax>().FirstOrDefault(import => import is { Module: "fmt", Name: not (null or "_") });
        var failure = $"{import?.Name ?? "fmt"}.Errorf(\"request failed with status %s\", {reply}.Status)";
        var exit = guard is { Otherwise: null, Then: BlockSyntax { Body: [.., JumpSyntax] } own } ? Copied(code, own, error, failure, function)
            : error == "_" ? layout.Fit($"{{\n\t{Exit(code, function, failure)}\n}}", statement.Start) : null;
        return exit is null || (exit.Contains(failure, StringComparison.Ordinal) && IsHidden(import?.Name ?? "fmt", import is null ? code.Tree : path.FindLast(node => node is FunctionSyntax)!)) || !layout.EndsLine(last.End) ? null
            : [code.Insert(layout.LineEnd(last.End), layout.Fit($"\nif {reply}.StatusCode >= 400 ", statement.Start) + exit),
                .. import is null && exit.Contains(failure, StringComparison.Ordinal) ? [ImportOfFmt(code)] : Array.Empty<Edit>()];
    }

    /// <summary>A package's name that is used without a member is a variable's.</summary>
    private static bool IsHidden(string package, Syntax scope) =>
        scope.Descendants().Any(node => node is not MemberSyntax && node.Children().Any(child => child is NameSyntax name && name.Name == package));

    private static string Copied(Code code, BlockSyntax exit, string error, string failure, FunctionSyntax function)
    {
        List<NameSyntax> uses = [.. exit.Descendants().OfType<NameSyntax>().Where(name => name.Name == error && code.TextOf(name) == error)];

        // A bare return gives the named result, which must then be set.
        var setsResult = function.ReturnType is not null && code.TextOf(exit.Body[^1]) == "return";
        var start = exit.Body[0].Start;
        Edit[] changes = uses is [var only] && !setsResult ? [code.Replace(only, failure)]
            : uses.Count > 0 || setsResult ? [code.Layout.StartsLine(start) ? code.InsertBeforeLine(start, $"{error} = {failure}") : code.Insert(start, $"{error} = {failure}; ")]
            : [];
        return Edit.Apply(changes, code.File.Text, exit.Start, exit.End);
    }

    /// <summary>For a function that drops the request's error. If it can return none, it panics, as it does when there is no reply at all.</summary>
    private static string Exit(Code code, FunctionSyntax function, string failure) => (function.ReturnType is { Name: "Tuple" } tuple ? tuple.Arguments : function.ReturnType is { } only ? [only] : []) is [.. var values, { Name: "error" }]
        ? $"return {string.Concat(values.Select(type => $"{Zero(code, type)}, "))}{failure}" : $"panic({failure})";

    private static string Zero(Code code, TypeSyntax type) => type.IsNullable || type.Name is "Map" or "any" || code.TextOf(type).StartsWith("[]", StringComparison.Ordinal) ? "nil" : TypeNames.KindsOf(type.Name) switch
    {
        Kinds.Integer or Kinds.Number => "0",
        Kinds.Boolean => "false",
        _ => type.Name == "string" ? "\"\"" : $"*new({code.TextOf(type)})",
    };

    /// <summary>In the order of gofmt.</summary>
    private static Edit ImportOfFmt(Code code)
    {
        List<ImportSyntax> imports = [.. code.Tree.Body.OfType<ImportSyntax>()];
        var next = imports.Find(import => string.CompareOrdinal(import.Module, "fmt") > 0);
        var near = next ?? imports[^1];
        var line = code.File.Text.AsSpan(code.Layout.LineStart(near.Start)).StartsWith("import") ? "import \"fmt\"" : "\"fmt\"";
        return next is null ? code.InsertAfterLine(near.Start, line, near.Start) : code.InsertBeforeLine(near.Start, line);
    }
}
