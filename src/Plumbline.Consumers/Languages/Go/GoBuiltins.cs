using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Go's built-in functions and type assertions, and what builds text: fmt, strconv, strings and os.</summary>
internal sealed class GoBuiltins : Library
{
    /// <summary>The parser makes <c>x.(T)</c> a call of this, with <c>T</c> for its type argument.</summary>
    public const string Assert = "(assert)";

    /// <summary>The same for <c>v, ok := x.(T)</c> as a statement, which expects the type but does not panic.</summary>
    public const string Expect = "(expect)";

    /// <summary>The same in the head of an if, which only asks for the type.</summary>
    public const string Probe = "(probe)";

    public override Language Language => Language.Go;

    public override Symbolic? Call(Invocation call)
    {
        var first = Interpreter.Settled(call[0] ?? new UnknownValue());
        return call.FullName switch
        {
            Assert or Expect or Probe => Asserted(call, call[0] ?? first),
            "string" or "any" or "strings.TrimSpace" or "cmp.Or" => call[0],
            "int" or "int32" or "int64" or "uint" or "uint32" or "uint64" or "len" or "strconv.Atoi" => first is StatusValue ? first : UnknownValue.Of(Kinds.Integer),
            "append" => Appended(call, first),
            "delete" when first is ObjectValue map && Interpreter.NameOf(call[1]) is { } key => Deleted(call.Interpreter, map, key),
            "fmt.Sprintf" => Format(call, 0),
            "fmt.Fprintf" => GoBuffer.Write(call.Interpreter, first, Format(call, 1)),
            "fmt.Sprint" when !call.IsOpen => TextValue.Concat([.. call.Arguments.Select(argument => Printed(argument.Value))]),
            "strconv.Itoa" or "strconv.FormatInt" or "strconv.FormatUint" => TextValue.Concat(first is ConstantValue ? first : UnknownValue.Of(Kinds.Integer)),
            "strconv.FormatBool" or "strconv.FormatFloat" => Texts.Escaped(first),
            "strings.Join" when call[1] is { } separator => Texts.Join(separator, first),
            "strings.Trim" or "strings.TrimLeft" or "strings.TrimRight" or "strings.TrimPrefix" or "strings.TrimSuffix" when call[1]?.Literal is [_] and var cut =>
                Texts.Trim(first, cut, start: call.Name is not ("TrimRight" or "TrimSuffix"), end: call.Name is not ("TrimLeft" or "TrimPrefix")),
            "strings.Replace" or "strings.ReplaceAll" when call[1]?.Literal is { } old && call[2] is { } replacement => Texts.Replace(first, old, replacement),
            "strings.ToUpper" when first.Literal is { } text => TextValue.Of(text.ToUpperInvariant()),
            "strings.HasPrefix" when call[1]?.Literal is { } prefix && Texts.Start(first) is var start && (start.Length >= prefix.Length || !prefix.StartsWith(start, StringComparison.Ordinal)) =>
                ConstantValue.Of(start.StartsWith(prefix, StringComparison.Ordinal)),
            "strings.HasSuffix" when call[1]?.Literal is { } suffix && first.Literal is [_, ..] and var text => ConstantValue.Of(text.EndsWith(suffix, StringComparison.Ordinal)),
            "strings.Contains" when call[1]?.Literal is "?" && first is TextValue text => ConstantValue.Of(SplitUrl.Cut(text.Pieces, '?').After is not null),
            "os.Getenv" or "os.LookupEnv" or "flag.String" => new UnknownValue(first.Literal) { Kinds = Kinds.String },
            null when call.Receiver?.Type is { } type && type.Scope.Module.Scope.Parent?.Own($"{type.Syntax.Name}.{call.Name}")?.Value is FunctionValue method =>
                call.Interpreter.Call(method.BoundTo(call.Receiver), call),
            _ => null,
        };
    }

    private static Symbolic Asserted(Invocation call, Symbolic value)
    {
        var (interpreter, type) = (call.Interpreter, call.TypeArguments[0]);
        if (call.FullName != Assert)
        {
            Interpreter.Lower(value, Need.Tested);
        }

        if (call.FullName != Probe)
        {
            var written = type.Item is not null ? "a slice" : type.MapValue is not null ? "a map" : type.Name;
            interpreter.Use(value, type.Kinds == Kinds.Integer ? Kinds.Number : type.Kinds, $"is asserted to be {written}", call.Place, failsOnNull: call.FullName == Assert);
        }

        if (call.FullName == Assert && type.Kinds == Kinds.Integer && value is PayloadValue { Type: null or { Name: "any" } })
        {
            interpreter.Use(value, Kinds.Null, $"is asserted to be {type.Name}, and encoding/json makes a float64 of every number", call.Place, failsOnNull: false);
        }

        var typed = ChoiceValue.Join(value.Options.Select(option => option is PayloadValue payload ? payload.With(type, isSafe: true)
            : SentValues.KindsOf(option).Overlaps(type.Kinds) ? interpreter.Declare(option, type) : new UnknownValue(null, type)));
        return call.FullName == Assert ? typed : new ListValue(typed, new ClaimValue("&&", new UnknownValue(), new ClaimValue("!=", value, ConstantValue.Null)));
    }

    private static Symbolic Format(Invocation call, int at) => call[at] is { } format
        ? Texts.Percent(Texts.Replace(format, "%q", TextValue.Of("\"%s\"")), (position, _) => position >= 0 && call[at + 1 + position] is { } value ? Printed(value) : null)
        : new UnknownValue();

    private static Symbolic Printed(Symbolic value) => Interpreter.Settled(value) switch
    {
        PayloadValue { Type.Kinds: Kinds.Integer } => UnknownValue.Of(Kinds.Integer),
        ObjectValue or ListValue => new UnknownValue(),
        var other => other,
    };

    private static ListValue Appended(Invocation call, Symbolic first)
    {
        // A nil slice can be appended to.
        Interpreter.Lower(first, Need.Tested);
        var list = new ListValue { Declared = first.Type, IsOpen = true };
        var before = first.Options.Where(option => !ChoiceValue.IsNull(option)).SelectMany(option => option is ListValue known ? known.Items : [call.Interpreter.ItemOf(option, default)]);
        foreach (var item in before.Concat(call.Arguments.Skip(1).Select(argument => argument.IsSpread ? call.Interpreter.ItemOf(argument.Value, argument.Place) : argument.Value)).Distinct())
        {
            list.Append(item);
        }

        return list;
    }

    private static ObjectValue Deleted(Interpreter interpreter, ObjectValue map, FieldName key)
    {
        interpreter.SetField(map, key, ConstantValue.Absent);
        return map;
    }
}
