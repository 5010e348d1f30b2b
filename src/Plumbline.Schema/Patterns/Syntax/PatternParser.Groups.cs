using System.Text;

namespace Plumbline.Schema;

internal sealed partial class PatternParser
{
    private const int MaxNamedGroups = 1000;

    private readonly List<string> _namesInScope = [];
    private int _groupsOpened;
    private int _namedGroupsOpened;
    private List<string?>? _groupNames;
    private Dictionary<string, int[]>? _groupsByName;

    /// <summary>An entry for each capturing group. A reference may come before its group, so this reads ahead.</summary>
    private List<string?> GroupNames => _groupNames ??= new PatternParser(_source, _isStrict).ScanGroupNames();

    private Dictionary<string, int[]> GroupsByName => _groupsByName ??= Enumerable.Range(1, GroupNames.Count)
        .Where(number => GroupNames[number - 1] is not null)
        .GroupBy(number => GroupNames[number - 1]!)
        .ToDictionary(groups => groups.Key, groups => groups.ToArray());

    private PatternNode? ParseLookaround()
    {
        var start = _position;
        var isBehind = Take("(?<=") || Take("(?<!");
        if (!isBehind && !Take("(?=") && !Take("(?!"))
        {
            return null;
        }

        var isNegated = _source[_position - 1] == '!';
        var look = new LookNode(ParseGroupBody(start, _modifiers), isBehind, isNegated);
        return isBehind || _isStrict ? look : ParseRepeat(look);
    }

    private PatternNode ParseGroup()
    {
        var start = _position++;
        if (!_isStrict && Take("?P="))
        {
            return ParseNamedReference(start, ')');
        }

        if (TakeNameOpening())
        {
            var name = ParseGroupName('>');
            if (_isStrict && _namesInScope.Contains(name))
            {
                throw Error($"the group name '{name}' is used twice", start);
            }

            _namesInScope.Add(++_namedGroupsOpened <= MaxNamedGroups ? name : throw Error($"more than {MaxNamedGroups} groups have names", start));
        }
        else if (Take('?'))
        {
            return TakeModifiers() is { } modifiers && Take(':')
                ? ParseGroupBody(start, modifiers)
                : throw Error("'(?' starts no kind of group that ECMA-262 knows", start);
        }

        return new GroupNode(++_groupsOpened, ParseGroupBody(start, _modifiers));
    }

    private PatternNode ParseGroupBody(int start, Modifiers modifiers)
    {
        if (++_depth > MaxNesting)
        {
            throw Error($"groups are nested more than {MaxNesting} deep", start);
        }

        (var outer, _modifiers) = (_modifiers, modifiers);
        var body = ParseChoice();
        (_depth, _modifiers) = (_depth - 1, outer);
        return Take(')') ? body : throw Error("'(' is never closed", start);
    }

    /// <summary>Takes <c>(?i)</c>, which holds to the end of its group, or <c>(?#comment)</c>.</summary>
    private bool TakeForeignDirective()
    {
        var start = _position;
        if (_isStrict || !Take("(?"))
        {
            return false;
        }

        if (Take('#') && Rest.IndexOf(')') is var length and >= 0)
        {
            _position += length + 1;
            return true;
        }

        if (Peek() != ')' && TakeModifiers() is { } modifiers && Take(')'))
        {
            _modifiers = modifiers;
            return true;
        }

        _position = start;
        return false;
    }

    private Modifiers? TakeModifiers()
    {
        var seen = Modifiers.None;
        var added = TakeModifierLetters(ref seen);
        if (!Take('-'))
        {
            return _modifiers | added;
        }

        var removed = TakeModifierLetters(ref seen);
        return seen == Modifiers.None ? null : (_modifiers | added) & ~removed;
    }

    private Modifiers TakeModifierLetters(ref Modifiers seen)
    {
        var before = seen;
        while (true)
        {
            var modifier = Peek() switch { 'i' => Modifiers.IgnoreCase, 'm' => Modifiers.Multiline, 's' => Modifiers.DotAll, _ => Modifiers.None };

            // Java's u asks for Unicode case folding, which is always on here.
            if (seen.HasFlag(modifier) && (_isStrict || Peek() != 'u'))
            {
                return seen & ~before;
            }

            seen |= modifier;
            _position++;
        }
    }

    private bool TakeNameOpening() => (Peek(2) is not ('=' or '!') && Take("?<")) || (!_isStrict && Take("?P<"));

    private string ParseGroupName(char closer)
    {
        var start = _position;
        var name = new StringBuilder();
        while (name.Length == 0 || !Take(closer))
        {
            var codePoint = AtEnd ? 0 : Take(@"\u") ? TakeUnicodeEscape() ?? 0 : TakeCodePoint();
            var isAllowed = codePoint < 0x80
                ? char.IsAsciiLetter((char)codePoint) || codePoint is '_' or '$' || (name.Length > 0 && char.IsAsciiDigit((char)codePoint))
                : UnicodeProperties.Find(name.Length == 0 ? "ID_Start" : "ID_Continue")!.Contains(codePoint);
            name.Append(isAllowed ? char.ConvertFromUtf32(codePoint) : throw Error("the group name is not an identifier", start));
        }

        return name.ToString();
    }

    private BackReferenceNode ParseNamedReference(int start, char closer)
    {
        var name = ParseGroupName(closer);
        return GroupsByName.TryGetValue(name, out var groups) ? Reference(groups) : throw Error($"no group is named '{name}'", start);
    }

    private BackReferenceNode Reference(params int[] groups) => new(groups, _modifiers.HasFlag(Modifiers.IgnoreCase));

    private List<string?> ScanGroupNames()
    {
        var names = new List<string?>();
        for (var inClass = false; !AtEnd;)
        {
            switch (_source[_position++])
            {
                case '\\':
                    _position++;
                    break;
                case '[' or ']':
                    inClass = _source[_position - 1] == '[';
                    break;
                case '(' when !inClass && Peek() != '?':
                    names.Add(null);
                    break;
                case '(' when !inClass && TakeNameOpening():
                    names.Add(ParseGroupName('>'));
                    break;
            }
        }

        return names;
    }
}
