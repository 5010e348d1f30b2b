using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Schema;

/// <summary>
/// Parses ECMA-262 patterns in Unicode mode. Unless strict, it also takes Annex B and the habits of other dialects, none
/// of which changes the meaning of a strictly valid pattern.
/// </summary>
internal sealed partial class PatternParser
{
    public const int MaxNesting = 100;

    private readonly string _source;
    private readonly bool _isStrict;
    private int _position;
    private int _depth;
    private Modifiers _modifiers;

    private PatternParser(string source, bool isStrict) => (_source, _isStrict) = (source, isStrict);

    [Flags]
    private enum Modifiers
    {
        None = 0,
        IgnoreCase = 1,
        Multiline = 2,
        DotAll = 4,
    }

    private bool AtEnd => _position >= _source.Length;

    private ReadOnlySpan<char> Rest => _source.AsSpan(_position);

    public static bool TryParse(string source, [NotNullWhen(true)] out PatternNode? root, [NotNullWhen(false)] out string? error) =>
        new PatternParser(source, isStrict: false).TryParse(out root, out error);

    /// <summary>Checks syntax alone. The source may be any payload, so large sets that no one will match with are not built.</summary>
    public static bool IsStrictlyValid(string source) => new PatternParser(source, isStrict: true).TryParse(out _, out _);

    private static FormatException Error(string cause, int position) => new($"{cause} at character {position + 1}");

    private bool TryParse([NotNullWhen(true)] out PatternNode? root, [NotNullWhen(false)] out string? error)
    {
        try
        {
            root = ParseChoice();
            error = AtEnd ? null : throw Error("')' closes no group", _position);
            return true;
        }
        catch (FormatException failure)
        {
            (root, error) = (null, failure.Message);
            return false;
        }
    }

    private PatternNode ParseChoice()
    {
        var options = new List<PatternNode>();
        var namesBefore = _namesInScope.Count;
        List<string>? namesInOptions = null;
        do
        {
            options.Add(ParseSequence());

            // Two groups may share a name only when they lie in different alternatives.
            if (_namesInScope.Count > namesBefore)
            {
                (namesInOptions ??= []).AddRange(_namesInScope[namesBefore..]);
                _namesInScope.RemoveRange(namesBefore, _namesInScope.Count - namesBefore);
            }
        }
        while (Take('|'));

        _namesInScope.AddRange(namesInOptions ?? []);
        return options.Count == 1 ? options[0] : new ChoiceNode([.. options]);
    }

    private PatternNode ParseSequence()
    {
        var items = new List<PatternNode>();
        while (!AtEnd && Peek() is not ('|' or ')'))
        {
            if (!TakeForeignDirective())
            {
                items.Add(ParseAssertion() ?? ParseRepeat(ParseAtom()));
            }
        }

        return items.Count == 1 ? items[0] : new SequenceNode([.. items]);
    }

    private PatternNode? ParseAssertion() => Peek() switch
    {
        '^' when Take('^') => _modifiers.HasFlag(Modifiers.Multiline) ? Anchors.LineStart : Anchors.Start,
        '$' when Take('$') => _modifiers.HasFlag(Modifiers.Multiline) ? Anchors.LineEnd : Anchors.End,
        '\\' when Take(@"\b") => Anchors.WordBoundary,
        '\\' when Take(@"\B") => Anchors.NoWordBoundary,
        '\\' when !_isStrict && Take(@"\A") => ParseRepeat(Anchors.Start),
        '\\' when !_isStrict && Take(@"\z") => ParseRepeat(Anchors.End),
        '\\' when !_isStrict && Take(@"\Z") => ParseRepeat(Anchors.EndOrFinalNewline),
        '(' => ParseLookaround(),
        _ => null,
    };

    private PatternNode ParseAtom()
    {
        var start = _position;
        switch (Peek())
        {
            case '(':
                return ParseGroup();
            case '[':
                return new CharacterNode(ParseClass());
            case '\\':
                return ParseAtomEscape();
            case '.':
                _position++;
                return new CharacterNode(_modifiers.HasFlag(Modifiers.DotAll) ? CodePointSet.Any : CharacterClasses.Dot);
            case '*' or '+' or '?':
            case '{' when TakeCounts() is not null:
                throw Error($"'{_source[start..Math.Max(_position, start + 1)]}' has nothing to repeat", start);
            case '{' or '}' or ']' when _isStrict:
                throw Error($"'{Peek()}' must be escaped", start);
            default:
                return Characters(CodePointSet.Of(TakeCodePoint()));
        }
    }

    private PatternNode ParseRepeat(PatternNode atom)
    {
        var start = _position;
        var counts = Take('*') ? (0, PatternNode.Unbounded) : Take('+') ? (1, PatternNode.Unbounded) : Take('?') ? (0, 1) : TakeCounts();
        if (counts is not var (min, max))
        {
            return atom;
        }

        return min <= max ? new RepeatNode(atom, min, max, IsLazy: Take('?')) : throw Error("the repeat's minimum is above its maximum", start);
    }

    private (int Min, int Max)? TakeCounts()
    {
        var start = _position;
        if (Take('{') && TakeNumber() is { } min)
        {
            var max = Take(',') ? TakeNumber() ?? PatternNode.Unbounded : min;
            if (Take('}'))
            {
                return (min, max);
            }
        }

        _position = start;
        return null;
    }

    // Saturates, since no string is long enough to tell larger numbers apart.
    private int? TakeNumber()
    {
        int? number = null;
        while (char.IsAsciiDigit(Peek()))
        {
            number = (int)Math.Min(((number ?? 0) * 10L) + (_source[_position++] - '0'), PatternNode.Unbounded - 1);
        }

        return number;
    }

    private CharacterNode Characters(CodePointSet set) => new(WithCases(set));

    private CodePointSet WithCases(CodePointSet set) => _modifiers.HasFlag(Modifiers.IgnoreCase) && !_isStrict ? CaseFolding.WithAllCases(set) : set;

    private char Peek(int ahead = 0) => _position + ahead < _source.Length ? _source[_position + ahead] : '\0';

    private bool Take(char expected)
    {
        var found = Peek() == expected;
        _position += found ? 1 : 0;
        return found;
    }

    private bool Take(string expected)
    {
        var found = Rest.StartsWith(expected);
        _position += found ? expected.Length : 0;
        return found;
    }

    private int TakeCodePoint()
    {
        var first = _source[_position++];
        return char.IsSurrogatePair(first, Peek()) ? char.ConvertToUtf32(first, _source[_position++]) : first;
    }
}
