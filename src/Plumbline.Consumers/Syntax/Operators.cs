namespace Plumbline.Consumers;

/// <summary>A language's operators of several characters, for finding the longest at a place.</summary>
internal sealed class Operators
{
    private static readonly string[] Singles = [.. Enumerable.Range(0, 128).Select(code => ((char)code).ToString())];

    private readonly string[][] _byFirst;

    /// <param name="operators">Separated by spaces.</param>
    public Operators(string operators)
    {
        var byFirst = operators.Split(' ').OrderByDescending(text => text.Length).ToLookup(text => (int)text[0]);
        _byFirst = [.. Enumerable.Range(0, Singles.Length).Select(code => byFirst[code].ToArray())];
    }

    public string Match(ReadOnlySpan<char> text)
    {
        if (text[0] >= Singles.Length)
        {
            return text[0].ToString();
        }

        foreach (var candidate in _byFirst[text[0]])
        {
            if (text.StartsWith(candidate))
            {
                return candidate;
            }
        }

        return Singles[text[0]];
    }
}
