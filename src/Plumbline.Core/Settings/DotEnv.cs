using System.Text;

namespace Plumbline;

/// <summary>Reads a .env file. Its errors give a place but never the text, which is likely a secret.</summary>
internal sealed class DotEnv(string text, string file)
{
    private int _position;

    public Dictionary<string, string> Read()
    {
        var values = new Dictionary<string, string>();
        while (_position < text.Length)
        {
            SkipBlanks();
            if (Rest is not ([] or ['#' or '\r' or '\n', ..]))
            {
                var name = ReadName();
                values[name] = ReadValue();
            }

            _position += LengthOfLine + 1;
        }

        return values;
    }

    private ReadOnlySpan<char> Rest => text.AsSpan(_position);

    private int LengthOfLine => Rest.IndexOfAny('\r', '\n') is var length and >= 0 ? length : Rest.Length;

    private string ReadName()
    {
        if (Rest.StartsWith("export ") || Rest.StartsWith("export\t"))
        {
            _position += "export".Length;
        }

        var equals = Rest[..LengthOfLine].IndexOf('=');
        var name = equals < 0 ? [] : Rest[..equals].Trim();
        if (name.IsEmpty || name.ContainsAny(' ', '\t'))
        {
            throw Fault("expected NAME=value", _position);
        }

        _position += equals + 1;
        return name.ToString();
    }

    private string ReadValue()
    {
        var line = Rest[..LengthOfLine];
        SkipBlanks();
        if (Rest is ['"' or '\'', ..])
        {
            return ReadQuoted();
        }

        // A # opens a comment only after a blank, so it can be part of a password.
        for (var i = 1; i < line.Length; i++)
        {
            if (line[i] == '#' && line[i - 1] is ' ' or '\t')
            {
                line = line[..i];
            }
        }

        return line.Trim().ToString();
    }

    private string ReadQuoted()
    {
        var opening = _position;
        var quote = text[_position++];
        var value = new StringBuilder();
        for (; _position < text.Length; _position++)
        {
            if (text[_position] == quote)
            {
                return value.Replace("\r\n", "\n").ToString();
            }

            var isEscape = quote == '"' && Rest is ['\\', 'n' or 't' or '"' or '\\', ..];
            value.Append(isEscape ? text[++_position] switch { 'n' => '\n', 't' => '\t', var other => other } : text[_position]);
        }

        throw Fault("this quote is never closed", opening);
    }

    private void SkipBlanks() => _position = text.Length - Rest.TrimStart(" \t").Length;

    private PlumblineException Fault(string cause, int position)
    {
        var before = text.AsSpan(0, position);
        return new PlumblineException(cause, new SourceLocation(file, before.Count('\n') + 1, position - before.LastIndexOf('\n')));
    }
}
