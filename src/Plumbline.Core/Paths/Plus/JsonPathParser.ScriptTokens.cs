using System.Globalization;
using System.Text;

namespace Plumbline;

// Reads JavaScript's names, strings and regular expressions, which are laxer than the RFC's.
internal sealed partial class JsonPathParser
{
    private static Script Constant(ScriptValue value) => _ => value;

    private static Script PatternTest(Func<string, bool> pattern, Script subject) => ScriptOperators.Unary(subject, value => ScriptValue.Of(pattern(value.ToText())));

    private string ReadIdentifier() => _scanner.ReadWhile(next => char.IsLetterOrDigit(next) || next is '_' or '$');

    private char TakeCharacter(string unclosed, int start)
    {
        var next = _scanner.AtEnd ? throw _scanner.Error($"the {unclosed} is not closed", start) : _scanner.Next;
        _scanner.Position++;
        return next;
    }

    private string ReadScriptString()
    {
        var start = _scanner.Position;
        var (quote, text) = (TakeCharacter("string", start), new StringBuilder());
        for (char next; (next = TakeCharacter("string", start)) != quote;)
        {
            text.Append(next == '\\' ? ReadScriptEscape(start) : next);
        }

        return text.ToString();
    }

    private char ReadScriptEscape(int start)
    {
        var letter = TakeCharacter("string", start);
        if (letter is not ('u' or 'x'))
        {
            return "bfnrtv".IndexOf(letter) is var known and >= 0 ? "\b\f\n\r\t\v"[known] : letter;
        }

        var end = _scanner.Position + (letter == 'u' ? 4 : 2);
        var digits = _scanner.ReadWhile(next => _scanner.Position < end && char.IsAsciiHexDigit(next));
        return _scanner.Position == end ? (char)ushort.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture) : throw _scanner.Expected("a hexadecimal digit");
    }

    /// <summary><c>/source/flags</c>, or a string that holds a source.</summary>
    private Func<string, bool> ReadPattern()
    {
        _scanner.SkipBlanks();
        var start = _scanner.Position;
        var (source, flags) = _scanner.Next is '\'' or '"' ? (ReadScriptString(), "")
            : _scanner.Take("/") ? (ReadPatternSource(start), _scanner.ReadWhile(char.IsAsciiLetterLower))
            : throw _scanner.Expected("a regular expression or a string");
        try
        {
            return _patterns!(source, flags);
        }
        catch (PlumblineException malformed)
        {
            throw _scanner.Error(malformed.Cause, start);
        }
    }

    private string ReadPatternSource(int start)
    {
        var (source, inClass) = (new StringBuilder(), false);
        for (char next; (next = TakeCharacter("regular expression", start)) != '/' || inClass;)
        {
            inClass = next == '[' || (inClass && next != ']');
            source.Append(next);
            if (next == '\\')
            {
                source.Append(TakeCharacter("regular expression", start));
            }
        }

        return source.ToString();
    }
}
