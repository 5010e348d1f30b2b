namespace Plumbline.Consumers;

/// <summary>Finds nodes in a tree by their place.</summary>
internal static class SyntaxWalk
{
    /// <summary>A node and all under it, each before its children.</summary>
    public static IEnumerable<Syntax> Descendants(this Syntax root)
    {
        var pending = new Stack<Syntax>([root]);
        var seen = new HashSet<Syntax>();
        while (pending.TryPop(out var node))
        {
            if (seen.Add(node))
            {
                yield return node;
                foreach (var child in node.Children().Reverse())
                {
                    pending.Push(child);
                }
            }
        }
    }

    /// <summary>The innermost node of a kind that covers a place, and then the nodes around it, out to the root. Empty where there is none.</summary>
    public static List<Syntax> Around<T>(this Syntax root, Place place)
        where T : Syntax
    {
        Dictionary<Syntax, Syntax> parents = [];
        Syntax? found = null;
        foreach (var node in root.Descendants())
        {
            found = node is T && node.Start <= place.Start && place.End <= node.End && (found is null || node.End - node.Start <= found.End - found.Start) ? node : found;
            foreach (var child in node.Children())
            {
                parents.TryAdd(child, node);
            }
        }

        List<Syntax> path = [];
        for (; found is not null; found = parents.GetValueOrDefault(found))
        {
            path.Add(found);
        }

        return path;
    }

    public static IEnumerable<Syntax> Children(this Syntax node) => Parts(node).OfType<Syntax>();

    private static Syntax?[] Parts(Syntax node) => node switch
    {
        ModuleSyntax module => (Syntax?[])module.Body,
        BlockSyntax block => block.Body,
        OpaqueSyntax opaque => opaque.Parts,
        TemplateSyntax template => template.Parts,
        ListSyntax list => list.Items,
        ObjectSyntax entries => [.. entries.Entries],
        EntrySyntax entry => [entry.Key, entry.Value],
        SpreadSyntax spread => [spread.Operand],
        ComprehensionSyntax comprehension => [comprehension.Loops],
        MemberSyntax member => [member.Target],
        IndexSyntax index => [index.Target, index.Index],
        CallSyntax call => [call.Callee, .. call.TypeArguments, .. call.Arguments],
        NamedArgumentSyntax argument => [argument.Value],
        NewSyntax made => [made.Type, .. made.Arguments, made.Initializer],
        BinarySyntax binary => [binary.Left, binary.Right],
        UnarySyntax unary => [unary.Operand],
        ConditionalSyntax choice => [choice.Condition, choice.WhenTrue, choice.WhenFalse],
        AssignSyntax assignment => [assignment.Target, assignment.Value],
        CastSyntax cast => [cast.Operand, cast.Type],
        TypeTestSyntax test => [test.Operand],
        VariableSyntax variable => [variable.Target, variable.Type, variable.Value],
        IfSyntax choice => [choice.Condition, choice.Then, choice.Otherwise],
        LoopSyntax loop => [loop.Condition, loop.Body],
        ForEachSyntax loop => [loop.Key, loop.Item, loop.Source, loop.Body],
        SwitchSyntax choice => [choice.Subject, .. choice.Cases],
        CaseSyntax arm => [.. arm.Labels, arm.Body],
        TrySyntax attempt => [attempt.Body, .. attempt.Catches, attempt.Finally],
        CatchSyntax handler => [handler.Target, handler.Body],
        JumpSyntax jump => [jump.Value],
        AssertSyntax assertion => [assertion.Condition],
        FunctionSyntax function => [.. function.Parameters, function.ReturnType, function.Body],
        ParameterSyntax parameter => [parameter.Target, parameter.Type, parameter.Default],
        ClassSyntax type => [.. type.Bases, .. type.Members],
        FieldSyntax field => [field.Type, field.Value],
        AliasSyntax alias => [alias.Type],
        TypeSyntax type => [.. type.Arguments, type.Inline],
        ExportSyntax export => [export.Value],
        _ => [],
    };
}
