using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What a recording says is sent, in the model's terms. A value that may be a secret is known by its type alone.</summary>
internal static class RecordedValues
{
    public static SentValue AnyText { get; } = new() { Kinds = Kinds.String };

    public static FieldName Name(string text, Place place) => new(text, place, NameForm.Implied);

    public static SentValue Object(IEnumerable<SentField> fields, bool isComplete = true) => new() { Kinds = Kinds.Object, Fields = [.. fields], IsComplete = isComplete };

    /// <summary>Where a value is, or the place of the text that it was parsed from.</summary>
    public static Place PlaceOf(Value value, Value written) => RecordingFile.PlaceOf(value.Document == written.Document ? value : written);

    /// <param name="value">JSON.</param>
    /// <param name="written">The value itself, or the string that holds it.</param>
    /// <param name="standIn">Gives what a value stands for, where it is not sent as it is written.</param>
    /// <param name="isSecret">Whether the name above it is that of a secret.</param>
    public static SentValue Of(Value value, Value written, Func<Value, SentValue?>? standIn = null, bool isSecret = false) => standIn?.Invoke(value) ?? new SentValue
    {
        Kinds = KindNames.KindOf(value),
        Literal = value.Kind >= ValueKind.Array || isSecret || (value.AsString() is { } text && Secrets.MaskKeys(text) != text) ? default : value,
        IsComplete = value.Kind == ValueKind.Object,
        Fields = [.. value.Members.Select(member => new SentField(Name(member.Name, PlaceOf(member.Key, written)), Of(member.Value, written, standIn, isSecret || Secrets.LooksSecret(member.Name))))],
        Items = [.. value.Items.Select(item => Of(item, written, standIn, isSecret))],
    };

    /// <summary>A query or a form, where a name may come several times. A null text is one that is not known.</summary>
    public static SentValue Texts(IEnumerable<(string Name, string? Text, Value Written)> pairs) => Object(pairs.GroupBy(pair => pair.Name).Select(named =>
    {
        List<SentValue> values = [.. named.Select(pair => pair.Text is null ? AnyText : Of(Value.Of(pair.Text), pair.Written, null, Secrets.LooksSecret(pair.Name)))];
        return new SentField(Name(named.Key, RecordingFile.PlaceOf(named.First().Written)), values is [var only] ? only : new SentValue { Kinds = Kinds.Array, Items = values });
    }));

    public static SentValue Query(string query, Value written) => Texts(Contracts.Field.OfQuery(query).Select(field => (field.Name, (string?)Escaping.Query.Unescape(field.Text), written)));

    public static SentValue Headers(IEnumerable<(string Name, Value Written)> headers, bool isComplete) => Object(
        headers.DistinctBy(header => header.Name, StringComparer.OrdinalIgnoreCase)
            .Select(header => new SentField(Name(header.Name, RecordingFile.PlaceOf(header.Written)) with { Matching = NameMatching.IgnoreCase }, AnyText)),
        isComplete);

    public static bool IsForm(MediaType? type) => type?.Syntax is BodySyntax.Form or BodySyntax.Multipart;

    /// <summary>A body as it went over the wire.</summary>
    public static SentValue Body(byte[] bytes, MediaType? type, Value written, Func<Value, SentValue?>? standIn = null) => type?.Syntax switch
    {
        BodySyntax.Form => Query(BodyText.Decode(bytes, type["charset"]), written),
        BodySyntax.Multipart => MultipartReader.Read(bytes, type["boundary"] ?? MultipartReader.BoundaryOf(bytes), out var parts) is null
            ? Texts(parts.Select(part => (part.Name, (string?)null, written)))
            : SentValue.Unknown,
        null or BodySyntax.Json when Readings.Json(BodyText.Decode(bytes, type?["charset"])) is { Exists: true } json => Of(json, written, standIn),
        _ => SentValue.Unknown,
    };
}
