using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class CSharpParser
{
    private static Syntax Literal(SyntaxToken token) => token.Value switch
    {
        _ when token.IsKind(SyntaxKind.DefaultKeyword) => new OpaqueSyntax(),
        null => new ConstantSyntax(Kinds.Null, "null"),
        bool truth => new ConstantSyntax(Kinds.Boolean, truth ? "true" : "false"),
        string or char => new TextSyntax(token.ValueText, token.SpanStart + OpeningLength(token)),
        var number => new ConstantSyntax(number is double or float or decimal && token.Text.AsSpan().ContainsAny(".eE") ? Kinds.Fraction : Kinds.Integer, Convert.ToString(number, CultureInfo.InvariantCulture)!),
    };

    private static int OpeningLength(SyntaxToken token) => token.Text switch
    {
        ['@', ..] => 2,
        ['"', '"', '"', ..] text => text.AsSpan().IndexOfAnyExcept("\"") is var quotes && text.AsSpan(quotes).TrimStart(" \t") is ['\r' or '\n', ..]
            ? Math.Max(quotes, text.IndexOf(token.ValueText.Split('\n')[0], quotes, StringComparison.Ordinal))
            : quotes,
        _ => 1,
    };

    private Syntax Creation(ExpressionSyntax expression, TypeSyntax? expected) => expression switch
    {
        InterpolatedStringExpressionSyntax template => new TemplateSyntax(Map(template.Contents, part => TemplatePart(part, template.StringStartToken.Text.Contains("\"\"\"", StringComparison.Ordinal)))),
        ObjectCreationExpressionSyntax created => New(created, Type(created.Type)),
        ImplicitObjectCreationExpressionSyntax created => New(created, expected),
        AnonymousObjectCreationExpressionSyntax created => new ObjectSyntax(Map(created.Initializers, member => At(member,
            new EntrySyntax(KeyOf(member.NameEquals?.Name.Identifier ?? member.GetLastToken()), Expression(member.Expression)) { IsShorthand = member.NameEquals is null }))),
        WithExpressionSyntax copy => Copy(copy),
        ArrayCreationExpressionSyntax { Initializer: { } items } array => Creation(items, Type(array.Type)),
        ImplicitArrayCreationExpressionSyntax array => Creation(array.Initializer, expected),
        InitializerExpressionSyntax items => new ListSyntax(Map(items.Expressions, item => Expression(item, ItemOf(expected)))),
        CollectionExpressionSyntax collection => new ListSyntax(Map(collection.Elements, element => element switch
        {
            ExpressionElementSyntax item => Expression(item.Expression, ItemOf(expected)),
            SpreadElementSyntax spread => At(spread, new SpreadSyntax(Expression(spread.Expression))),
            _ => At(element, new OpaqueSyntax()),
        })),
        TupleExpressionSyntax tuple => new ListSyntax(Map(tuple.Arguments, item => Expression(item.Expression))),
        _ => new OpaqueSyntax(),
    };

    private Syntax TemplatePart(InterpolatedStringContentSyntax part, bool isRaw)
    {
        if (part is InterpolationSyntax hole)
        {
            return Expression(hole.Expression);
        }

        var text = ((InterpolatedStringTextSyntax)part).TextToken.ValueText;
        return At(part, new TextSyntax(isRaw ? text : text.Replace("{{", "{", StringComparison.Ordinal).Replace("}}", "}", StringComparison.Ordinal), part.SpanStart));
    }

    private CallSyntax Copy(WithExpressionSyntax copy) =>
        new(At(copy, new NameSyntax(DotNetJsonTrees.With)), [Expression(copy.Expression), Initializer(copy.Initializer, null)]);

    private NewSyntax New(BaseObjectCreationExpressionSyntax created, TypeSyntax? type) =>
        new(type, Arguments(created.ArgumentList), created.Initializer is null ? null : Initializer(created.Initializer, ItemOf(type)));

    private ObjectSyntax Initializer(InitializerExpressionSyntax initializer, TypeSyntax? itemType)
    {
        GuardDepth(initializer);
        return At(initializer, new ObjectSyntax(Map(initializer.Expressions, entry => At(entry, entry switch
        {
            AssignmentExpressionSyntax { Left: IdentifierNameSyntax name } member => new EntrySyntax(KeyOf(name.Identifier), Initial(member.Right, null)),
            AssignmentExpressionSyntax { Left: ImplicitElementAccessSyntax element } member => new EntrySyntax(Index(element.ArgumentList), Initial(member.Right, itemType)),
            InitializerExpressionSyntax { Expressions: [var key, var value] } => new EntrySyntax(Expression(key), Expression(value, itemType)),
            _ => new EntrySyntax(null, Expression(entry, itemType)),
        }))));
    }

    private Syntax Initial(ExpressionSyntax value, TypeSyntax? expected) => value is InitializerExpressionSyntax nested ? Initializer(nested, null) : Expression(value, expected);

    private static TypeSyntax? ItemOf(TypeSyntax? collection) => collection?.Arguments.LastOrDefault();
}
