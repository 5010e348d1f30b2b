namespace Plumbline;

// Reads filters and checks their types. Every operand enters through ReadPrimary, and every function through ReadCall.
internal sealed partial class JsonPathParser
{
    /// <summary>Filters, parentheses and calls inside one another. Reading and evaluating recurse only on these.</summary>
    private const int DeepestNesting = 64;

    private int _depth;

    private FilterTest ReadDisjunction() => Nested(() => ReadJoined("||", () => ReadJoined("&&", ReadTest, FilterTest.All), FilterTest.Any));

    private FilterTest ReadJoined(string symbol, Func<FilterTest> read, Func<List<FilterTest>, FilterTest> join)
    {
        List<FilterTest> tests = [read()];
        while (_scanner.TakeSpaced(symbol))
        {
            tests.Add(read());
        }

        return tests is [var only] ? only : join(tests);
    }

    private FilterTest ReadTest()
    {
        var isNegated = _scanner.TakeSpaced("!");
        var start = _scanner.Position;
        if (_scanner.TakeSpaced("("))
        {
            var inner = ReadDisjunction();
            Close();
            return isNegated ? FilterTest.Not(inner) : inner;
        }

        var first = ReadPrimary();
        return isNegated ? FilterTest.Not(AsTest(first, start)) : ReadComparison(first, start) ?? AsTest(first, start);
    }

    private FilterTest? ReadComparison(FilterExpression first, int start)
    {
        foreach (var (symbol, holds) in FilterComparisons.All)
        {
            if (_scanner.TakeSpaced(symbol))
            {
                var (left, right) = (AsOperand(first, start), ReadOperand());
                return new FilterTest(scope => holds(left.Evaluate(scope), right.Evaluate(scope)));
            }
        }

        return null;
    }

    private FilterExpression ReadPrimary()
    {
        var start = _scanner.Position;
        return _scanner.Take("@") ? ReadSegments(isRelative: true)
            : _scanner.Take("$") ? ReadSegments(isRelative: false)
            : _scanner.Next is '\'' or '"' ? FilterOperand.Literal(Value.Of(_scanner.ReadString()))
            : _scanner.AtNumber ? FilterOperand.Literal(_scanner.ReadNumber())
            : _scanner.ReadName() switch
            {
                "" => throw _scanner.Expected("a query, a literal or a function"),
                var name when _scanner.Take("(") => Nested(() => ReadCall(name, start)),
                "true" => FilterOperand.Literal(Value.True),
                "false" => FilterOperand.Literal(Value.False),
                "null" => FilterOperand.Literal(Value.Null),
                var name => throw _scanner.Error($"'{VisibleText.Of(name)}' is not a literal or a call; a string needs quotes, and a member needs '@.'", start),
            };
    }

    private FilterExpression ReadCall(string name, int start)
    {
        _scanner.SkipBlanks();
        FilterExpression call = name switch
        {
            "length" => FilterFunctions.Length(ReadOperand()),
            "count" => FilterFunctions.Count(ReadQuery()),
            "value" => FilterFunctions.OnlyValue(ReadQuery()),
            "match" or "search" => FilterFunctions.Matches(
                ReadOperand(), _scanner.TakeSpaced(",") ? ReadOperand() : throw _scanner.Expected("',' and a pattern"), wholeText: name == "match"),
            _ => throw _scanner.Error($"there is no function '{VisibleText.Of(name)}'; the functions are length, count, value, match and search", start),
        };
        Close();
        return call;
    }

    private FilterOperand ReadOperand()
    {
        var start = _scanner.Position;
        return AsOperand(ReadPrimary(), start);
    }

    private PathQuery ReadQuery()
    {
        var start = _scanner.Position;
        return ReadPrimary() as PathQuery ?? throw _scanner.Error("this function takes a query", start);
    }

    private FilterOperand AsOperand(FilterExpression expression, int start) => expression switch
    {
        FilterOperand operand => operand,
        PathQuery { IsSingular: true } query => new FilterOperand(query.SelectOne),
        PathQuery => throw _scanner.Error("one value is needed here, but this query can select several", start),
        _ => throw _scanner.Error("a value is needed here, but this function is a test", start),
    };

    private FilterTest AsTest(FilterExpression expression, int start) => expression switch
    {
        FilterTest test => test,
        PathQuery query => FilterTest.Exists(query),
        _ => throw _scanner.Error("this value must be compared with something", start),
    };

    private void Close()
    {
        _scanner.SkipBlanks();
        if (!_scanner.Take(")"))
        {
            throw _scanner.Expected("')'");
        }
    }

    private T Nested<T>(Func<T> read)
    {
        var inner = ++_depth <= DeepestNesting ? read() : throw _scanner.Error($"it is nested more than {DeepestNesting} deep", _scanner.Position);
        _depth--;
        return inner;
    }
}
