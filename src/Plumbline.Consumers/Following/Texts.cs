using System.Buffers;
using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The string operations that URLs are built with, for libraries to share.</summary>
internal static class Texts
{
    private static readonly SearchValues<char> FormatFlags = SearchValues.Create("0123456789+-#.,$[] ");
    private static readonly SearchValues<char> Reserved = SearchValues.Create("/?#&= ");

    /// <summary>Fills <c>%s</c>, <c>%05d</c>, <c>%(name)s</c> and the like, in order or by name.</summary>
    public static Symbolic Percent(Symbolic format, Func<int, string?, Symbolic?> argument)
    {
        var next = 0;
        return Substitute(format, '%', text =>
        {
            var nameEnd = text.StartsWith("%(", StringComparison.Ordinal) ? text.IndexOf(')', StringComparison.Ordinal) + 1 : 0;
            var verb = text.AsSpan(Math.Max(1, nameEnd)).IndexOfAnyExcept(FormatFlags) is var found and >= 0 ? found + Math.Max(1, nameEnd) : 0;
            var position = text[..verb].AsSpan().ContainsAny('$', '[') && int.TryParse(text.AsSpan(1, verb - 1).Trim("$[]"), CultureInfo.InvariantCulture, out var number) ? number - 1 : (int?)null;
            return verb == 0 ? (1, null)
                : text[verb] == '%' ? (verb + 1, TextValue.Of("%"))
                : (verb + 1, argument(position ?? next++, nameEnd > 0 ? text[2..(nameEnd - 1)] : null) is var value && text[verb] == 'd' && value is null or UnknownValue
                    ? UnknownValue.Of(Kinds.Integer) : value ?? new UnknownValue());
        });
    }

    /// <summary>Fills <c>{}</c>, <c>{0}</c> and <c>{name:format}</c>.</summary>
    public static Symbolic Braces(Symbolic format, Func<int, string?, Symbolic?> argument)
    {
        var next = 0;
        return Substitute(Replace(format, "}}", TextValue.Of("}")), '{', text =>
        {
            var close = text.IndexOf('}', StringComparison.Ordinal);
            var name = close < 0 ? "" : text[1..close].Split(':', '!', ',')[0];
            return text.StartsWith("{{", StringComparison.Ordinal) ? (2, TextValue.Of("{"))
                : close < 0 ? (1, null)
                : (close + 1, (name == "" ? argument(next++, null) : int.TryParse(name, CultureInfo.InvariantCulture, out var position) ? argument(position, null) : argument(-1, name))
                    ?? new UnknownValue(name));
        });
    }

    public static Symbolic Replace(Symbolic text, string old, Symbolic replacement) =>
        old == "" ? new UnknownValue() : Substitute(text, old[0], rest => rest.StartsWith(old, StringComparison.Ordinal) ? (old.Length, replacement) : (1, null));

    /// <summary>Takes characters off the known ends. An unknown value stays itself.</summary>
    public static Symbolic Trim(Symbolic value, string characters, bool start = true, bool end = true) => Each(value, text =>
    {
        TextPiece[] pieces = [.. text.Pieces];
        if (start && pieces is [{ Text: { } first }, ..])
        {
            var kept = first.AsSpan().TrimStart(characters).Length;
            pieces[0] = pieces[0].Slice(first.Length - kept, kept);
        }

        if (end && pieces is [.., { Text: { } last }])
        {
            pieces[^1] = pieces[^1].Slice(0, last.AsSpan().TrimEnd(characters).Length);
        }

        return new TextValue(pieces);
    });

    /// <summary>The parts with exactly one slash between them, as axios and <c>path.Join</c> put them.</summary>
    public static Symbolic JoinPath(Symbolic first, Symbolic second) =>
        second.Literal is "" ? first : TextValue.Concat(Trim(first, "/", start: false), TextValue.Of("/"), Trim(second, "/", end: false));

    /// <summary>A client's base and a path. An absolute URL stands alone.</summary>
    public static Symbolic UnderBase(Symbolic? root, Symbolic url) =>
        root is null || ChoiceValue.IsNull(root) || IsAbsolute(url) ? url : JoinPath(root, url);

    /// <summary>A reference resolved as RFC 3986 says: a leading slash drops the base's path, and a base's last segment is replaced.</summary>
    public static Symbolic Resolve(Symbolic root, Symbolic reference) => IsAbsolute(reference) ? reference
        : root.Literal is not { } known || !Uri.TryCreate(known, UriKind.Absolute, out var address) || address.IsFile ? JoinPath(root, reference)
        : Start(reference) is ['?', ..] ? TextValue.Concat(root, reference)
        : JoinPath(TextValue.Of(Start(reference) is ['/', ..] ? address.GetLeftPart(UriPartial.Authority) : new Uri(address, ".").AbsoluteUri), reference);

    /// <summary>The items with a separator between them. Where not all are known, a hole follows those that are.</summary>
    public static Symbolic Join(Symbolic separator, Symbolic items) => items switch
    {
        ListValue { IsOpen: false } list => TextValue.Concat([.. list.Items.SelectMany(item => (Symbolic[])[separator, item]).Skip(1)]),
        ListValue list when separator.Literal == "&" =>
            TextValue.Concat([.. list.Items.Select(item => ChoiceValue.Join(TextValue.Concat(item, separator), TextValue.Empty)), list.IsFinal || list.IsWatched ? TextValue.Empty : new UnknownValue()]),
        _ => UnknownValue.Of(Kinds.String),
    };

    /// <summary>A value after percent-encoding: known text that needs none, or a hole without slashes.</summary>
    public static Symbolic Escaped(Symbolic? value) => value switch
    {
        ConstantValue or TextValue { Pieces: [{ Hole: ConstantValue }] } => TextValue.Concat(value),
        { Literal: { } text } => text.AsSpan().ContainsAny(Reserved) ? TextValue.Of(Uri.EscapeDataString(text)) : value,
        _ => new UnknownValue((value as UnknownValue)?.Name) { IsSegment = true, Kinds = Kinds.String },
    };

    /// <summary>The known text that a value starts with.</summary>
    public static string Start(Symbolic value) => string.Concat(TextValue.Concat(value).Pieces.TakeWhile(piece => piece.Text is not null).Select(piece => piece.Text));

    public static bool IsAbsolute(Symbolic url) => Start(url) is var start && (start.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || start.StartsWith("https://", StringComparison.OrdinalIgnoreCase));

    /// <summary>Replaces stretches of known text that start with a mark. The function gets the rest of the text, and gives a length and what takes its place.</summary>
    public static Symbolic Substitute(Symbolic value, char mark, Func<string, (int Length, Symbolic? Replacement)> replace) => Each(value, text =>
    {
        var parts = new List<Symbolic>();
        foreach (var piece in text.Pieces)
        {
            var done = 0;
            for (var at = piece.Text?.IndexOf(mark, StringComparison.Ordinal) ?? -1; at >= 0 && parts.Count < 256;)
            {
                var (length, replacement) = replace(piece.Text![at..]);
                if (replacement is not null)
                {
                    parts.AddRange(new TextValue(piece.Slice(done, at - done)), replacement);
                    done = at + length;
                }

                at = piece.Text.IndexOf(mark, at + length);
            }

            parts.Add(new TextValue(done == 0 ? piece : piece.Slice(done, piece.Text!.Length - done)));
        }

        return TextValue.Concat([.. parts]);
    });

    private static Symbolic Each(Symbolic value, Func<TextValue, Symbolic> change) => value switch
    {
        TextValue text => change(text),
        LibraryValue library when library.AsText() is TextValue text => change(text),
        ChoiceValue { Options: [var first, var second] } choice => ChoiceValue.Join(Each(first, change), Each(second, change), choice.Decider),
        ChoiceValue choice => ChoiceValue.Join(choice.Options.Select(option => Each(option, change))),
        _ => value,
    };
}
