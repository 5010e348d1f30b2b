using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Cs = Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Plumbline.Consumers;

internal sealed partial class CSharpParser
{
    /// <summary>What the function at hand returns, which gives <c>return new()</c> its type.</summary>
    private TypeSyntax? _result;

    private Syntax Statement(StatementSyntax statement)
    {
        GuardDepth(statement);
        return statement switch
        {
            ExpressionStatementSyntax plain => Expression(plain.Expression),
            LabeledStatementSyntax labeled => Statement(labeled.Statement),
            _ => At(statement, Compound(statement)),
        };
    }

    private Syntax Compound(StatementSyntax statement) => statement switch
    {
        Cs.BlockSyntax block => new BlockSyntax(Map(block.Statements, Statement)),
        LocalDeclarationStatementSyntax local => Variables(local.Declaration),
        IfStatementSyntax choice => new IfSyntax(Expression(choice.Condition), Statement(choice.Statement), choice.Else is null ? null : Statement(choice.Else.Statement)),
        ReturnStatementSyntax exit => new JumpSyntax(Jump.Return, exit.Expression is null ? null : Expression(exit.Expression, _result)),
        ThrowStatementSyntax exit => new JumpSyntax(Jump.Throw, Optional(exit.Expression)),
        YieldStatementSyntax yield => new JumpSyntax(yield.Expression is null ? Jump.Return : Jump.Yield, Optional(yield.Expression)),
        BreakStatementSyntax => new JumpSyntax(Jump.Break),
        ContinueStatementSyntax => new JumpSyntax(Jump.Continue),
        WhileStatementSyntax loop => new LoopSyntax(Expression(loop.Condition), Statement(loop.Statement)),
        DoStatementSyntax loop => new LoopSyntax(null, At(loop, new BlockSyntax(
            Statement(loop.Statement),
            At(loop.Condition, new IfSyntax(Not(Expression(loop.Condition)), At(loop.Condition, new JumpSyntax(Jump.Break)), null))))),
        ForStatementSyntax loop => new BlockSyntax(
        [
            .. loop.Declaration is null ? Expressions(loop.Initializers) : [Variables(loop.Declaration)],
            At(loop, new LoopSyntax(Optional(loop.Condition), At(loop, new BlockSyntax([Statement(loop.Statement), .. Expressions(loop.Incrementors)])))),
        ]),
        ForEachStatementSyntax loop => new ForEachSyntax(null, NameOf(loop.Identifier), Expression(loop.Expression), Statement(loop.Statement)),
        ForEachVariableStatementSyntax loop => new ForEachSyntax(null, Target(loop.Variable), Expression(loop.Expression), Statement(loop.Statement)),
        UsingStatementSyntax scope => new BlockSyntax(scope.Declaration is null ? Expression(scope.Expression!) : Variables(scope.Declaration), Statement(scope.Statement)),
        FixedStatementSyntax scope => new BlockSyntax(Variables(scope.Declaration), Statement(scope.Statement)),
        LockStatementSyntax scope => Statement(scope.Statement),
        CheckedStatementSyntax scope => Statement(scope.Block),
        UnsafeStatementSyntax scope => Statement(scope.Block),
        TryStatementSyntax attempt => new TrySyntax(Statement(attempt.Block), Map(attempt.Catches, Catch), attempt.Finally is null ? null : Statement(attempt.Finally.Block)),
        SwitchStatementSyntax choice => Switch(choice),
        LocalFunctionStatementSyntax local => new FunctionSyntax(local.Identifier.ValueText, Parameters(local.ParameterList), Body(local.Body, local.ExpressionBody, Type(local.ReturnType)))
        {
            ReturnType = Type(local.ReturnType),
            TypeParameters = TypeParameters(local.TypeParameterList),
            Decorators = Attributes(local.AttributeLists),
            Traits = (TraitsOf(local.Modifiers) & Traits.Async) | Traits.Lambda,
        },
        _ => new OpaqueSyntax(),
    };

    private Syntax Variables(VariableDeclarationSyntax declaration)
    {
        var type = DeclaredType(declaration.Type);
        var variables = Map<VariableDeclaratorSyntax, Syntax>(declaration.Variables, variable =>
            At(variable, new VariableSyntax(NameOf(variable.Identifier), type, variable.Initializer is null ? null : Expression(variable.Initializer.Value, type))));
        return At(declaration, variables is [var only] ? only : new BlockSyntax(variables) { SharesScope = true });
    }

    private CatchSyntax Catch(CatchClauseSyntax handler)
    {
        var body = Statement(handler.Block);
        if (handler.Filter is { } filter)
        {
            body = At(handler, new IfSyntax(Expression(filter.FilterExpression), body, At(filter, new JumpSyntax(Jump.Throw))));
        }

        var caught = handler.Declaration;
        return At(handler, new CatchSyntax(caught is null ? [] : [Type(caught.Type)], caught is { Identifier.RawKind: not 0 } ? NameOf(caught.Identifier) : null, body));
    }

    private SwitchSyntax Switch(SwitchStatementSyntax choice)
    {
        var subject = Expression(choice.Expression);
        if (!choice.Sections.Any(section => section.Labels.Any(SyntaxKind.CasePatternSwitchLabel)))
        {
            return new SwitchSyntax(subject, Map(choice.Sections, section => Case(section, label => Expression(((CaseSwitchLabelSyntax)label).Value))));
        }

        var tested = new Subject(subject);
        return new SwitchSyntax(null, Map(choice.Sections, section => Case(section, label => label is CasePatternSwitchLabelSyntax pattern
            ? Guarded(tested, pattern.Pattern, pattern.WhenClause)
            : At(label, new BinarySyntax("==", tested.Next(), Expression(((CaseSwitchLabelSyntax)label).Value))))));
    }

    private CaseSyntax Case(SwitchSectionSyntax section, Func<SwitchLabelSyntax, Syntax> label) =>
        At(section, new CaseSyntax(section.Labels.Any(SyntaxKind.DefaultSwitchLabel) ? [] : Map(section.Labels, label), At(section, new BlockSyntax(Map(section.Statements, Statement)))));

    /// <summary>The names that a deconstruction declares or assigns.</summary>
    private Syntax Target(SyntaxNode target)
    {
        GuardDepth(target);
        return target switch
        {
            DeclarationExpressionSyntax declaration => Target(declaration.Designation),
            SingleVariableDesignationSyntax single => NameOf(single.Identifier),
            ParenthesizedVariableDesignationSyntax several => At(several, new ListSyntax(Map(several.Variables, Target))),
            TupleExpressionSyntax tuple => At(tuple, new ListSyntax(Map(tuple.Arguments, item => Target(item.Expression)))),
            ExpressionSyntax other => Expression(other),
            _ => At(target, new NameSyntax("_")),
        };
    }
}
