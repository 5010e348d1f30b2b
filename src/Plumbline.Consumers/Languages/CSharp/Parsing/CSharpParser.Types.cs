using Microsoft.CodeAnalysis.CSharp.Syntax;
using Cs = Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Plumbline.Consumers;

internal sealed partial class CSharpParser
{
    private TypeSyntax? DeclaredType(Cs.TypeSyntax? type) => type is null or { IsVar: true } ? null : Type(type);

    private TypeSyntax Type(Cs.TypeSyntax type)
    {
        GuardDepth(type);
        var lowered = type switch
        {
            PredefinedTypeSyntax keyword => new TypeSyntax(keyword.Keyword.ValueText),
            GenericNameSyntax { Identifier.ValueText: "Nullable", TypeArgumentList.Arguments: [var inner] } => Nullable(inner),
            SimpleNameSyntax name => new TypeSyntax(name.Identifier.ValueText, TypeArguments(name)),
            QualifiedNameSyntax { Right: GenericNameSyntax { Identifier.ValueText: "Nullable" } } name => Type(name.Right),
            QualifiedNameSyntax name => new TypeSyntax($"{Type(name.Left).Name}.{name.Right.Identifier.ValueText}", TypeArguments(name.Right)),
            AliasQualifiedNameSyntax name => Type(name.Name),
            NullableTypeSyntax nullable => Nullable(nullable.ElementType),
            ArrayTypeSyntax array => array.RankSpecifiers.Aggregate(Type(array.ElementType), (item, _) => At(array, new TypeSyntax("Array", item))),
            TupleTypeSyntax tuple => new TypeSyntax("Tuple", Map(tuple.Elements, element => Type(element.Type))),
            RefTypeSyntax reference => Type(reference.Type),
            ScopedTypeSyntax scoped => Type(scoped.Type),
            _ => new TypeSyntax("any"),
        };
        return At(type, lowered);
    }

    private TypeSyntax Nullable(Cs.TypeSyntax type)
    {
        var lowered = Type(type);
        lowered.IsNullable = true;
        return lowered;
    }

    private TypeSyntax[] TypeArguments(ExpressionSyntax name) => name switch
    {
        GenericNameSyntax generic => Map(generic.TypeArgumentList.Arguments, Type),
        MemberAccessExpressionSyntax member => TypeArguments(member.Name),
        MemberBindingExpressionSyntax member => TypeArguments(member.Name),
        _ => [],
    };

    private static string[] TypeParameters(TypeParameterListSyntax? list) => list is null ? [] : Map(list.Parameters, parameter => parameter.Identifier.ValueText);
}
