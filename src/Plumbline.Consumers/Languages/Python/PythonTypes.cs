using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Turns annotations, which are expressions, into types.</summary>
internal static class PythonTypes
{
    private static readonly SearchValues<char> NameCharacters = SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.");

    public static TypeSyntax Of(Syntax annotation) => Of(annotation, annotation);

    /// <summary>The second argument of <c>isinstance</c>, in which a tuple is a union.</summary>
    public static TypeSyntax OfAny(Syntax types) => types is ListSyntax several ? Placed(Union(Array.ConvertAll(several.Items, Of)), types) : Of(types);

    /// <summary>The alias that <c>Users = list[User]</c> declares.</summary>
    public static AliasSyntax? AliasIn(Syntax statement) => statement switch
    {
        AssignSyntax { Target: NameSyntax { Name: [>= 'A' and <= 'Z', ..] } name, Value: IndexSyntax generic }
            when LastName(generic.Target) is "list" or "List" or "dict" or "Dict" or "Optional" or "Union" or "Literal" => Placed(new AliasSyntax(name.Name, Of(generic)), statement),
        VariableSyntax { Target: NameSyntax name, Type.Name: "TypeAlias", Value: { } value } => Placed(new AliasSyntax(name.Name, Of(value)), statement),
        _ => null,
    };

    /// <summary>The name that an expression ends with, so that <c>typing.Optional</c> and <c>Optional</c> are one.</summary>
    public static string? LastName(Syntax? syntax) => syntax switch { NameSyntax name => name.Name, MemberSyntax member => member.Name, _ => null };

    public static Syntax[] ArgumentsOf(IndexSyntax generic) => generic.Index switch { null => [], ListSyntax several => several.Items, var only => [only] };

    private static TypeSyntax Of(Syntax annotation, Syntax place)
    {
        var isWritten = annotation == place;
        return Placed(!RuntimeHelpers.TryEnsureSufficientExecutionStack() ? Any() : annotation switch
        {
            NameSyntax or MemberSyntax => Named(annotation, []),
            ConstantSyntax { Kind: Kinds.Null } => new TypeSyntax("None"),
            TextSyntax quoted => Unquoted(quoted.Value) is { } inner ? Of(inner, place) : Any(),
            BinarySyntax { Operator: "|" } either => Union([Inner(either.Left), Inner(either.Right)]),
            IndexSyntax generic when LastName(generic.Target) == "Literal" => Union(Array.ConvertAll(ArgumentsOf(generic), literal => Placed(OfLiteral(literal), place))),
            IndexSyntax generic when LastName(generic.Target) == "Annotated" && ArgumentsOf(generic) is [var type, ..] => Inner(type),
            IndexSyntax generic => Named(generic.Target, Array.ConvertAll(ArgumentsOf(generic), Inner)),
            _ => Any(),
        }, place);

        // What was parsed out of a string has no places of its own in the file.
        TypeSyntax Inner(Syntax part) => Of(part, isWritten ? part : place);
    }

    private static TypeSyntax Named(Syntax name, TypeSyntax[] arguments) => (LastName(name), arguments) switch
    {
        ("Optional", [var type]) => Union([type, new TypeSyntax("None")]),
        ("Union", [_, ..]) => Union(arguments),
        ("Required" or "NotRequired" or "ReadOnly" or "Final" or "ClassVar" or "InitVar", [var type]) => type,
        ("Any" or "object" or "Final" or "ClassVar" or null, _) => Any(),
        ("list" or "List" or "Sequence" or "MutableSequence" or "set" or "Set" or "frozenset" or "FrozenSet", _) => new TypeSyntax("Array", arguments is [var item] ? item : Any()),
        ("dict" or "Dict" or "Mapping" or "MutableMapping", _) => new TypeSyntax("Map", arguments.Length == 2 ? arguments : [Any(), Any()]),
        _ => Dotted(name) is { } dotted ? new TypeSyntax(dotted, arguments) : Any(),
    };

    private static TypeSyntax Union(TypeSyntax[] parts)
    {
        TypeSyntax[] others = [.. parts.Where(part => part.Name != "None").SelectMany(part => part.Name == "Union" ? part.Arguments : [part])];
        var union = others switch
        {
            [] => Any(),
            [var first, ..] when Array.TrueForAll(others, other => other == first || (other.Name == first.Name && other.Arguments.Length == 0)) => first,
            _ => new TypeSyntax("Union", others),
        };
        union.IsNullable |= Array.Exists(parts, part => part.Name == "None" || part.IsNullable);
        return union;
    }

    private static TypeSyntax OfLiteral(Syntax literal) => new(literal switch
    {
        TextSyntax => "str",
        ConstantSyntax constant => constant.Kind switch { Kinds.Null => "None", Kinds.Boolean => "bool", _ => "int" },
        _ => "any",
    });

    private static Syntax? Unquoted(string text)
    {
        if (text.Length > 0 && !text.Contains('.', StringComparison.Ordinal) && !text.AsSpan().ContainsAnyExcept(NameCharacters))
        {
            return new NameSyntax(text);
        }

        try
        {
            return new PythonParser(new SourceFile("annotation", Language.Python, Encoding.UTF8.GetBytes($"({text}\n)")) { FullPath = "" }).ParseModule().Body is [var only] ? only : null;
        }
        catch (SyntaxException)
        {
            // An annotation may be any string at all.
            return null;
        }
    }

    private static string? Dotted(Syntax syntax)
    {
        var rest = "";
        for (; syntax is MemberSyntax member; syntax = member.Target)
        {
            rest = $".{member.Name}{rest}";
        }

        return syntax is NameSyntax first ? first.Name + rest : null;
    }

    private static TypeSyntax Any() => new("any");

    private static T Placed<T>(T node, Syntax place)
        where T : Syntax
    {
        (node.Start, node.End) = (place.Start, place.End);
        return node;
    }
}
