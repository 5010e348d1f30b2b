using Microsoft.CodeAnalysis.CSharp.Syntax;
using Plumbline.Schema;
using Cs = Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Plumbline.Consumers;

internal sealed partial class CSharpParser
{
    /// <summary>A pattern as the condition that it stands for.</summary>
    private Syntax Pattern(Subject subject, PatternSyntax pattern)
    {
        GuardDepth(pattern);
        return At(pattern, pattern switch
        {
            ConstantPatternSyntax constant => new BinarySyntax("==", subject.Next(), Expression(constant.Expression)),
            RelationalPatternSyntax relation => new BinarySyntax(relation.OperatorToken.Text, subject.Next(), Expression(relation.Expression)),
            UnaryPatternSyntax { Pattern: ConstantPatternSyntax constant } => new BinarySyntax("!=", subject.Next(), Expression(constant.Expression)),
            UnaryPatternSyntax negation => Not(Pattern(subject, negation.Pattern)),
            BinaryPatternSyntax both => new BinarySyntax(both.OperatorToken.Text == "or" ? "||" : "&&", Pattern(subject, both.Left), Pattern(subject, both.Right)),
            ParenthesizedPatternSyntax inner => Pattern(subject, inner.Pattern),
            TypePatternSyntax type => TypeOrConstant(subject.Next(), type.Type),
            DeclarationPatternSyntax declaration => new TypeTestSyntax(subject.Next(), Type(declaration.Type), NameIn(declaration.Designation)),
            VarPatternSyntax any => new BinarySyntax("||", At(any, new TypeTestSyntax(subject.Next(), null, NameIn(any.Designation))), At(any, new ConstantSyntax(Kinds.Boolean, "true"))),
            RecursivePatternSyntax recursive => Recursive(subject, recursive),
            ListPatternSyntax list => list.Patterns.Where(item => item is not SlicePatternSyntax).Aggregate(
                And(At(list, new TypeTestSyntax(subject.Next(), null, NameIn(list.Designation))), At(list, new OpaqueSyntax())),
                (before, item) => And(before, Pattern(new Subject(At(item, new IndexSyntax(subject.Next(), At(item, new ConstantSyntax(Kinds.Integer, "0"))))), item))),
            _ => new ConstantSyntax(Kinds.Boolean, "true"),
        });
    }

    private Syntax Recursive(Subject subject, RecursivePatternSyntax pattern)
    {
        Syntax all = At(pattern, new TypeTestSyntax(subject.Next(), DeclaredType(pattern.Type), NameIn(pattern.Designation)));
        foreach (var part in pattern.PositionalPatternClause?.Subpatterns ?? default)
        {
            all = And(all, Pattern(new Subject(At(part, new OpaqueSyntax())), part.Pattern));
        }

        foreach (var part in pattern.PropertyPatternClause?.Subpatterns ?? default)
        {
            var value = subject.Next();
            foreach (var name in part.ExpressionColon?.Expression.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>() ?? [])
            {
                value = At(name, new MemberSyntax(value, name.Identifier.ValueText) { IsOptional = name.SpanStart > part.SpanStart });
            }

            all = And(all, Pattern(new Subject(value), part.Pattern));
        }

        return all;
    }

    /// <summary>Syntax cannot tell <c>x is A.B</c> for a type from the same for an enum's member. Outside the platform's namespaces, the member is far more common.</summary>
    private Syntax TypeOrConstant(Syntax operand, ExpressionSyntax tested)
    {
        var type = Type((Cs.TypeSyntax)tested);
        var isType = tested is not QualifiedNameSyntax || (type.Name.Split('.') is ["System" or "Microsoft" or "Newtonsoft", .., _] and not [.., "HttpStatusCode" or "JsonValueKind", _]);
        return isType ? new TypeTestSyntax(operand, type, null) : new BinarySyntax("==", operand, Expression(tested));
    }

    private Syntax Guarded(Subject subject, PatternSyntax pattern, WhenClauseSyntax? guard) =>
        guard is null ? Pattern(subject, pattern) : pattern is DiscardPatternSyntax ? Expression(guard.Condition) : And(Pattern(subject, pattern), Expression(guard.Condition));

    private Syntax SwitchExpression(SwitchExpressionSyntax choice, TypeSyntax? expected)
    {
        var subject = new Subject(Expression(choice.GoverningExpression));
        var conditions = Map(choice.Arms, arm => Guarded(subject, arm.Pattern, arm.WhenClause));
        Syntax chain = At(choice, new JumpSyntax(Jump.Throw));
        for (var i = conditions.Length - 1; i >= 0; i--)
        {
            var result = Expression(choice.Arms[i].Expression, expected);
            chain = conditions[i] is ConstantSyntax { Json: "true" } ? result : At(choice, new ConditionalSyntax(conditions[i], result, chain));
        }

        return chain;
    }

    private static BinarySyntax And(Syntax left, Syntax right) => new("&&", left, right) { Start = Math.Min(left.Start, right.Start), End = Math.Max(left.End, right.End) };

    private static string? NameIn(VariableDesignationSyntax? designation) => (designation as SingleVariableDesignationSyntax)?.Identifier.ValueText;

    /// <summary>What a pattern tests. One that makes a call is run once, and kept under a name that no code can spell.</summary>
    private sealed class Subject(Syntax value, PatternSyntax? only = null)
    {
        private NameSyntax? _kept;

        public Syntax Next()
        {
            if (IsRepeatable(value) || only is ConstantPatternSyntax or DeclarationPatternSyntax or UnaryPatternSyntax { Pattern: ConstantPatternSyntax })
            {
                return value;
            }

            if (_kept is not null)
            {
                return _kept;
            }

            _kept = new NameSyntax($"<{value.Start}>") { Start = value.Start, End = value.End, IsTemporary = true };
            return new AssignSyntax(_kept, value) { Start = value.Start, End = value.End };
        }

        private static bool IsRepeatable(Syntax? value)
        {
            while (value is MemberSyntax or IndexSyntax or CastSyntax)
            {
                value = (value as MemberSyntax)?.Target ?? (value as IndexSyntax)?.Target ?? (value as CastSyntax)?.Operand;
            }

            return value is NameSyntax or OpaqueSyntax { Parts: [] };
        }
    }
}
