using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>
/// The built-in functions that tests wrap a reply's values in before they compare them. The three languages differ in little but
/// spelling. It is asked before the libraries that clients are read with, which keep less.
/// </summary>
internal sealed class ProbeLibrary(Language language, TestLog log) : Library
{
    public override Language Language => language;

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (name, language) switch
    {
        ("length", Language.JavaScript) or ("Length" or "Count", Language.CSharp) => log.Probes(interpreter).Of(target)?.Through(count => new LengthIs(count)),

        // A type from a project that we were not given may rename or compute a property, so it is not held to be in the reply.
        (not ("Value" or "HasValue" or "Result" or "ValueKind" or "RootElement" or "Keys" or "Values"), Language.CSharp)
            when target is PayloadValue { Type: null or { Class: null, Kinds: Kinds.All }, Serializer.Name: not ("JToken" or "JsonNode") } payload
            && interpreter.Field(payload, new FieldName(name, place, NameForm.Member, NameMatching.Loose), Need.Optional) is PayloadValue field => field.With(isSafe: true),
        _ => null,
    };

    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) => (target, key) switch
    {
        (PayloadValue, Probe { FromEnd: { } position }) => interpreter.Index(target, ConstantValue.Of(position), place),
        (Probe { IsKeys: true } keys, ConstantValue) => keys.Through(_ => new KeysAre(null, IsOrdered: true)),
        _ => null,
    };

    public override Symbolic? Operate(Interpreter interpreter, string @operator, Symbolic left, Symbolic right, Place place) => (@operator, log.Probes(interpreter).Of(left)) switch
    {
        // A bound on a difference is a tolerance.
        ("-", { Part: ReplyPart.Body } probe) when right is ConstantValue { Kind: Kinds.Fraction } or UnknownValue =>
            probe.Through(bound => bound is Bound { Operator: "<" or "<=" } ? Lenses.Rounded(log.Probes(interpreter).Expected(right)) : new Unreadable()),
        ("-", { } length) when left is Probe && right is ConstantValue { Integer: > 0 and var count } =>
            new Probe(length.Reply, length.Part, length.Path, _ => new Unreadable()) { FromEnd = -count },
        ("*" or "/", _) when left is PayloadValue || right is PayloadValue => UnknownValue.Of(Kinds.Number),
        _ => null,
    };

    public override Symbolic? Call(Invocation call)
    {
        var (probes, isMethod) = (log.Probes(call.Interpreter), call.Receiver is not null);
        var (subject, argument) = isMethod ? (call.Receiver, call[0]) : (call[0], call[1]);
        var name = call.Name.ToLowerInvariant();
        if (subject is null || (call.FullName is null && !isMethod))
        {
            return null;
        }

        if (call.FullName?.Split('.') is [.., "json" or "JSON" or "JsonNode" or "JToken" or "JObject" or "JArray", "loads" or "parse" or "Parse"]
            && subject.Literal is { } text && Readings.Json(text) is { Exists: true } json)
        {
            return Written(call.Interpreter, json);
        }

        if (name == "deepequals" && argument is not null)
        {
            return new ClaimValue("==", subject, argument);
        }

        return Quantified(call, name, subject, argument) ?? (probes.Of(subject) is { } probe
            ? OfText(call, name, subject, probe, argument) ?? OfList(call, name, subject, probe, argument)
            : probes.Of(argument) is { } second ? OfSecond(call, name, subject, second, argument!) : null);
    }

    /// <summary>What parsing a literal of JSON gives.</summary>
    private static Symbolic Written(Interpreter interpreter, Value json) => json.Kind switch
    {
        ValueKind.Object => WrittenObject(interpreter, json),
        ValueKind.Array => new ListValue(json.Items.Select(item => Written(interpreter, item))),
        ValueKind.String => TextValue.Of(json.GetString()),
        _ => new ConstantValue(KindNames.KindOf(json), json.ToString()),
    };

    private static ObjectValue WrittenObject(Interpreter interpreter, Value json)
    {
        var made = interpreter.NewObject();
        foreach (var member in json.Members)
        {
            interpreter.SetField(made, new FieldName(member.Name, default, NameForm.Implied), Written(interpreter, member.Value));
        }

        return made;
    }

    private static bool TakesKey(FunctionValue selector) =>
        (selector.Syntax.Body is BlockSyntax { Body: [JumpSyntax returned] } ? returned.Value : selector.Syntax.Body) is MemberSyntax { Name: "Key", Target: NameSyntax };

    private static Symbolic? Quantified(Invocation call, string name, Symbolic subject, Symbolic? test)
    {
        if (name is not ("all" or "every" or "trueforall" or "any" or "some" or "exists") || call.FullName?.Contains('.', StringComparison.Ordinal) == true || subject is not (PayloadValue or ListValue))
        {
            return null;
        }

        var results = call.Receiver is null ? subject as ListValue : test is FunctionValue ? call.Interpreter.Map(subject, test, call.Place) : null;
        return results is { Items.Count: > 0 } ? results.Items.Aggregate((all, next) => new ClaimValue(name is "all" or "every" or "trueforall" ? "&&" : "||", all, next))
            : call.Arguments.Count == 0 ? MatcherValue.Meets(subject, new LengthIs(new Truthy())) : null;
    }

    private static Symbolic? OfText(Invocation call, string name, Symbolic subject, Probe probe, Symbolic? argument)
    {
        var isLenient = call.Arguments.Any(other => other.Value is ExternalValue option && option.Name.EndsWith("IgnoreCase", StringComparison.Ordinal));
        Symbolic Meets(Expectation expected) => MatcherValue.Meets(subject, isLenient ? Lenses.AnyCase(expected) : expected);
        return name switch
        {
            "lower" or "upper" or "casefold" or "tolowercase" or "touppercase" or "tolower" or "toupper" or "tolowerinvariant" or "toupperinvariant" => probe.Through(Lenses.AnyCase, new HasCase()),
            "isupper" or "islower" => Meets(new HasCase()),
            "strip" or "trim" or "abs" => subject,
            "str" or "string" or "tostring" or "int" or "float" or "number" or "parseint" or "parsefloat" or "decimal" when call.Receiver is null || argument is null =>
                probe.Part != ReplyPart.Body ? probe : probe.Path is [] ? new Probe(probe.Reply, ReplyPart.Text, []) : probe.Through(Lenses.Converted),
            "round" or "tofixed" => probe.Through(Lenses.Rounded),
            "startswith" => Meets(TextLike.Containing(argument?.Literal, before: "^")),
            "endswith" => Meets(TextLike.Containing(argument?.Literal, after: "$")),
            "match" when call.Receiver is not null && call.Arguments is [var pattern] => Meets(RegexLiteral.In(pattern) ?? TextLike.Matching(argument?.Literal)),
            "ismatch" => Meets(TextLike.Matching(argument?.Literal)),
            "equals" when argument is not null => Meets(new Probes(call.Interpreter).Expected(argument)),
            "includes" or "contains" or "has" or "hasown" or "hasownproperty" or "containskey" when argument is not null && call.FullName is null or "Object.hasOwn" =>
                isLenient ? Meets(new Includes(new Probes(call.Interpreter).Expected(argument))) : new ClaimValue("in", argument, subject),
            "isnullorempty" or "isnullorwhitespace" => new ClaimValue("!", subject),
            "isarray" => new ClaimValue(ClaimValue.IsOfType, subject, TextValue.Of("array")),
            "isinteger" => new ClaimValue(ClaimValue.IsOfType, subject, TextValue.Of("int")),
            "type" when call.Receiver is null => new ClaimValue(ClaimValue.TypeOf, subject),
            _ => null,
        };
    }

    /// <summary>A call whose second operand is from a reply.</summary>
    private static ClaimValue? OfSecond(Invocation call, string name, Symbolic subject, Probe probe, Symbolic argument) => name switch
    {
        "search" or "match" or "fullmatch" when call.FullName?.StartsWith("re.", StringComparison.Ordinal) == true => MatcherValue.Meets(probe, TextLike.Matching(
            subject.Literal is not { } pattern ? null : name == "search" ? pattern : $"^(?:{pattern}){(name == "match" ? "" : "$")}", ignoresCase: call.Arguments.Count > 2)),
        "test" when call.Receiver is not null => MatcherValue.Meets(probe, RegexLiteral.At(call.Place, call.NamePlace.Start - 1) ?? TextLike.Matching(null)),
        "includes" or "contains" or "has" when call.Receiver is ListValue => new ClaimValue("in", argument, subject),
        "issubset" => new ClaimValue("<=", subject, argument),
        _ => null,
    };

    private Symbolic? OfList(Invocation call, string name, Symbolic subject, Probe probe, Symbolic? argument)
    {
        var (interpreter, probes) = (call.Interpreter, log.Probes(call.Interpreter));
        var isList = subject is PayloadValue or ListValue;
        Symbolic Item(int? position) => position is { } known ? interpreter.Index(subject, ConstantValue.Of(known), call.Place) : interpreter.ItemOf(subject, call.Place);
        switch (name)
        {
            case "len" or "getarraylength":
            case "count" when argument is null:
                return probe.Through(count => new LengthIs(count));
            case "keys" when language == Language.Python:
                return new Probe(probe.Reply, probe.Part, probe.Path, expected => probe.Lens(Lenses.Unordered(Lenses.Listed(expected)))) { InOrder = probe };
            case "keys" or "enumerateobject" or "properties":
            case "select" when subject is PayloadValue { Type: null or { Item: null } } && argument is FunctionValue selector && TakesKey(selector):
                return probe.Keys();
            case "list" or "tuple":
                return subject is ListValue ? subject : probe.InOrder?.Keys() ?? (Symbolic)probes.ListFor(subject, probe.Through(Lenses.Listed), call.Place);
            case "index" or "indexof" when isList:
                return probe.Through(position => position is Bound { Limit.Exists: false } ? new IsSorted() : new Unreadable());
            case "sorted" or "set" or "frozenset" or "counter" or "tosorted" or "orderby" or "orderbydescending" or "order" or "tohashset":
                return probes.ListFor(subject, probe.Through(expected => Lenses.Unordered(Lenses.Listed(expected)), name.Contains("set", StringComparison.Ordinal) ? null : new IsSorted()), call.Place);
            case "sort":
                var sorted = probe.Through(Lenses.Unordered, new IsSorted());
                if (subject is PayloadValue payload)
                {
                    probes.Reordered.Add(payload.Path);
                }
                else if (subject is ListValue list)
                {
                    probes.Replace(list, sorted);
                }

                return probes.ListFor(subject, sorted, call.Place);
            case "issuperset" when argument is not null:
                return new ClaimValue(">=", subject, argument);
            case "filter" or "where" or "findall" when isList && argument is FunctionValue:
                return ListValue.Like(Found(interpreter, Item(null), argument));
            case "find" or "first" or "firstordefault" or "single" or "singleordefault" or "last" when isList && argument is FunctionValue:
                return Found(interpreter, Item(null), argument);
            case "first" or "firstordefault" or "last" or "lastordefault" or "single" when argument is null:
                return !isList ? subject : Item(name == "single" ? null : name[0] == 'f' ? 0 : -1);
            case "at" or "elementat" when isList:
                return Item((argument as ConstantValue)?.Integer);
            case "map" or "select" when argument is FunctionValue:
                // The only list here that cannot be looped over is one of keys, whose names are all that is taken from it.
                return isList ? interpreter.Map(subject, argument, call.Place) : subject;
            case "slice" when isList:
                return call.Arguments.Count == 0 ? probes.ListFor(subject, probe, call.Place) : ListValue.Like(Item(null));
            case "tolist" or "toarray" or "enumeratearray":
                return subject;
            default:
                return null;
        }
    }

    private static Symbolic Found(Interpreter interpreter, Symbolic item, Symbolic test)
    {
        interpreter.Assume(interpreter.Perhaps(() => interpreter.Apply(test, item)));
        return item;
    }
}
