using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>A condition of any of the four types.</summary>
/// <param name="Source">The condition as written.</param>
/// <param name="Check">Gives null when it holds, and otherwise what was expected beside what was there.</param>
internal sealed record Criterion(Value Source, Func<WorkflowFrame, Mismatch?> Check)
{
    private const int ShownLength = 300;

    private static readonly string[] Types = ["simple", "regex", "jsonpath", "xpath"];

    public string Text => Source.AsText()!.Trim();

    public bool IsAboutStatus { get; private init; }

    public static string Show(Value value) => value.Exists ? JsonText.Brief(value, ShownLength) : "no value";

    /// <exception cref="PlumblineException">It is not well-formed.</exception>
    public static Criterion Read(Value criterion, ExpressionReader expressions, FlowFile file)
    {
        FlowKeys.Check(criterion, "a criterion", file, "condition", "context", "type", "version");
        var source = FlowKeys.Required(criterion, "condition", "a criterion");
        RulesFile.RefuseTag(source);
        var (text, type) = (FlowKeys.Text(source), criterion["type"].Kind == ValueKind.Object ? criterion["type"]["type"] : criterion["type"]);
        var kind = SettingValues.IsGiven(type) ? FlowKeys.Choice(type, Types) : "simple";
        if (kind == "simple")
        {
            return new(source, Of(new ConditionParser(text, source, expressions).Parse())) { IsAboutStatus = text.Contains("$statusCode", StringComparison.Ordinal) };
        }

        var written = FlowKeys.Required(criterion, "context", $"a {kind} criterion");
        var context = expressions.Read(FlowKeys.Text(written).Trim() is var bare && bare is ['{', .. var inner, '}'] ? inner : bare, written);
        if (kind == "jsonpath" && JsonPathDialect.IsComparison(text))
        {
            var parser = new ConditionParser(text, source, expressions) { ReadQuery = query => OperandOf(context, new(query, source, expressions, mayBeBare: false)) };
            return new(source, Of(parser.Parse()));
        }

        var template = new TextTemplate(text.TrimEnd('\r', '\n'), source, expressions, mayBeBare: false);
        return new(source, kind switch { "regex" => OfPattern(context, template), "jsonpath" => OfJsonPath(context, template), _ => OfXPath(context, template) })
        {
            IsAboutStatus = context.Text == "$statusCode",
        };
    }

    private static Func<WorkflowFrame, Mismatch?> Of(Condition condition) => frame => condition.Holds(frame) ? null : condition.Explain(frame);

    private static Func<WorkflowFrame, Mismatch?> OfPattern(FlowExpression context, TextTemplate template)
    {
        var patterns = Compiled(template, () => new RegexEmbedding(), text => Pattern.TryParse(text, out var pattern, out var error)
            ? pattern
            : throw new PlumblineException($"the pattern is not valid: {error}"));
        return frame => (patterns(frame), TextOf(context, frame)) is var (pattern, text) && text is not null && pattern.IsMatch(Utf8Text.Encode(text))
            ? null
            : new($"{context.Text} to match {pattern.Source}", Show(context.Evaluate(frame)));
    }

    private static Func<WorkflowFrame, Mismatch?> OfJsonPath(FlowExpression context, TextTemplate template)
    {
        var queries = Compiled(template, () => new JsonEmbedding(isQuery: true), text => new JsonPathCondition(text.Trim()));
        return frame =>
        {
            var (query, value) = (queries(frame), StructureOf(context, frame));
            return query.Holds(value) ? null : new($"a match for {query.Text}", value.Exists ? $"none in {Show(value)}" : $"{context.Text} has no value");
        };
    }

    private static Func<WorkflowFrame, Value> OperandOf(FlowExpression context, TextTemplate template)
    {
        var operands = Compiled(template, () => new JsonEmbedding(isQuery: true), text => JsonPathDialect.Operand(text, template.Source));
        return frame => operands(frame)(StructureOf(context, frame));
    }

    private static Func<WorkflowFrame, Mismatch?> OfXPath(FlowExpression context, TextTemplate template)
    {
        var queries = Compiled(template, () => new XPathEmbedding(), text => new XmlQuery(text.Trim()));
        return frame =>
        {
            var query = queries(frame);
            return XmlTree.TryParse(TextOf(context, frame) ?? "", out var fault) is not { } tree ? new($"XML in {context.Text}", fault!)
                : query.Holds(tree) ? null
                : new($"{query.Text} to hold", $"it does not in {Show(context.Evaluate(frame))}");
        };
    }

    private static Value StructureOf(FlowExpression context, WorkflowFrame frame) =>
        context.Text == "$response.body" ? frame.Exchange?.Received.Structure ?? default : context.Evaluate(frame);

    private static string? TextOf(FlowExpression context, WorkflowFrame frame) => context.Text == "$response.body" ? frame.Exchange?.Received.Text
        : context.Evaluate(frame) is { Kind: > ValueKind.Null } value ? FlowExpression.TextOf(value) : null;

    /// <summary>Compiles a condition now, with a stand-in for each expression, so that its faults show at load.</summary>
    private static Func<WorkflowFrame, T> Compiled<T>(TextTemplate template, Func<Embedding> embedding, Func<string, T> compile)
    {
        var once = Located(template.Fill(_ => Value.Of(1), embedding()));
        return template.IsConstant ? _ => once : frame => Located(template.Fill(frame, embedding()));

        T Located(string text)
        {
            try
            {
                return compile(text);
            }
            catch (PlumblineException error)
            {
                throw new StepException(error.Cause, template.Source);
            }
        }
    }
}
