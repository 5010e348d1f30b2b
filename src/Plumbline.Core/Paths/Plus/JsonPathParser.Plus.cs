namespace Plumbline;

// Reads the segments of JSONPath-Plus, which leaves most names unquoted and adds ^, ~ and type selectors.
internal sealed partial class JsonPathParser
{
    private ScriptPatterns? _patterns;

    public static PlusQuery ParsePlus(string text, ScriptPatterns patterns)
    {
        var parser = new JsonPathParser(text.Trim()) { _patterns = patterns };
        var steps = parser._scanner.Take("$") ? new List<PlusStep>() : throw parser._scanner.Expected("'$'");
        while (!parser._scanner.AtEnd)
        {
            steps.AddRange(parser.ReadStep());
            parser._scanner.SkipBlanks();
        }

        return new PlusQuery([.. steps]);
    }

    private PlusStep[] ReadStep()
    {
        var dots = _scanner.ReadWhile(next => next == '.').Length;
        if (_scanner.Take("["))
        {
            // Spectral takes $.a.[b] for $.a..[b].
            return [new SegmentStep(new PathSegment(Descends: dots > 0, ReadUnion()))];
        }

        if (dots == 0)
        {
            return _scanner.Take("^") ? [new ParentStep()]
                : _scanner.Take("~") ? [new KeyStep()]
                : TakeTypeTest() is { } fits ? [new TypeStep(fits)]
                : throw _scanner.Expected("'.', '[', '^' or '~'");
        }

        return ReadDotted() is { } selector ? [new SegmentStep(new PathSegment(Descends: dots > 1, [selector]))]
            : dots > 1 ? [new SegmentStep(new PathSegment(Descends: true, [AtTypeTest() ? new WildcardSelector() : new SelfSelector()]))]
            : [];
    }

    /// <summary>Null where nothing but an operator, or the end, follows the dots.</summary>
    private ChildSelector? ReadDotted()
    {
        if (_scanner.Next is '\'' or '"')
        {
            return new PropertySelector(ReadScriptString());
        }

        var start = _scanner.Position;
        var name = _scanner.ReadWhile(next => next is not ('.' or '[' or ']' or '^' or '~' or '|') && !AtTypeTest()).Trim();
        return name switch
        {
            "" => null,
            "*" => new WildcardSelector(),
            ['?', '(', ..] => throw _scanner.Error("a filter needs square brackets around it", start),
            _ when name.Contains('*') && !name.Contains('/') => throw _scanner.Error("'*' cannot stand for part of a name; use a filter on @property", start),
            _ => new PropertySelector(name),
        };
    }

    private ChildSelector[] ReadUnion()
    {
        var selectors = new List<ChildSelector>();
        do
        {
            _scanner.SkipBlanks();
            selectors.Add(ReadUnionPart());
            _scanner.SkipBlanks();
        }
        while (_scanner.Take(","));

        return _scanner.Take("]") ? [.. selectors] : throw _scanner.Expected("',' or ']'");
    }

    private ChildSelector ReadUnionPart()
    {
        _reach = 0;
        if (_scanner.Next is '\'' or '"')
        {
            return new PropertySelector(ReadScriptString());
        }

        if (_scanner.TakeSpaced("?"))
        {
            return new ScriptFilterSelector(ReadScript(), _reach);
        }

        if (_scanner.Next == '(')
        {
            // Here @ is the container, which is one step nearer to all that is above it.
            return new ScriptNameSelector(ReadScript(), _reach == PathNodeComparer.WholeWay ? _reach : _reach + 1);
        }

        var start = _scanner.Position;
        var name = _scanner.ReadWhile(next => next is not (',' or ']')).Trim();
        if (name.Contains(':') && name.All(next => next is ':' or '-' or ' ' || char.IsAsciiDigit(next)))
        {
            _scanner.Position = start;
            return ReadIndexOrSlice();
        }

        return name == "*" ? new WildcardSelector() : name.Length > 0 ? new PropertySelector(name) : throw _scanner.Expected("a name, an index, a slice, '*' or '?'");
    }

    private bool AtTypeTest()
    {
        var start = _scanner.Position;
        var isThere = TakeTypeTest() is not null;
        _scanner.Position = start;
        return isThere;
    }

    private Func<Value, bool>? TakeTypeTest()
    {
        var start = _scanner.Position;
        if (_scanner.Take("@") && TypeStep.TestOf(_scanner.ReadWhile(char.IsAsciiLetter)) is { } fits && _scanner.Take("()"))
        {
            return fits;
        }

        _scanner.Position = start;
        return null;
    }
}
