namespace Plumbline;

// Reads the JavaScript of a JSONPath-Plus filter. What is not supported is refused here, so that nothing fails unseen later.
internal sealed partial class JsonPathParser
{
    /// <summary>Evaluating a chain of operators or members recurses once for each.</summary>
    private const int MostOperations = 1000;

    private int _operations;

    /// <summary>How much of the way to the container the present filter looks at.</summary>
    private int _reach;

    private static ScriptValue KeyOf(PathNode? node) => node?.Position is { } position ? ScriptValue.Of(position) : node?.Name is { Exists: true } name ? ScriptValue.Of(name) : ScriptValue.Null;

    private Script ReadScript() => Nested(() =>
    {
        var test = ReadBinary(0);
        if (!_scanner.TakeSpaced("?"))
        {
            return test;
        }

        var (then, otherwise) = (ReadScript(), _scanner.TakeSpaced(":") ? ReadScript() : throw _scanner.Expected("':'"));
        return node => test(node) switch { { Kind: ScriptKind.Thrown } thrown => thrown, { IsTruthy: true } => then(node), _ => otherwise(node) };
    });

    private Script ReadBinary(int level)
    {
        if (level == ScriptOperators.Levels.Count)
        {
            return ReadUnary();
        }

        var left = ReadBinary(level + 1);
        while (Array.Find(ScriptOperators.Levels[level], _scanner.TakeSpaced) is { } symbol)
        {
            left = Counted(symbol == "~=" ? PatternTest(ReadPattern(), left) : ScriptOperators.Binary(symbol, left, ReadBinary(level + 1)));
        }

        return left;
    }

    private Script ReadUnary()
    {
        _scanner.SkipBlanks();
        Func<ScriptValue, ScriptValue>? apply =
            _scanner.Take("!") ? value => ScriptValue.Of(!value.IsTruthy)
            : _scanner.Take("-") ? value => ScriptValue.Of(-value.ToNumber())
            : _scanner.Take("+") ? value => ScriptValue.Of(value.ToNumber())
            : _scanner.Take("typeof") ? ScriptOperators.TypeOf
            : _scanner.Take("void") ? _ => default
            : null;
        return apply is null ? ReadMembers(ReadTerm()) : ScriptOperators.Unary(Nested(ReadUnary), apply);
    }

    private Script ReadTerm()
    {
        var start = _scanner.Position;
        if (TakeTypeTest() is { } fits)
        {
            return node => ScriptValue.Of(fits(node.Value));
        }

        if (_scanner.Take("("))
        {
            var inner = ReadScript();
            Close();
            return inner;
        }

        if (_scanner.Take("["))
        {
            var items = ReadScriptList("]");
            return node => ScriptValue.Of(Array.ConvertAll(items, item => item(node)));
        }

        if (_scanner.Next == '/')
        {
            var pattern = ReadPattern();
            return _scanner.TakeSpaced(".test(") && ReadScriptList(")") is [var subject]
                ? PatternTest(pattern, subject)
                : throw _scanner.Error("a regular expression is supported only in match(…) and before .test(…)", start);
        }

        return _scanner.Next is '\'' or '"' ? Constant(ScriptValue.Of(ReadScriptString()))
            : _scanner.AtNumber ? Constant(ScriptValue.Of(_scanner.ReadNumber()))
            : ReadWord(_scanner.Take("@") ? "@" + ReadIdentifier() : ReadIdentifier(), start);
    }

    private Script ReadWord(string word, int start)
    {
        _reach = Math.Max(_reach, word switch { "@path" => PathNodeComparer.WholeWay, "@parent" or "@parentProperty" => 1, _ => 0 });
        return word switch
        {
            "@" => node => ScriptValue.Of(node.Value),
            "@property" => KeyOf,
            "@parentProperty" => node => KeyOf(node.Parent),
            "@parent" => node => node.Parent?.Parent is { } outer ? ScriptValue.Of(outer.Value) : ScriptValue.Null,
            "@root" or "$" => node => ScriptValue.Of(node.Root),
            "@path" => node => ScriptValue.Of(node.ToString()),
            "true" or "false" => Constant(ScriptValue.Of(word == "true")),
            "null" => Constant(ScriptValue.Null),
            "undefined" => Constant(default),
            "" => throw _scanner.Expected("a value"),
            _ => ScriptMethods.FindGlobal(_scanner.Take(".") ? $"{word}.{ReadIdentifier()}" : word) is { } function && _scanner.Take("(") && ReadScriptList(")") is [var argument]
                ? ScriptOperators.Unary(argument, function)
                : throw _scanner.Error($"'{VisibleText.Of(word)}' is not supported in a filter", start),
        };
    }

    private Script ReadMembers(Script owner)
    {
        // After ?. the rest of the chain gives undefined, not an error.
        for (var isOptional = false; ; owner = Counted(owner))
        {
            var isDotted = _scanner.TakeSpaced(".");
            if (!isDotted && _scanner.TakeSpaced("?."))
            {
                isDotted = isOptional = true;
            }

            var start = _scanner.Position;
            if (_scanner.Take("["))
            {
                owner = ScriptOperators.Member(owner, ReadScriptList("]") is [var key] ? key : throw _scanner.Error("one name or position is needed here", start), isOptional);
            }
            else if (isDotted)
            {
                var name = ReadIdentifier() is { Length: > 0 } read ? read : throw _scanner.Expected("a name");
                owner = _scanner.Take("(") ? ReadMethod(owner, name, start, isOptional) : ScriptOperators.Member(owner, Constant(ScriptValue.Of(name)), isOptional);
            }
            else
            {
                return owner;
            }
        }
    }

    private Script ReadMethod(Script owner, string name, int start, bool isOptional)
    {
        Func<ScriptValue, PathNode, ScriptValue> call;
        if (name == "match")
        {
            var pattern = ReadPattern();
            Close();
            call = _scanner.Next is '.' or '[' ? throw _scanner.Error("only whether match(…) finds something is supported, not what it finds", start)
                : (self, _) => !ScriptMethods.IsText(self) ? ScriptValue.Thrown : pattern(self.ToText()) ? ScriptValue.Of([self]) : ScriptValue.Null;
        }
        else
        {
            var method = ScriptMethods.Find(name) ?? throw _scanner.Error($"the method '{VisibleText.Of(name)}' is not supported", start);
            var arguments = ReadScriptList(")");
            call = (self, node) => Array.ConvertAll(arguments, argument => argument(node)) is var given && Array.Exists(given, value => value.Kind == ScriptKind.Thrown) ? ScriptValue.Thrown : method(self, given);
        }

        return node => owner(node) switch
        {
            { IsNullish: true } when isOptional => default,
            { IsNullish: true } or { Kind: ScriptKind.Thrown } => ScriptValue.Thrown,
            var self => call(self, node),
        };
    }

    private Script[] ReadScriptList(string closer)
    {
        var items = new List<Script>();
        for (_scanner.SkipBlanks(); !_scanner.Take(closer); _scanner.SkipBlanks())
        {
            items.Add(items.Count == 0 || _scanner.Take(",") ? ReadScript() : throw _scanner.Expected($"'{closer}'"));
        }

        return [.. items];
    }

    private Script Counted(Script script) => ++_operations <= MostOperations ? script : throw _scanner.Error($"it has more than {MostOperations} operations", _scanner.Position);
}
