using System.Text;
using System.Text.RegularExpressions;
using Acornima;
using Acornima.Ast;
using Syntax = Acornima.Ast.Node;

namespace Plumbline.Rules;

/// <summary>What a variable of a condition stands for.</summary>
internal enum Meaning
{
    Member,
    Match,
    Root,

    /// <summary>A <c>value</c> that is compared or computed with, which makes no sense for an object, so there it is the member.</summary>
    MatchUnlessObject,
}

/// <summary>
/// Turns a condition into a function of its variables. The text alone settles what each name means, so no payload can
/// put a member in the place of a helper or a built-in.
/// </summary>
internal sealed partial class ConditionSyntax
{
    public const string HelpName = "$$help";

    private readonly HashSet<string> _names = [];
    private readonly HashSet<string> _operands = [];
    private readonly HashSet<string> _declared = [];
    private readonly List<Identifier> _helperCalls = [];

    /// <exception cref="PlumblineException">It is not one expression.</exception>
    public ConditionSyntax(Value written, IReadOnlyList<RuleField> fields)
    {
        var text = written.AsText()!.TrimEnd().TrimEnd(';');
        var expression = Parse(text, written);
        if (expression is IFunction or AssignmentExpression)
        {
            throw new PlumblineException(expression is IFunction
                ? "a condition is an expression, such as total > 0, not a function"
                : "this condition assigns a value; compare with ===", written.Location);
        }

        Visit(expression, null);
        var body = new StringBuilder(text);
        foreach (var call in _helperCalls.Where(call => !_declared.Contains(call.Name)).OrderByDescending(call => call.Start))
        {
            body.Insert(call.Start, $"{HelpName}.");
        }

        Variables = [.. from name in _names let meaning = MeaningOf(name, fields) where meaning is not null select (name, meaning.Value)];

        // Not an arrow, whose "this" would be the global object.
        Function = $"(function ({string.Join(", ", Variables.Select(variable => variable.Name))}) {{ return !!({body}\n); }})";
    }

    public (string Name, Meaning Meaning)[] Variables { get; }

    public string Function { get; }

    /// <summary>Whether it computes with decimals, and so needs the digits that a double drops.</summary>
    public bool IsExact { get; private set; }

    [GeneratedRegex(@" \([^\n]*\d+:\d+\)$")]
    private static partial Regex TrailingPlace();

    private static Expression Parse(string text, Value written)
    {
        try
        {
            return new Parser().ParseExpression(text, strict: true);
        }
        catch (ParseErrorException error)
        {
            throw new PlumblineException($"the condition is not a JavaScript expression: {TrailingPlace().Replace(error.Message, "")}",
                PlaceOf(text, error.Error.Index, written));
        }
        catch (InsufficientExecutionStackException)
        {
            throw new PlumblineException("the condition nests too deeply", written.Location);
        }
    }

    /// <summary>Finds the fault's line of the condition in the file. Where escapes or folding changed it, the condition's start must do.</summary>
    private static SourceLocation PlaceOf(string text, int index, Value written)
    {
        var source = written.Document.Source;
        var before = text[..Math.Clamp(index, 0, text.Length)];
        var (offset, end) = (written.Node.Offset, source.End);
        foreach (var line in before.Split('\n'))
        {
            var bytes = Encoding.UTF8.GetBytes(line);
            if (source.Bytes.AsSpan(offset, end - offset).IndexOf(bytes) is not (>= 0 and var found))
            {
                return written.Location;
            }

            offset += found + bytes.Length;
        }

        return source.Locate(offset);
    }

    private Meaning? MeaningOf(string name, IReadOnlyList<RuleField> fields) => name switch
    {
        "$" => Meaning.Match,
        HelpName or "undefined" or "eval" or "arguments" => null,
        _ when fields.Any(field => field.Text.Split('.', '[', '/').FirstOrDefault(step => step is not ("" or "$")) == name) => Meaning.Member,
        "value" => _operands.Contains(name) ? Meaning.MatchUnlessObject : Meaning.Match,
        "root" => Meaning.Root,
        _ => ConditionLibrary.BuiltIns.Contains(name) ? null : Meaning.Member,
    };

    private void Visit(Syntax node, Syntax? parent)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node is Identifier name)
        {
            Note(name, parent);
        }

        IsExact |= node is CallExpression { Callee: MemberExpression { Object: not Identifier { Name: "Math" }, Property: Identifier method } }
            && ConditionLibrary.Exact.Contains(method.Name);
        foreach (var child in node.ChildNodes)
        {
            Visit(child, node);
        }
    }

    private void Note(Identifier name, Syntax? parent)
    {
        switch (parent)
        {
            case MemberExpression { Computed: false } member when member.Property == name:
            case IProperty { Computed: false } property when property.Key == name && property is not Property { Shorthand: true }:
            case MetaProperty:
                return;
            case CallExpression call when ConditionLibrary.Functions.Contains(name.Name)
                && (call.Callee == name || call.Callee is MemberExpression { Property: Identifier { Name: "map" or "every" or "some" or "filter" } }):
                _helperCalls.Add(name);
                IsExact |= ConditionLibrary.Exact.Contains(name.Name);
                return;
            case VariableDeclarator declarator when declarator.Id == name:
            case FunctionDeclaration function when function.Id == name:
                _declared.Add(name.Name);
                break;
            case BinaryExpression { Operator: not (Operator.In or Operator.LogicalAnd or Operator.LogicalOr or Operator.NullishCoalescing) } binary
                when binary.Left is not NullLiteral && binary.Right is not (NullLiteral or Identifier { Name: "undefined" }):
                _operands.Add(name.Name);
                break;
        }

        _names.Add(name.Name);
    }
}
