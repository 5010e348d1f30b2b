using System.Globalization;
using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Finds the deprecated properties that a call reads or sends.</summary>
internal static class DeprecatedFields
{
    public static IEnumerable<(string Part, DateOnly? Sunset, Place Place)> In(HeldContract held, Operation operation, ApiCall call)
    {
        // Where code reads a field, its declaration adds nothing.
        var reads = call.Reads.GroupBy(read => read.Path).SelectMany(same => same.Any(read => read.Name.Form != NameForm.Declared)
            ? same.Where(read => read.Name.Form != NameForm.Declared)
            : same.Where(read => read.Escapes || read.Need == Need.Required));
        var body = operation.Body is { } sent ? new Spot(sent.Content.Select(media => media.Shape), default) : null;
        return reads.SelectMany(read => Marked(held.Replies.At(operation, read.Outcome, read.Path.Parent!), read.Name, $"response field {read.Path}"))
            .Concat(Sent(body, call.Body, ""));
    }

    private static IEnumerable<(string, DateOnly?, Place)> Sent(Spot? spot, SentValue? value, string path) => spot is null || value is null ? []
        : value.Fields.SelectMany(field => Marked(spot, field.Name, $"body field {path}{field.Name.Text}").Concat(Sent(spot.Field(field.Name), field.Value, $"{path}{field.Name.Text}.")))
            .Concat(value.Items.SelectMany(item => Sent(spot.Each, item, $"{path.TrimEnd('.')}[].")));

    private static IEnumerable<(string, DateOnly?, Place)> Marked(Spot? owner, FieldName name, string part)
    {
        var own = owner?.FieldNames.OrderBy(other => other != name.Text).FirstOrDefault(name.Matches);
        var written = own is null ? [] : owner!.Variants.Where(variant => variant.Declares(own)).Select(variant => Spot.WrittenFor(variant, own).ToList()).ToList();
        if (written.Count > 0 && written.TrueForAll(schemas => schemas.Exists(schema => schema["deprecated"].IsTrue)))
        {
            yield return (part[..^name.Text.Length] + own, written[0].Select(schema => DayOf(schema["x-sunset"].AsText())).FirstOrDefault(day => day is not null), name.Place);
        }
    }

    private static DateOnly? DayOf(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? DateOnly.FromDateTime(time.Date) : null;
}
