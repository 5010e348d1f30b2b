using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>How Python puts URLs together: string methods, formatting, urllib.parse and the environment.</summary>
internal sealed class PythonTexts : Library
{
    /// <summary>What the parser calls for a part of an f-string whose format only a number can have.</summary>
    public const string NumberFormat = "number format";

    public override Language Language => Language.Python;

    public override Symbolic? Call(Invocation call) => call.Receiver switch
    {
        TextValue or UnknownValue or EncodedValue => Method(call.Receiver, call),
        null => Function(call),
        _ => null,
    };

    // A member of an enum is its value already.
    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => name == "value" && target is TextValue or ConstantValue ? target : null;

    public override Symbolic? Operate(Interpreter interpreter, string @operator, Symbolic left, Symbolic right, Place place) =>
        @operator != "%" || !left.Options.Any(option => option is TextValue) ? null : Texts.Percent(left, (position, name) =>
            name is not null ? interpreter.Index(right, TextValue.Of(name), place)
            : right is ListValue { IsOpen: false } values ? values.Items.ElementAtOrDefault(position)
            : position == 0 && right is not ListValue ? right : null);

    private static Symbolic? Method(Symbolic text, Invocation call) => call.Name switch
    {
        "format" => Texts.Braces(text, (position, name) => name is null ? call[position]
            : call[name] ?? (call.Arguments is [.., { IsSpread: true, Value: PayloadValue spread }] ? Named(spread, name, call) : null)),
        "format_map" when call[0] is { } values => Texts.Braces(text, (_, name) => name is null ? null : Named(values, name, call)),
        "substitute" or "safe_substitute" when text is TextValue => Texts.Substitute(text, '$', rest => Placeholder(rest, call)),
        "strip" or "lstrip" or "rstrip" => Texts.Trim(text, call[0]?.Literal ?? " \t\r\n", call.Name != "rstrip", call.Name != "lstrip"),
        "removeprefix" or "removesuffix" when call[0]?.Literal == "/" => Texts.Trim(text, "/", call.Name == "removeprefix", call.Name == "removesuffix"),
        "replace" when call[0]?.Literal is { } old && call[1] is { } replacement => Texts.Replace(text, old, replacement),
        "upper" or "lower" when text is TextValue { Pieces: [{ Text: { } known } piece] } =>
            new TextValue(new TextPiece(call.Name == "upper" ? known.ToUpperInvariant() : known.ToLowerInvariant(), piece.Written, piece.Frame)),
        "startswith" when call[0]?.Literal is { } prefix && text is TextValue && Texts.Start(text) is var start && !prefix.StartsWith(start, StringComparison.Ordinal) =>
            ConstantValue.Of(start.StartsWith(prefix, StringComparison.Ordinal)),
        "endswith" when call[0]?.Literal is { } suffix && text.Literal is { } whole => ConstantValue.Of(whole.EndsWith(suffix, StringComparison.Ordinal)),
        "join" when text is TextValue && call[0] is { } items => Join(text, items, call),
        "encode" => text,
        _ => null,
    };

    /// <summary>A <c>$name</c> or <c>${name}</c> of a <c>string.Template</c>.</summary>
    private static (int Length, Symbolic? Value) Placeholder(string text, Invocation call)
    {
        var isBraced = text.StartsWith("${", StringComparison.Ordinal);
        var name = string.Concat(text.Skip(isBraced ? 2 : 1).TakeWhile(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'));
        return text.StartsWith("$$", StringComparison.Ordinal) ? (2, TextValue.Of("$"))
            : name == "" ? (1, null)
            : (Math.Min(text.Length, name.Length + (isBraced ? 3 : 1)), call[name] ?? (call[0] is { } values ? Named(values, name, call) : null) ?? new UnknownValue(name));
    }

    private static Symbolic? Named(Symbolic values, string name, Invocation call) =>
        name.AsSpan().ContainsAny('.', '[') ? null : call.Interpreter.Index(values, TextValue.Of(name), call.Place);

    private static Symbolic Join(Symbolic separator, Symbolic items, Invocation call)
    {
        foreach (var item in items is ListValue list ? list.Items : [call.Interpreter.ItemOf(items, call.Place)])
        {
            call.Interpreter.Use(item, Kinds.String, "is joined as text", call.Place);
        }

        return Texts.Join(separator, items);
    }

    private static Symbolic? Function(Invocation call)
    {
        if (call[0] is not { } first)
        {
            return null;
        }

        switch (call.FullName)
        {
            case "os.getenv" or "os.environ.get":
                return call.Interpreter.OrElse(new UnknownValue(first.Literal), () => call[1, "default"] ?? ConstantValue.Null);
            case "str":
                return first is BodyValue or UnknownValue { Kinds: Kinds.String } ? first : TextValue.Concat(first);
            case "string.Template" or "httpx.URL" or "yarl.URL" or "httpx.QueryParams" or "httpx.Headers" when call.Arguments.Count == 1:
                return first;
            case "os.path.join" or "posixpath.join" when !call.IsOpen:
                return call.Arguments.Select(argument => argument.Value).Aggregate(Texts.JoinPath);
            case NumberFormat:
                call.Interpreter.Use(first, Kinds.Number | Kinds.Boolean, "is formatted as a number", call.Place);
                return first is PayloadValue ? first : UnknownValue.Of(Kinds.Number);
        }

        // These have lived in several modules.
        return call.FullName is null ? null : call.Name switch
        {
            "urljoin" when call[1, "url"] is { } reference => Texts.Resolve(first, reference),
            "urlencode" => new EncodedValue(first, isForm: true),
            "quote" when call[1, "safe"]?.Literal?.Contains('/', StringComparison.Ordinal) != false => first,
            "quote" or "quote_plus" => Texts.Escaped(first),
            _ => null,
        };
    }
}
