using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class CSharpParser
{
    /// <summary>What stands before the <c>?</c> of the conditional access at hand.</summary>
    private Syntax? _accessed;

    private Syntax? Optional(ExpressionSyntax? expression) => expression is null ? null : Expression(expression);

    private Syntax[] Expressions(IReadOnlyList<ExpressionSyntax> expressions) => Map(expressions, expression => Expression(expression));

    /// <summary>An expression, where a declaration may give the type that <c>new()</c> leaves out.</summary>
    private Syntax Expression(ExpressionSyntax expression, TypeSyntax? expected = null)
    {
        GuardDepth(expression);
        switch (expression)
        {
            case IdentifierNameSyntax name:
                return NameOf(name.Identifier);
            case ParenthesizedExpressionSyntax inner:
                return Expression(inner.Expression, expected);
            case CheckedExpressionSyntax inner:
                return Expression(inner.Expression, expected);
            case RefExpressionSyntax inner:
                return Expression(inner.Expression, expected);
            case ConditionalAccessExpressionSyntax access:
                _accessed = Expression(access.Expression);
                return Expression(access.WhenNotNull);
        }

        // What follows a ?. starts, for us, where the whole chain does.
        var lowered = At(expression, Operation(expression, expected));
        var first = lowered switch { MemberSyntax member => member.Target, IndexSyntax index => index.Target, CallSyntax call => call.Callee, AssignSyntax assign => assign.Target, UnarySyntax unary => unary.Operand, _ => lowered };
        lowered.Start = Math.Min(lowered.Start, first.Start);
        return lowered;
    }

    private Syntax Operation(ExpressionSyntax expression, TypeSyntax? expected) => expression switch
    {
        MemberAccessExpressionSyntax member => new MemberSyntax(Expression(member.Expression), member.Name.Identifier.ValueText),
        InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" }, ArgumentList.Arguments: [var named] } => KeyOfName(named),
        InvocationExpressionSyntax call => new CallSyntax(Expression(call.Expression), Arguments(call.ArgumentList)) { TypeArguments = TypeArguments(call.Expression) },
        LiteralExpressionSyntax literal => Literal(literal.Token),
        MemberBindingExpressionSyntax member => new MemberSyntax(_accessed!, member.Name.Identifier.ValueText) { IsOptional = true },
        ElementBindingExpressionSyntax element => new IndexSyntax(_accessed!, Index(element.ArgumentList)) { IsOptional = true },
        ElementAccessExpressionSyntax element => new IndexSyntax(Expression(element.Expression), Index(element.ArgumentList)),
        BinaryExpressionSyntax binary => Binary(binary, expected),
        AssignmentExpressionSyntax assignment => Assignment(assignment),
        AwaitExpressionSyntax awaited => new UnarySyntax("await", Expression(awaited.Expression)),
        PrefixUnaryExpressionSyntax unary => Unary(unary.OperatorToken, Expression(unary.Operand), "!"),
        PostfixUnaryExpressionSyntax unary => Unary(unary.OperatorToken, Expression(unary.Operand), "!!"),
        ConditionalExpressionSyntax choice => new ConditionalSyntax(Expression(choice.Condition), Expression(choice.WhenTrue, expected), Expression(choice.WhenFalse, expected)),
        CastExpressionSyntax cast => new CastSyntax(Expression(cast.Expression), Type(cast.Type)),
        IsPatternExpressionSyntax test => Pattern(new Subject(Expression(test.Expression), test.Pattern), test.Pattern),
        SwitchExpressionSyntax choice => SwitchExpression(choice, expected),
        ThrowExpressionSyntax exit => new JumpSyntax(Jump.Throw, Expression(exit.Expression)),
        AnonymousFunctionExpressionSyntax lambda => Lambda(lambda),
        QueryExpressionSyntax query => Query(query.FromClause.Identifier, Expression(query.FromClause.Expression), query.Body),
        ThisExpressionSyntax => new NameSyntax("this"),
        BaseExpressionSyntax => new NameSyntax("super"),
        SimpleNameSyntax name => new NameSyntax(name.Identifier.ValueText),
        PredefinedTypeSyntax keyword => new NameSyntax(keyword.Keyword.ValueText),
        AliasQualifiedNameSyntax name => new NameSyntax(name.Name.Identifier.ValueText),
        QualifiedNameSyntax name => new MemberSyntax(Expression(name.Left), name.Right.Identifier.ValueText),
        TypeOfExpressionSyntax type => Type(type.Type),
        DeclarationExpressionSyntax declaration => new VariableSyntax(Target(declaration), DeclaredType(declaration.Type), null),
        _ => Creation(expression, expected),
    };

    private static TextSyntax KeyOfName(ArgumentSyntax named)
    {
        var last = named.GetLastToken();
        return new TextSyntax(last.ValueText, last.SpanStart);
    }

    private Syntax[] Arguments(BaseArgumentListSyntax? list) => Map(list?.Arguments ?? default, argument =>
        argument.NameColon is { } named ? At(argument, new NamedArgumentSyntax(named.Name.Identifier.ValueText, Expression(argument.Expression)))
        : argument is { RefKindKeyword.Text: "out", Expression: IdentifierNameSyntax } ? At(argument, new UnarySyntax("&", Expression(argument.Expression)))
        : Expression(argument.Expression));

    private Syntax? Index(BracketedArgumentListSyntax list) => list.Arguments switch
    {
        [{ Expression: RangeExpressionSyntax }] => null,
        [var only] => Expression(only.Expression),
        _ => At(list, new OpaqueSyntax(Arguments(list))),
    };

    private Syntax Binary(BinaryExpressionSyntax binary, TypeSyntax? expected)
    {
        var left = Expression(binary.Left);
        return binary.OperatorToken.Text switch
        {
            "as" => new CastSyntax(left, Nullable((Microsoft.CodeAnalysis.CSharp.Syntax.TypeSyntax)binary.Right)),
            "is" => TypeOrConstant(left, binary.Right),
            "&" or "|" or "^" or "<<" or ">>" or ">>>" => new OpaqueSyntax(left, Expression(binary.Right)),
            var symbol => new BinarySyntax(symbol, left, Expression(binary.Right, symbol == "??" ? expected : null)),
        };
    }

    private Syntax Assignment(AssignmentExpressionSyntax assignment)
    {
        var (target, value) = (Target(assignment.Left), Expression(assignment.Right));
        if (assignment.Left is DeclarationExpressionSyntax || (assignment.Left is TupleExpressionSyntax tuple && tuple.Arguments.Any(item => item.Expression is DeclarationExpressionSyntax)))
        {
            return new VariableSyntax(target, null, value);
        }

        return assignment.OperatorToken.Text[..^1] switch
        {
            "" => new AssignSyntax(target, value),
            ("+" or "-" or "*" or "/" or "%" or "??") and var symbol => new AssignSyntax(target, value, symbol),
            _ => new AssignSyntax(target, At(assignment, new OpaqueSyntax(value))),
        };
    }

    private static Syntax Unary(SyntaxToken symbol, Syntax operand, string exclamation) => symbol.Text switch
    {
        "!" => new UnarySyntax(exclamation, operand),
        "-" => new UnarySyntax("-", operand),
        "++" or "--" => new AssignSyntax(operand, new ConstantSyntax(Kinds.Integer, "1") { Start = symbol.SpanStart, End = symbol.Span.End }, symbol.Text[..1]),
        _ => new OpaqueSyntax(operand),
    };

    private static UnarySyntax Not(Syntax condition) => new("!", condition) { Start = condition.Start, End = condition.End };

    private FunctionSyntax Lambda(AnonymousFunctionExpressionSyntax lambda)
    {
        var parameters = lambda switch
        {
            SimpleLambdaExpressionSyntax simple => [Parameter(simple.Parameter)],
            ParenthesizedLambdaExpressionSyntax full => Parameters(full.ParameterList),
            _ => Parameters(((AnonymousMethodExpressionSyntax)lambda).ParameterList),
        };
        return new FunctionSyntax(null, parameters, lambda.ExpressionBody is { } value ? Expression(value) : Body(lambda.Block, null, null))
        {
            Traits = (TraitsOf(lambda.Modifiers) & Traits.Async) | Traits.Lambda,
        };
    }

    private Syntax Query(SyntaxToken item, Syntax source, QueryBodySyntax query)
    {
        GuardDepth(query);
        Syntax inner = At(query.SelectOrGroup, new JumpSyntax(Jump.Yield, query.SelectOrGroup is GroupClauseSyntax group
            ? At(group, new OpaqueSyntax(Expression(group.GroupExpression), Expression(group.ByExpression)))
            : Expression(((SelectClauseSyntax)query.SelectOrGroup).Expression)));
        foreach (var clause in query.Clauses.Reverse())
        {
            inner = At<Syntax>(query, clause switch
            {
                FromClauseSyntax from => new ForEachSyntax(null, NameOf(from.Identifier), Expression(from.Expression), inner),
                WhereClauseSyntax where => new IfSyntax(Expression(where.Condition), inner, null),
                LetClauseSyntax let => new BlockSyntax(At(let, new VariableSyntax(NameOf(let.Identifier), null, Expression(let.Expression))), inner),
                JoinClauseSyntax join => new ForEachSyntax(null, NameOf(join.Identifier), Expression(join.InExpression), At(query, new BlockSyntax(Expression(join.LeftExpression), Expression(join.RightExpression), inner))),
                _ => new BlockSyntax([.. Map(((OrderByClauseSyntax)clause).Orderings, ordering => Expression(ordering.Expression)), inner]),
            });
        }

        var results = At(query.Parent!, new ComprehensionSyntax(At(query.Parent!, new ForEachSyntax(null, NameOf(item), source, inner))));
        return query.Continuation is { } next ? Query(next.Identifier, results, next.Body) : results;
    }
}
