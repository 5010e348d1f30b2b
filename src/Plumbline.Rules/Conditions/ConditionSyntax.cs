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

    // Strict mode reserves these, but they are ordinary names for members.
    private static readonly string[] Reserved = ["implements", "interface", "package", "private", "protected", "public", "static", "yield"];

    private readonly HashSet<string> _names = [];
    private readonly List<Identifier> _otherCalls = [];
    private readonly Dictionary<int, string> _insertions = [];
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
        RefuseUnknownCalls(text, written);
        foreach (var call in _helperCalls.Where(call => !_declared.Contains(call.Name)))
        {
            _insertions[call.Start] = $"{HelpName}.";
        }

        var body = new StringBuilder(text);
        foreach (var (start, insertion) in _insertions.OrderByDescending(insertion => insertion.Key))
        {
            body.Insert(start, insertion);
        }

        Variables = [.. from name in _names let meaning = MeaningOf(name, fields) where meaning is not null select (name, meaning.Value)];

        // Not an arrow, whose "this" would be the global object.
        var parameters = Variables.Select(variable => Reserved.Contains(variable.Name) ? HelpName + variable.Name : variable.Name);
        Function = $"(function ({string.Join(", ", parameters)}) {{ return !!({body}\n); }})";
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
            return new Parser().ParseExpression(text, strict: false);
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

    /// <summary>No member of a payload is a function, so such a rule would fail on every payload.</summary>
    private void RefuseUnknownCalls(string text, Value written)
    {
        if (_otherCalls.Find(call => !_names.Contains(call.Name) && !ConditionLibrary.BuiltIns.Contains(call.Name)) is { } unknown)
        {
            var suggestion = Suggestion.For(unknown.Name, ConditionLibrary.Functions.Concat(ConditionLibrary.BuiltIns));
            throw new PlumblineException(
                $"there is no function {JsonText.Quote(unknown.Name)}{suggestion}", PlaceOf(text, unknown.Start, written));
        }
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
            case CallExpression call when call.Callee == name && !Reserved.Contains(name.Name):
                _otherCalls.Add(name);
                return;
            case CallExpression { Callee: Identifier helper } when ConditionLibrary.Functions.Contains(helper.Name):
            case MemberExpression { Computed: false, Property: Identifier method } when ConditionLibrary.Exact.Contains(method.Name):
                _operands.Add(name.Name);
                break;
            case VariableDeclarator declarator when declarator.Id == name:
            case FunctionDeclaration function when function.Id == name:
                _declared.Add(name.Name);
                break;
            case BinaryExpression { Operator: not (Operator.In or Operator.LogicalAnd or Operator.LogicalOr or Operator.NullishCoalescing) } binary
                when binary.Left is not NullLiteral && binary.Right is not (NullLiteral or Identifier { Name: "undefined" }):
                _operands.Add(name.Name);
                break;
        }

        if (Reserved.Contains(name.Name))
        {
            _insertions.TryAdd(name.Start, parent is Property { Shorthand: true } ? $"{name.Name}: {HelpName}" : HelpName);
        }

        _names.Add(name.Name);
    }
}
