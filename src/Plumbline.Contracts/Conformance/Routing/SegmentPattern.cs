namespace Plumbline.Contracts;

/// <summary>One segment of a path template: <c>users</c>, <c>{id}</c> or <c>{name}.{ext}</c>.</summary>
internal sealed class SegmentPattern
{
    private const int MostTries = 2000;

    // There is a literal, perhaps empty, before each variable and after the last.
    private readonly List<string> _literals = [];
    private readonly List<string> _variables = [];

    public SegmentPattern(string template)
    {
        var start = 0;
        while (template.IndexOf('{', start) is var open and >= 0 && template.IndexOf('}', open) is var close and >= 0)
        {
            _literals.Add(Uri.UnescapeDataString(template[start..open]));
            _variables.Add(template[(open + 1)..close]);
            start = close + 1;
        }

        _literals.Add(Uri.UnescapeDataString(template[start..]));
        Outline = string.Join("{}", _literals);
        LiteralLength = _literals.Sum(literal => literal.Length);
    }

    /// <summary>The segment without the names of its variables. Patterns with one outline match the same texts.</summary>
    public string Outline { get; }

    public int LiteralLength { get; }

    public bool IsLiteral => _variables.Count == 0;

    public bool IsShared => _variables.Count > 1;

    /// <summary>The segments of a path or a template, without a trailing slash.</summary>
    public static string[] Split(string path) => path is "" or "/" ? [] : path[(path[0] == '/' ? 1 : 0)..^(path[^1] == '/' ? 1 : 0)].Split('/');

    /// <param name="segment">As on the wire.</param>
    /// <param name="values">Takes each variable's text, still escaped.</param>
    public bool Matches(string segment, Dictionary<string, string>? values = null) => IsLiteral
        ? Uri.UnescapeDataString(segment) == Outline
        : Capture(segment, values, text => text) || (segment.Contains('%') && Capture(Uri.UnescapeDataString(segment), values, Uri.EscapeDataString));

    /// <summary>
    /// Where variables share the segment and some refuses its part, shares it out again so that each accepts its own, if that
    /// can be done: in <c>{id}{extension}</c>, only their schemas tell where one ends.
    /// </summary>
    /// <param name="segment">As on the wire.</param>
    /// <param name="values">What <see cref="Matches"/> gave.</param>
    /// <param name="accepts">Whether the variable of that name can have that text, still escaped.</param>
    public void Reshare(string segment, Dictionary<string, string> values, Func<string, string, bool> accepts)
    {
        var tries = 0;
        if (segment.StartsWith(_literals[0], StringComparison.Ordinal) && segment.EndsWith(_literals[^1], StringComparison.Ordinal)
            && !_variables.TrueForAll(name => accepts(name, values[name])))
        {
            Share(_variables.Count - 1, segment.Length - _literals[^1].Length);
        }

        bool Share(int variable, int end)
        {
            var (first, literal) = (_literals[0].Length, _literals[variable]);
            for (var start = variable == 0 ? first : end - 1; start >= first && start < end && tries++ < MostTries; start = variable == 0 ? -1 : start - 1)
            {
                if (segment.AsSpan(0, start).EndsWith(literal) && accepts(_variables[variable], segment[start..end]) && (variable == 0 || Share(variable - 1, start - literal.Length)))
                {
                    values[_variables[variable]] = segment[start..end];
                    return true;
                }
            }

            return false;
        }
    }

    // From the right, so that earlier variables take the most: a.tar.gz is the name a.tar and the extension gz.
    private bool Capture(string segment, Dictionary<string, string>? values, Func<string, string> escape)
    {
        if (!segment.StartsWith(_literals[0], StringComparison.Ordinal) || !segment.EndsWith(_literals[^1], StringComparison.Ordinal))
        {
            return false;
        }

        var (first, end) = (_literals[0].Length, segment.Length - _literals[^1].Length);
        for (var i = _variables.Count - 1; i >= 0; i--)
        {
            var before = end <= first ? -1 : i == 0 ? 0 : segment.AsSpan(0, end - 1).LastIndexOf(_literals[i]);
            if (before < 0)
            {
                return false;
            }

            values?[_variables[i]] = escape(segment[(before + _literals[i].Length)..end]);
            end = before;
        }

        return true;
    }
}
