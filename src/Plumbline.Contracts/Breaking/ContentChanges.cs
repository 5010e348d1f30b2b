using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares the media types of a body, and what each holds.</summary>
internal sealed class ContentChanges(SchemaChanges schemas, ChangeLog log, Direction direction)
{
    private const string RequestBody = "request body";

    private bool ClientSends => direction == Direction.Request;

    public void CompareBodies(Operation before, Operation after)
    {
        var isIncomplete = ((before.Lost | after.Lost) & (LostParts.Body | LostParts.Parameters)) != 0;
        var (wasRequired, isRequired) = (IsRequired(before.Body), IsRequired(after.Body));
        if (after.Body is { } body && wasRequired != isRequired && (before.Body is not null || (ClientSends && !isIncomplete)) && !IsImpliedByFields(before.Body, body))
        {
            log.In(RequestBody).Add(Presence.Changed(direction, RequestBody, isRequired, body.Source["required"] is { Exists: true } flag ? flag : body.Source));
        }

        // Swagger 2.0's form is only its fields, and goes with the last of them.
        if (after.Body is null && before.Body is { } form && IsSwaggerForm(form) && ClientSends)
        {
            foreach (var (name, field) in form.Content[0].Schema.Object!.Properties)
            {
                log.In(RequestBody).At(form.Content[0], null)
                    .AddUnlessHidden(isIncomplete, ChangeRule.RequestPropertyRemoved, field.Source, $"{name}: property removed", MigrationHints.Ignored);
            }

            return;
        }

        Compare(RequestBody, before.Body?.Content ?? [], after.Body?.Content ?? [], isIncomplete, listsMediaTypes: true);
    }

    /// <param name="label">What findings call the body.</param>
    /// <param name="old">Its old media types.</param>
    /// <param name="new">Its new media types.</param>
    /// <param name="isIncomplete">Whether a flaw may hide some.</param>
    /// <param name="listsMediaTypes">Whether a media type that only one version has is a change.</param>
    public void Compare(string label, IReadOnlyList<Representation> old, IReadOnlyList<Representation> @new, bool isIncomplete, bool listsMediaTypes)
    {
        var pairs = old.Select(entry => (Old: entry, New: Representation.BestFor(@new, entry.MediaType)))
            .Concat(@new.Select(entry => (Old: Representation.BestFor(old, entry.MediaType)!, New: (Representation?)entry)))
            .Where(pair => pair.Old is not null && pair.New is not null).Distinct().ToList();
        foreach (var entry in listsMediaTypes ? old : [])
        {
            // A range that a client may send must stay covered whole. One that it receives may become any part of itself.
            if (ClientSends ? Representation.BestFor(@new, entry.MediaType) is null : !pairs.Exists(pair => pair.Old == entry))
            {
                var others = @new.Count == 0 ? "do without this body" : $"use {Phrases.List([.. @new.Select(other => other.MediaType.ToString())], "or")}";
                log.In(label).At(entry, null).AddUnlessHidden(isIncomplete, ChangeRule.MediaTypeRemoved, entry.Key,
                    $"media type {entry.MediaType} removed{(@new.Count == 0 ? ", with the whole body" : "")}",
                    $"Clients must {others}; or keep the media type.");
            }
        }

        foreach (var (before, after) in pairs)
        {
            Compare(log.In($"{label} ({(before.MediaType.Specificity > after!.MediaType.Specificity ? before : after).MediaType})").At(before, after), before, after);
        }

        foreach (var entry in @new.Where(entry => listsMediaTypes && Representation.BestFor(old, entry.MediaType) is null))
        {
            log.In(label).AddUnlessHidden(isIncomplete, ChangeRule.MediaTypeAdded, entry.Key, $"media type {entry.MediaType} added");
        }
    }

    private static bool IsRequired(RequestBody? body) => body?.Required == true;

    private static bool IsSwaggerForm(RequestBody body) => body.Source["in"].AsString() == "formData";

    /// <summary>Swagger 2.0 has no flag for a form: it is required when a field is, and that field's change is reported.</summary>
    private static bool IsImpliedByFields(RequestBody? before, RequestBody after) =>
        before is not null && (IsSwaggerForm(before) || IsSwaggerForm(after))
        && (after.Required ? after : before).Content.All(entry => entry.Shape.Required.Any());

    private void Compare(ChangeLog part, Representation before, Representation after)
    {
        var (sender, receiver) = ClientSends ? (before, after) : (after, before);
        foreach (var name in SerializationChanges.MisreadFields(sender, receiver))
        {
            var place = after.Encodings.For(name).Source is { Exists: true } encoding ? encoding : after.Key;
            part.Add(ChangeRule.SerializationChanged.At(place, $"{name}: the field's encoding changed", $"Clients must {(ClientSends ? "write" : "read")} it the new way.") with { Pointer = JsonPointer.Append("", name) });
        }

        if (before.MediaType.Syntax == BodySyntax.Xml && after.MediaType.Syntax == BodySyntax.Xml)
        {
            new XmlChanges(part, direction).Compare(before.Shape, after.Shape);
        }

        // A sequence is described as an array before 3.2, and raw bytes as a binary string before 3.1.
        var isRewritten = before.ItemSchema is null != after.ItemSchema is null && (before.Schema == SchemaNode.Anything || after.Schema == SchemaNode.Anything);
        if (!isRewritten && !(IsRawBytes(before) && IsRawBytes(after)))
        {
            schemas.Compare(part, direction, before.Schema, after.Schema, null, WireTransport.Between(before, after), WireTransport.Between(after, before));
        }

        SchemaNode ItemOf(Representation entry) => entry.ItemSchema ?? (isRewritten ? entry.Shape.Item(0).AsNode() : SchemaNode.Anything);
        schemas.Compare(part.In("each item"), direction, ItemOf(before), ItemOf(after), null, Transport.Typed, Transport.Typed);
    }

    private static bool IsRawBytes(Representation entry) => entry.MediaType.Syntax is BodySyntax.Binary or BodySyntax.Text or BodySyntax.Csv
        && entry.Schema is { IsLeaf: true, HasGeneralKeywords: false, String: null, Number: null, Types: Kinds.All or Kinds.String };
}
