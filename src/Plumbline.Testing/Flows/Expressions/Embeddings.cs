using System.Security;
using Plumbline.Contracts;

namespace Plumbline.Testing;

internal class PercentEmbedding : Embedding
{
    protected override string Escape(string text) => Escaping.Percent.Escape(text) ?? Uri.EscapeDataString(text);
}

/// <summary>What opens a URL is its address, and is left as it is.</summary>
internal sealed class UrlEmbedding(Value source) : PercentEmbedding
{
    public override void AddValue(Value value, string following)
    {
        var isSegment = Written.ToString() is [.., '/'] and var before && !before.Contains('?') && following is "" or ['/' or '?', ..];
        if (isSegment && (value.Kind == ValueKind.Null || value.AsString() is "" or "." or ".."))
        {
            throw new StepException($"a part of the path cannot be {value}, which would lead to another path", source);
        }

        base.AddValue(value, following);
    }

    protected override string Escape(string text) => Written.Length == 0 ? text : base.Escape(text);
}

internal sealed class RegexEmbedding : Embedding
{
    protected override string Escape(string text) =>
        string.Concat(text.Select(letter => letter == '-' ? @"\x2D" : @"\^$.*+?()[]{}|/".Contains(letter) ? $@"\{letter}" : $"{letter}"));
}

internal sealed class XmlEmbedding : Embedding
{
    private bool _isInCData;

    public override void AddText(string text)
    {
        var (open, close) = (text.LastIndexOf("<![CDATA[", StringComparison.Ordinal), text.LastIndexOf("]]>", StringComparison.Ordinal));
        _isInCData = open == close ? _isInCData : open > close;
        base.AddText(text);
    }

    protected override string Escape(string text) => _isInCData
        ? text.Replace("]]>", "]]]]><![CDATA[>", StringComparison.Ordinal)
        : SecurityElement.Escape(text).Replace("\r", "&#13;").Replace("\n", "&#10;").Replace("\t", "&#9;");
}

/// <summary>For JSON and JSONPath: inside quotes a value is escaped text, and outside them it is a literal of its own type.</summary>
internal sealed class JsonEmbedding(bool isQuery) : Embedding
{
    private char? _quote;
    private int _opening;
    private bool _dropsQuote;

    public override void AddText(string text)
    {
        (text, _dropsQuote) = (_dropsQuote ? text[1..] : text, false);
        for (var i = 0; i < text.Length; i++)
        {
            if (_quote is not null && text[i] == '\\')
            {
                i++;
            }
            else if (_quote is null ? text[i] == '"' || (isQuery && text[i] == '\'') : text[i] == _quote)
            {
                (_quote, _opening) = (_quote is null ? text[i] : null, Written.Length + i);
            }
        }

        base.AddText(text);
    }

    public override void AddValue(Value value, string following)
    {
        // Authors quote an object or a list so that the template itself is JSON.
        if (!isQuery && value.Kind >= ValueKind.Array && _quote is not null && _opening == Written.Length - 1 && following.StartsWith('"'))
        {
            (Written.Length, _quote, _dropsQuote) = (_opening, null, true);
        }

        var content = JsonText.Quote(FlowExpression.TextOf(value))[1..^1];
        Written.Append(_quote switch { null => value.ToString(), '"' => content, _ => content.Replace("\\\"", "\"").Replace("'", "\\'") });
    }
}

/// <summary>XPath 1.0 has no escapes, so a literal that must hold its own quote becomes a call of concat().</summary>
internal sealed class XPathEmbedding : Embedding
{
    private char? _quote;
    private int _opening;
    private bool _isJoined;

    public override void AddText(string text)
    {
        foreach (var letter in text)
        {
            Written.Append(letter);
            if (letter == _quote)
            {
                Written.Append(_isJoined ? ")" : "");
                (_quote, _isJoined) = (null, false);
            }
            else if (_quote is null && letter is '"' or '\'')
            {
                (_quote, _opening) = (letter, Written.Length - 1);
            }
        }
    }

    public override void AddValue(Value value, string following)
    {
        var text = FlowExpression.TextOf(value);
        if (_quote is { } quote)
        {
            var other = quote == '"' ? '\'' : '"';
            if (text.Contains(quote) && !_isJoined)
            {
                Written.Insert(_opening, "concat(");
                _isJoined = true;
            }

            Written.Append(text.Replace($"{quote}", $"{quote},{other}{quote}{other},{quote}", StringComparison.Ordinal));
        }
        else if (value.Kind is ValueKind.Number or ValueKind.Boolean)
        {
            Written.Append(value.Kind == ValueKind.Number ? text : $"{text}()");
        }
        else
        {
            AddText("'");
            AddValue(value, following);
            AddText("'");
        }
    }
}
