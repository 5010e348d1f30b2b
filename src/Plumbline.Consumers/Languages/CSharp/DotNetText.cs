using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Strings, and the settings that they are read from.</summary>
internal sealed class DotNetText : Library
{
    public override Language Language => Language.CSharp;

    public override Symbolic? Call(Invocation call) => call switch
    {
        { Class: not null } => null,
        { Constructed: not null } => call.Name == "StringBuilder" ? new DotNetTextBuilder(call.Interpreter.NewSlot(call[0] is null or ConstantValue ? TextValue.Empty : TextValue.Concat(call[0]!))) : null,
        { Name: "GetEnvironmentVariable" or "GetConnectionString" } => new UnknownValue(call[0]?.Literal),
        { Name: "GetValue" or "GetSection" or "GetRequiredSection", Receiver: null or UnknownValue } when call[0]?.Literal is { } key => new UnknownValue(key),
        { Receiver: PayloadValue payload } => OfPayload(payload, call),
        { Receiver: { } receiver } => Method(receiver, call),
        _ when call.Is($"string.{call.Name}") || call.Is($"String.{call.Name}") => Static(call),
        _ when call.Is("FormattableString.Invariant") || (call.Is("Convert.ToString") && call[0] is not PayloadValue) => TextValue.Concat(call[0] ?? new UnknownValue()),
        _ when call.Is("Path.Combine") || call.Is("Url.Combine") => call.Arguments.Select(argument => argument.Value).DefaultIfEmpty(TextValue.Empty).Aggregate(Texts.JoinPath),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) =>
        name == "Empty" && target is ExternalValue owner && (owner.Is("string") || owner.Is("String")) ? TextValue.Empty : null;

    /// <summary>A composite format with its arguments, perhaps after a culture.</summary>
    public static Symbolic Format(Invocation call)
    {
        var first = call[0] is ExternalValue or ConstantValue ? 1 : 0;
        return Texts.Braces(call[first] ?? new UnknownValue(), (position, _) => position < 0 ? null : call[first + 1 + position]);
    }

    private static Symbolic? Static(Invocation call)
    {
        Symbolic[] values = [.. call.Arguments.Select(argument => argument.Value)];
        return (call.Name, values) switch
        {
            ("Format", _) => Format(call),
            ("Concat", [ListValue items]) => Texts.Join(TextValue.Empty, items),
            ("Concat", _) => TextValue.Concat(values),
            ("Create", [_, TextValue text]) => text,
            ("Join", [var separator, var items]) => Texts.Join(separator, items),
            ("Join", [var separator, .. var items]) => Texts.Join(separator, new ListValue(items)),
            ("IsNullOrEmpty" or "IsNullOrWhiteSpace", [{ Literal: { } text }]) => ConstantValue.Of(string.IsNullOrWhiteSpace(text)),
            ("IsNullOrEmpty" or "IsNullOrWhiteSpace", [var value]) => new ClaimValue("||", call.Interpreter.Operate("==", value, ConstantValue.Null, call.Place), new UnknownValue()) { Place = call.Place },
            _ => null,
        };
    }

    private static Symbolic? Method(Symbolic receiver, Invocation call) => receiver is not (TextValue or UnknownValue or ConstantValue or EncodedValue) ? null : call.Name switch
    {
        "ToString" => receiver is EncodedValue || ChoiceValue.IsNull(receiver) ? receiver : TextValue.Concat(receiver),
        "Trim" or "TrimStart" or "TrimEnd" =>
            Texts.Trim(receiver, call.Arguments.Count == 0 ? " \t\r\n" : string.Concat(call.Arguments.Select(argument => argument.Value.Literal)), call.Name != "TrimEnd", call.Name != "TrimStart"),
        "Replace" when receiver is TextValue && call[0]?.Literal is { } old && call[1] is { } replacement => Texts.Replace(receiver, old, replacement),
        "ToLower" or "ToLowerInvariant" => Cased(receiver, text => text.ToLowerInvariant()),
        "ToUpper" or "ToUpperInvariant" => Cased(receiver, text => text.ToUpperInvariant()),
        "StartsWith" when call[0]?.Literal is { } start && Texts.Start(receiver) is var known && known.Length >= start.Length => ConstantValue.Of(known.StartsWith(start, StringComparison.OrdinalIgnoreCase)),
        "EndsWith" when call[0]?.Literal is { } end && receiver.Literal is { } known => ConstantValue.Of(known.EndsWith(end, StringComparison.OrdinalIgnoreCase)),
        "Contains" when call[0]?.Literal is { } part && receiver is TextValue text && Array.Exists(text.Pieces, piece => piece.Text?.Contains(part, StringComparison.Ordinal) == true) => ConstantValue.True,
        "Contains" when call is { Arguments.Count: 1 } && call[0]?.Literal is not null && receiver.Literal is not null => ConstantValue.False,
        _ => null,
    };

    private static Symbolic Cased(Symbolic value, Func<string, string> change) =>
        value.Literal is { } text ? change(text) == text ? value : TextValue.Of(change(text)) : value is TextValue { Pieces: [{ Hole: not ChoiceValue }] } or UnknownValue ? value : UnknownValue.Of(Kinds.String);

    private static UnknownValue? OfPayload(PayloadValue payload, Invocation call)
    {
        if (call.Name is not ("ToUpper" or "ToUpperInvariant" or "ToLower" or "ToLowerInvariant" or "Trim" or "TrimStart" or "TrimEnd" or "Split" or "Substring" or "Replace"
            or "StartsWith" or "EndsWith" or "PadLeft" or "PadRight" or "IndexOf" or "Equals" or "CompareTo"))
        {
            return null;
        }

        call.Interpreter.Use(payload, Kinds.All, $"has {call.Name}() called on it", call.NamePlace, failsOnNull: !call.IsOptional);
        return new UnknownValue();
    }
}

/// <summary>A StringBuilder.</summary>
internal sealed class DotNetTextBuilder(Slot text) : LibraryValue
{
    public override Symbolic AsText() => TextValue.Concat(text.Value);

    public override Symbolic? Call(Invocation call)
    {
        var changed = call.Name switch
        {
            "Append" or "AppendLine" => TextValue.Concat(text.Value, (call[0] is ExternalValue ? call[1] : null) ?? call[0] ?? TextValue.Empty),
            "AppendFormat" => TextValue.Concat(text.Value, DotNetText.Format(call)),
            "AppendJoin" when call is { Arguments: [var separator, var items] } => TextValue.Concat(text.Value, Texts.Join(separator.Value, items.Value)),
            "Replace" when call[0]?.Literal is { } old && call[1] is { } replacement => Texts.Replace(text.Value, old, replacement),
            "Clear" => TextValue.Empty,
            "Replace" or "Insert" or "Remove" or "AppendJoin" => new UnknownValue(),
            _ => null,
        };
        if (changed is null)
        {
            return call.Name == "ToString" ? AsText() : null;
        }

        call.Interpreter.Write(text, changed);
        return this;
    }

    // Length is otherwise only shortened, to drop the last separator, which does no harm where it stays.
    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
        if (name?.Text == "Length" && value is ConstantValue { Json: "0" })
        {
            interpreter.Write(text, TextValue.Empty);
        }
    }
}
