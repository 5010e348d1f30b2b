namespace Plumbline.Consumers;

/// <summary>What a type's methods say about it. They may stand in any file of its package, so no parser can tell.</summary>
internal static class GoPackage
{
    /// <summary>Hides the fields of types that write their own JSON, and makes a struct of <c>type A B</c> where B is one and A has methods.</summary>
    public static void ApplyMethods(IReadOnlyList<ModuleSyntax> files)
    {
        var declarations = files.SelectMany(file => file.Body).ToList();
        var methods = declarations.OfType<FunctionSyntax>().Where(function => function.Receiver is not null).ToLookup(method => method.Receiver!.Type!.Name, method => method.Name);
        var structs = declarations.OfType<ClassSyntax>().Where(type => !type.IsInterface).Select(type => type.Name).ToHashSet();
        foreach (var body in files.Select(file => file.Body))
        {
            for (var i = 0; i < body.Length; i++)
            {
                var changed = body[i] switch
                {
                    ClassSyntax { Name: { } name } type when WritesItself(name) => new ClassSyntax(name, [], type.Members) { TypeParameters = type.TypeParameters, IsOpen = true },
                    AliasSyntax alias when methods.Contains(alias.Name) && structs.Contains(alias.Type.Name) => new ClassSyntax(alias.Name, [alias.Type], []) { IsOpen = WritesItself(alias.Name) },
                    AliasSyntax alias when WritesItself(alias.Name) => new AliasSyntax(alias.Name, new TypeSyntax("any")),
                    var same => same,
                };
                (changed.Start, changed.End) = (body[i].Start, body[i].End);
                body[i] = changed;
            }
        }

        bool WritesItself(string type) => methods[type].Any(name => name is "UnmarshalJSON" or "MarshalJSON" or "UnmarshalText" or "MarshalText");
    }
}
