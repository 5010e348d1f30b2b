using System.Text;

namespace Plumbline.Testing;

/// <summary>A string that is an expression, holds some in braces, or is only text.</summary>
internal sealed class TextTemplate
{
    private readonly List<(string Before, FlowExpression Expression)> _parts = [];
    private readonly string _end;

    /// <param name="text">The string.</param>
    /// <param name="source">Where it is written.</param>
    /// <param name="expressions">Reads its expressions.</param>
    /// <param name="mayBeBare">Whether the whole may be an expression without braces. A query or a pattern has its own uses for $.</param>
    public TextTemplate(string text, Value source, ExpressionReader expressions, bool mayBeBare = true)
    {
        (Text, Source) = (text, source);
        if (mayBeBare && ExpressionReader.IsMeant(text.TrimEnd()))
        {
            _parts.Add(("", expressions.Read(text.TrimEnd(), source)));
            _end = "";
            return;
        }

        var done = 0;
        for (var from = 0; text.IndexOf("{$", from, StringComparison.Ordinal) is var open and >= 0; from = open + 1)
        {
            var close = text.IndexOf('}', open);
            if (open >= done && text[(open + 1)..(close < 0 ? text.Length : close)].TrimEnd() is var inner && ExpressionReader.IsMeant(inner))
            {
                _parts.Add((text[done..open], close >= 0 ? expressions.Read(inner, source)
                    : throw new PlumblineException("an expression's { is never closed", source.Location)));
                done = close + 1;
            }
        }

        _end = text[done..];
    }

    public string Text { get; }

    public Value Source { get; }

    public bool IsConstant => _parts.Count == 0;

    /// <summary>The expression that it starts with.</summary>
    public FlowExpression? Opening => _parts is [("", var first), ..] ? first : null;

    /// <summary>The expression that is all of it, whose value keeps its type.</summary>
    public FlowExpression? Whole => _parts.Count == 1 && _end.Length == 0 ? Opening : null;

    /// <exception cref="MissingValueException">An expression has no value.</exception>
    public string Fill(WorkflowFrame frame, Embedding? embedding = null) => Fill(expression => expression.Required(frame), embedding ?? new Embedding());

    public string Fill(Func<FlowExpression, Value> valueOf, Embedding embedding)
    {
        for (var i = 0; i < _parts.Count; i++)
        {
            embedding.AddText(_parts[i].Before);
            embedding.AddValue(valueOf(_parts[i].Expression), i + 1 < _parts.Count ? _parts[i + 1].Before : _end);
        }

        embedding.AddText(_end);
        return embedding.ToString();
    }
}

/// <summary>Puts values into text. Each syntax has its own kind, which keeps a value from being read as part of that syntax.</summary>
internal class Embedding
{
    protected StringBuilder Written { get; } = new();

    public virtual void AddText(string text) => Written.Append(text);

    /// <param name="value">The value.</param>
    /// <param name="following">The text that comes next.</param>
    public virtual void AddValue(Value value, string following) => Written.Append(Escape(FlowExpression.TextOf(value)));

    public override string ToString() => Written.ToString();

    protected virtual string Escape(string text) => text;
}
