namespace Plumbline;

/// <summary>Reads the segments and selectors of a query.</summary>
internal sealed partial class JsonPathParser
{
    private readonly PathScanner _scanner;

    private JsonPathParser(string text) => _scanner = new PathScanner(text);

    public static PathQuery Parse(string text)
    {
        var parser = new JsonPathParser(text);
        var query = parser._scanner.Take("$") ? parser.ReadSegments(isRelative: false) : throw parser._scanner.Expected("'$'");
        return parser._scanner.AtEnd ? query : throw parser._scanner.Expected("'.' or '[' (a name with other characters than letters, digits and _ is written ['like-this'])");
    }

    private PathQuery ReadSegments(bool isRelative)
    {
        var segments = new List<PathSegment>();
        while (true)
        {
            var end = _scanner.Position;
            _scanner.SkipBlanks();
            if (_scanner.Take(".."))
            {
                segments.Add(new PathSegment(Descends: true, _scanner.Take("[") ? ReadBracketed() : [ReadShorthand()]));
            }
            else if (_scanner.Take("."))
            {
                segments.Add(new PathSegment(Descends: false, [ReadShorthand()]));
            }
            else if (_scanner.Take("["))
            {
                segments.Add(new PathSegment(Descends: false, ReadBracketed()));
            }
            else
            {
                _scanner.Position = end;
                return new PathQuery(isRelative, [.. segments]);
            }
        }
    }

    private ChildSelector ReadShorthand() =>
        _scanner.Take("*") ? new WildcardSelector()
        : _scanner.ReadName() is { Length: > 0 } name ? new NameSelector(name)
        : throw _scanner.Expected("a name or '*'");

    private ChildSelector[] ReadBracketed()
    {
        var selectors = new List<ChildSelector>();
        do
        {
            _scanner.SkipBlanks();
            selectors.Add(ReadSelector());
            _scanner.SkipBlanks();
        }
        while (_scanner.Take(","));

        return _scanner.Take("]") ? [.. selectors] : throw _scanner.Expected("',' or ']'");
    }

    private ChildSelector ReadSelector() =>
        _scanner.Next is '\'' or '"' ? new NameSelector(_scanner.ReadString())
        : _scanner.Take("*") ? new WildcardSelector()
        : _scanner.TakeSpaced("?") ? new FilterSelector(ReadDisjunction())
        : ReadIndexOrSlice();

    private ChildSelector ReadIndexOrSlice()
    {
        var start = _scanner.ReadIndex();
        if (!_scanner.TakeSpaced(":"))
        {
            return new IndexSelector(start ?? throw _scanner.Expected("a quoted name, an index, a slice, '*' or '?'"));
        }

        var end = _scanner.ReadIndex();
        return new SliceSelector(start, end, (_scanner.TakeSpaced(":") ? _scanner.ReadIndex() : null) ?? 1);
    }
}
