using System.Buffers;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The methods of strings and numbers: what they make of a URL, and what they need of a payload.</summary>
internal sealed class StringLibrary : ScriptLibrary
{
    private static readonly SearchValues<char> SlashPatterns = SearchValues.Create(@"/\+*^$|()[]:{2,}g");

    public override Symbolic? Call(Invocation call) => call.Receiver switch
    {
        PayloadValue payload when call.Name != "" => OnPayload(call, payload),
        TextValue or UnknownValue or EncodedValue or ConstantValue => OnText(call, call.Receiver),
        _ => null,
    };

    private static Symbolic OnPayload(Invocation call, PayloadValue payload)
    {
        var accepts = call.Name switch
        {
            "toUpperCase" or "toLowerCase" or "toLocaleUpperCase" or "toLocaleLowerCase" or "trim" or "trimStart" or "trimEnd" or "split" or "startsWith" or "endsWith"
                or "charAt" or "charCodeAt" or "substring" or "substr" or "replace" or "replaceAll" or "padStart" or "padEnd" or "match" or "localeCompare" or "normalize" or "repeat" => Kinds.String,
            "toFixed" or "toPrecision" or "toExponential" => Kinds.Number,
            _ => Kinds.All,
        };
        UseReceiver(call, accepts);
        return call.Name is "startsWith" or "endsWith" or "match" || (call.IsOptional && call.Name == "trim") ? Verdict(call)
            : call.Name == "toString" ? TextValue.Concat(payload) : new UnknownValue();
    }

    private static Symbolic? OnText(Invocation call, Symbolic text)
    {
        var pieces = TextValue.Concat(text).Pieces;
        return (call.Name, call[0]) switch
        {
            ("toString", null) => TextValue.Concat(text),
            ("trim" or "trimStart" or "trimEnd", null) => Texts.Trim(text, " \n"),
            ("toUpperCase" or "toLowerCase", null) when pieces is [{ Text: { } word } only] =>
                new TextValue(new TextPiece(call.Name == "toUpperCase" ? word.ToUpperInvariant() : word.ToLowerInvariant(), only.Written, only.Frame)),
            ("concat", _) when text is TextValue && !call.IsOpen => TextValue.Concat([text, .. call.Arguments.Select(argument => argument.Value)]),
            ("replace" or "replaceAll", { } pattern) when call[1] is { } replacement => Replace(call, text, pattern, replacement),
            ("startsWith", { Literal: { } start }) when Texts.Start(text) is var known && !(start.Length > known.Length && start.StartsWith(known, StringComparison.Ordinal)) =>
                ConstantValue.Of(known.StartsWith(start, StringComparison.Ordinal)),
            ("endsWith", { Literal: [var end] }) when pieces is [.., { Text: { } last }] => ConstantValue.Of(last[^1] == end),
            ("includes", { Literal: { } part }) when Has(pieces, part) is { } has => ConstantValue.Of(has),
            ("indexOf", { Literal: { } part }) when Has(pieces, part) == false => ConstantValue.Of(-1),
            ("slice" or "substring" or "substr", ConstantValue { Integer: 1 }) when call[1] is null && Texts.Start(text) is ['/' or '?', ..] => Texts.Trim(text, "/?", end: false),
            ("slice", ConstantValue { Integer: 0 }) when call[1] is ConstantValue { Integer: -1 } && pieces is [.., { Text: null or [.., '/' or '&' or '?'] }] => Texts.Trim(text, "/&?", start: false),
            _ => null,
        };
    }

    // What is put into a path does not bring a query along.
    private static bool? Has(TextPiece[] pieces, string part) => pieces.Any(piece => piece.Text?.Contains(part, StringComparison.Ordinal) == true) ? true
        : pieces is [{ Text: not null }] || (part == "?" && pieces.Length > 1 && pieces.All(piece => piece.Hole is not ChoiceValue)) ? false : null;

    private static Symbolic Replace(Invocation call, Symbolic text, Symbolic pattern, Symbolic replacement)
    {
        if (pattern.Literal is { } old)
        {
            return Texts.Replace(text, old, replacement is FunctionValue ? new UnknownValue() : replacement);
        }

        // Of regular expressions, those that tidy slashes and those that fill placeholders are told by their spelling.
        var written = call.Arguments[0].Place is { File: { } file } place ? file.Text[place.Start..place.End] : "";
        return written is not ['/', ..] ? new UnknownValue()
            : !written.AsSpan().ContainsAnyExcept(SlashPatterns) ? replacement.Literal != "" ? text : Texts.Trim(text, "/", written.StartsWith("/^", StringComparison.Ordinal), written.Contains('$', StringComparison.Ordinal))
            : replacement is FunctionValue && written is ['/', '{' or ':', ..] or ['/', '\\', '{', ..] ? Texts.Substitute(text, written[1] == ':' ? ':' : '{', Placeholder)
            : new UnknownValue();
    }

    private static (int Length, Symbolic? Replacement) Placeholder(string rest)
    {
        var name = string.Concat(rest.Skip(1).TakeWhile(c => char.IsLetterOrDigit(c) || c == '_'));
        return name is [] or [>= '0' and <= '9', ..] ? (1, null) : (Math.Min(rest.Length, name.Length + (rest[0] == '{' ? 2 : 1)), new UnknownValue(name) { IsSegment = true });
    }
}
