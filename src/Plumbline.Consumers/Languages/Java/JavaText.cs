using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Java's strings, URIs and settings, and the streams through which a body is read as text.</summary>
internal sealed class JavaText : Library
{
    public override Language Language => Language.Java;

    public override Symbolic? Call(Invocation call) => call.Constructed is not null ? Construct(call) : call.Receiver is { } receiver ? Method(receiver, call) : call[0] is { } first ? Static(first, call) : null;

    private static Symbolic? Construct(Invocation call) => call.Name switch
    {
        "StringBuilder" or "StringBuffer" => new Builder(call.Interpreter.NewSlot(call[0] is null or ConstantValue ? TextValue.Empty : TextValue.Concat(call[0]!))),
        "StringJoiner" when call[0] is { } separator => new Joiner(separator, call[1] ?? TextValue.Empty, call[2] ?? TextValue.Empty),
        "URI" or "URL" when call.Arguments.Count == 1 => call[0],
        "String" or "StringReader" or "InputStreamReader" or "BufferedReader" or "JSONTokener" or "ByteArrayInputStream" => call[0],
        _ => null,
    };

    private static Symbolic? Static(Symbolic first, Invocation call) => call.Name switch
    {
        "create" when call.Is("URI.create") => first,
        "encode" when call.Is("URLEncoder.encode") => Texts.Escaped(first),
        "format" when call.Is("MessageFormat.format") => Texts.Braces(first, (position, _) => position < 0 ? null : call[position + 1]),
        "format" when call.Is("String.format") => first is ExternalValue { Name: var name } && name.Contains("Locale", StringComparison.Ordinal) ? Format(call[1], call, 2) : Format(first, call, 1),
        "join" when call.Is("String.join") => Texts.Join(first, call.Arguments.Count == 2 && call[1] is not TextValue ? call[1] ?? first : new ListValue(call.Arguments.Skip(1).Select(argument => argument.Value))),
        "valueOf" or "toString" when call.Is("String.valueOf") || call.Is("Integer.toString") || call.Is("Long.toString") => TextValue.Concat(first),
        "getenv" or "getProperty" => call[1] is { } fallback ? ChoiceValue.Join(Setting(first), fallback) : Setting(first),
        _ => null,
    };

    private static Symbolic? Method(Symbolic receiver, Invocation call) => (receiver, call.Name) switch
    {
        (PayloadValue or ObjectValue or ListValue or LibraryValue or ReplyValue, _) => null,
        (TextValue, "formatted") => Format(receiver, call, 0),
        (_, "resolve") when call[0] is { } reference => Texts.Resolve(receiver, reference),
        (_, "concat") when call[0] is { } more => TextValue.Concat(receiver, more),
        (TextValue, "replace") when call[0]?.Literal is { } old && call[1] is { } replacement => Texts.Replace(receiver, old, replacement),
        (TextValue or UnknownValue, "replaceAll" or "replaceFirst") when call[0]?.Literal is "/$" or "/+$" or "/*$" => Texts.Trim(receiver, "/", start: false),
        (UnknownValue { IsSegment: true }, "replace" or "replaceAll") => receiver,
        (TextValue or BodyValue or EncodedValue, "trim" or "strip" or "stripIndent") => Texts.Trim(receiver, " \n"),
        (TextValue or BodyValue or EncodedValue, "getBytes" or "toString" or "toURI" or "toASCIIString" or "normalize" or "readAllBytes") => receiver,
        (UnknownValue { Type.Name: "URI" or "URL" or "String" }, "toString" or "trim" or "strip") => receiver,
        (TextValue { Literal: { } text }, "toUpperCase") => TextValue.Of(text.ToUpperInvariant()),
        (TextValue { Literal: { } text }, "toLowerCase") => TextValue.Of(text.ToLowerInvariant()),
        (TextValue { Literal: { } text }, "isEmpty" or "isBlank") => ConstantValue.Of(text.Length == 0),
        (TextValue { Literal: { } text }, "endsWith") when call[0]?.Literal is { } end => ConstantValue.Of(text.EndsWith(end, StringComparison.Ordinal)),
        (TextValue { Pieces: [{ Text: { } text }, ..] }, "startsWith") when call[0]?.Literal is { } start && (text.Length >= start.Length || !start.StartsWith(text, StringComparison.Ordinal)) =>
            ConstantValue.Of(text.StartsWith(start, StringComparison.Ordinal)),
        (TextValue, "equals") when call[0] is { } other => new ClaimValue("==", receiver, other),
        (TextValue { Literal: { } text }, "equalsIgnoreCase") when call[0]?.Literal is { } other => ConstantValue.Of(text.Equals(other, StringComparison.OrdinalIgnoreCase)),
        (UnknownValue, "getOrDefault" or "getProperty") when call[0] is TextValue key => Setting(key),
        _ => null,
    };

    private static UnknownValue Setting(Symbolic name) => new(name.Literal) { Kinds = Kinds.String };

    private static Symbolic? Format(Symbolic? format, Invocation call, int first) => format is null ? null
        : Texts.Percent(Texts.Replace(format, "%n", TextValue.Of("\n")), (position, _) =>
            call.Arguments.Count == first + 1 && call[first] is ListValue { IsOpen: false } spread ? spread.Items.ElementAtOrDefault(position) : position < 0 ? null : call[position + first]);

    private sealed class Builder(Slot text) : LibraryValue
    {
        public override Symbolic AsText() => text.Value;

        public override Symbolic? Call(Invocation call)
        {
            var changed = call.Name switch
            {
                "append" when call.Arguments is [var more] => TextValue.Concat(text.Value, more.Value),
                "insert" when call[0] is ConstantValue { Json: "0" } && call[1] is { } start => TextValue.Concat(start, text.Value),
                "setLength" or "deleteCharAt" when call[0] is not ConstantValue => Texts.Trim(text.Value, "&?,", start: false),
                "append" or "insert" or "setLength" or "deleteCharAt" or "delete" or "replace" or "setCharAt" => new UnknownValue(),
                _ => null,
            };
            if (changed is not null)
            {
                call.Interpreter.Write(text, changed);
            }

            return changed is not null ? this : call.Name == "toString" ? text.Value : null;
        }
    }

    private sealed class Joiner(Symbolic separator, Symbolic prefix, Symbolic suffix) : LibraryValue
    {
        private readonly ListValue _parts = new();

        public override Symbolic AsText() => TextValue.Concat(prefix, Texts.Join(separator, _parts), suffix);

        public override Symbolic? Call(Invocation call)
        {
            if (call.Name is "add" or "merge")
            {
                _parts.Append(call[0] ?? new UnknownValue());
            }

            return call.Name is "add" or "merge" or "setEmptyValue" ? this : call.Name == "toString" ? AsText() : null;
        }
    }
}
