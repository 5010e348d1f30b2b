using System.Buffers;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>The words that the tables of fields are written in.</summary>
internal static class FieldForms
{
    private static readonly SearchValues<byte> ComponentCharacters = SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-"u8);

    public static FieldForm Any { get; } = new FieldForm.Data();

    public static FieldForm.Simple Text { get; } = new("a string", value => value.Kind == ValueKind.String);

    public static FieldForm.Simple Flag { get; } = new("true or false", value => value.Kind == ValueKind.Boolean);

    public static FieldForm.Simple Number { get; } = new("a number", value => value.Kind == ValueKind.Number);

    public static FieldForm.Simple Positive { get; } = new("a number above 0", value => value.Kind == ValueKind.Number && value.GetNumber().Sign > 0);

    public static FieldForm.Simple Count { get; } = new("a whole number of 0 or more", value => value.IsInteger && value.GetNumber().Sign >= 0);

    public static FieldForm.Simple Url { get; } = Formatted("a URL", "iri-reference");

    public static FieldForm.Simple AbsoluteUrl { get; } = Formatted("an absolute URL", "iri");

    public static FieldForm.Simple Email { get; } = Formatted("an email address", "idn-email");

    public static FieldForm.Simple Token { get; } = TextThat("made of letters, digits and !#$%&'*+-.^_`|~", text => MediaType.IsToken(text));

    public static FieldForm.Simple ComponentName { get; } =
        new("made of letters, digits, dots, hyphens and underscores", name => name.Utf8.Length > 0 && !name.Utf8.ContainsAnyExcept(ComponentCharacters));

    public static FieldForm.Simple TextThat(string wanted, Func<string, bool> accepts) => new(wanted, value => value.AsString() is { } text && accepts(text));

    /// <param name="words">Separated by spaces.</param>
    public static FieldForm.Simple OneOf(string words)
    {
        var listed = words.Split(' ');
        var table = new NameTable<string>(listed.ToDictionary(word => word));
        return new(Phrases.List(listed, "or"), value => value.Kind == ValueKind.String && table.Find(value) is not null) { Words = listed };
    }

    public static FieldForm.Typed An(ObjectKind kind) => new(kind, MayRefer: false);

    public static FieldForm.Typed RefOr(ObjectKind kind) => new(kind, MayRefer: true);

    public static FieldForm.List ListOf(FieldForm item) => new(item);

    public static FieldForm.Map MapOf(FieldForm entry, FieldForm.Simple? names = null) => new(entry, names);

    private static FieldForm.Simple Formatted(string wanted, string format) =>
        new(wanted, value => value.Kind == ValueKind.String && StringFormat.Find(format)!.IsValid(value.Utf8));
}
