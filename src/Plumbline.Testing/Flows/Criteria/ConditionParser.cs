using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Reads a simple condition. From loosest to tightest, the operators are ||, &amp;&amp;, the comparisons and !.</summary>
internal sealed class ConditionParser(string text, Value source, ExpressionReader expressions)
{
    private const int MostDepth = 100;
    private const string WordEnds = "=!<>&|(){}";

    private static readonly string[] Comparisons = ["===", "!==", "==", "!=", "<=", ">=", "<", ">"];

    private int _position;
    private int _depth;

    /// <summary>For a comparison of JSONPaths, what reads each of them.</summary>
    public Func<string, Func<WorkflowFrame, Value>>? ReadQuery { get; init; }

    /// <exception cref="PlumblineException">It is not well-formed.</exception>
    public Condition Parse()
    {
        var condition = ReadJunction(needsAll: false);
        return SkipBlanks() == text.Length ? condition : throw Fault(text[_position] == '=' ? "write == to compare" : "expected an operator or the end");
    }

    private Condition ReadJunction(bool needsAll)
    {
        var (start, parts) = (SkipBlanks(), new List<Condition>());
        do
        {
            parts.Add(needsAll ? ReadComparison() : ReadJunction(needsAll: true));
        }
        while (Take(needsAll ? "&&" : "||"));
        return parts is [var only] ? only : new Junction(Since(start), needsAll, parts);
    }

    private Condition ReadComparison()
    {
        var (start, left) = (SkipBlanks(), ReadUnary());
        return Array.Find(Comparisons, Take) is { } sign && ReadUnary() is var right
            ? new LooseComparison(Since(start), left, sign.Length == 3 ? sign[..2] : sign, right) { MindsCase = ReadQuery is not null }
            : left;
    }

    private Condition ReadUnary()
    {
        var start = ++_depth <= MostDepth ? SkipBlanks() : throw Fault($"it nests more than {MostDepth} deep");
        var read = Take("!") && ReadUnary() is var inner ? new Negation(Since(start), inner)
            : Take("(") ? ReadGroup(")")
            : Take("{") ? ReadGroup("}")
            : Take("'") || Take("\"") ? ReadString(start)
            : ReadWord(start);
        _depth--;
        return read;
    }

    private Condition ReadGroup(string closer) => ReadJunction(needsAll: false) is var inner && Take(closer) ? inner : throw Fault($"expected {closer}");

    private Operand ReadString(int start)
    {
        var (quote, content) = (text[start], new StringBuilder());
        for (; _position < text.Length; _position++)
        {
            // A doubled quote stands for one.
            if (text[_position] == quote && (++_position == text.Length || text[_position] != quote))
            {
                var template = new TextTemplate(content.ToString(), source, expressions, mayBeBare: false);
                return new Operand(Since(start), frame => Value.Of(template.Fill(frame)), template.IsConstant);
            }

            content.Append(text[_position]);
        }

        _position = start;
        throw Fault("this quote is never closed");
    }

    private Operand ReadWord(int start)
    {
        for (var brackets = 0; _position < text.Length && (brackets > 0 || !(char.IsWhiteSpace(text[_position]) || WordEnds.Contains(text[_position]))); _position++)
        {
            brackets += text[_position] == '[' ? 1 : text[_position] == ']' && brackets > 0 ? -1 : 0;
        }

        var word = Since(start);
        if (ReadQuery is not null && word is "$" or ['$', '.' or '[', ..])
        {
            return new Operand(word, ReadQuery(word), IsLiteral: false);
        }

        if (word.StartsWith('$'))
        {
            return new Operand(word, expressions.Read(word, source).Evaluate, IsLiteral: false);
        }

        var literal = word is "true" or "false" or "null" ? Value.Parse(word) : Readings.Number(word);
        _position = literal.Exists ? _position : start;
        return literal.Exists ? new Operand(word, _ => literal, IsLiteral: true)
            : throw Fault(word.Length == 0 ? "expected a value" : $"expected a value; a string goes in single quotes, as in '{word}'");
    }

    private bool Take(string token)
    {
        var isThere = text.AsSpan(SkipBlanks()).StartsWith(token);
        _position += isThere ? token.Length : 0;
        return isThere;
    }

    private int SkipBlanks() => _position = text.Length - text.AsSpan(_position).TrimStart().Length;

    private string Since(int start) => text[start.._position].Trim();

    private PlumblineException Fault(string cause) => new($"the condition is not valid at its character {_position + 1}: {cause}", source.Location);
}
