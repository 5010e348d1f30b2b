using Plumbline.Contracts;
using Plumbline.Schema;
using Field = Plumbline.Contracts.Field;

namespace Plumbline;

/// <summary>The bodies of one media type in one place. Documents are learned as <c>plumb infer</c> learns them.</summary>
internal sealed class SeenBody(MediaType mediaType)
{
    // GraphQL, SOAP and JSON-RPC send all their calls to one URL, and each has its own shape.
    private readonly SortedDictionary<string, Profile> _byCall = new(StringComparer.Ordinal);
    private readonly SeenFields _form = new();

    public MediaType MediaType => mediaType;

    /// <summary>Whether to write no schema.</summary>
    public bool IsOpaque { get; set; }

    public void Merge(string call, Profile profile) => ProfileOf(call).Merge(profile);

    /// <summary>Learns from a body, or gives the reason why it cannot be read.</summary>
    public string? Add(MessageBody body, Func<RecordedPayload?> payload, string call, CancellationToken cancellation)
    {
        if (mediaType.Syntax is BodySyntax.Form or BodySyntax.Multipart)
        {
            return AddForm(body);
        }

        using var documents = mediaType.Syntax is BodySyntax.Json or BodySyntax.JsonLines or BodySyntax.Xml or BodySyntax.Yaml or BodySyntax.Text
            ? payload()?.Open("body", cancellation)
            : null;
        while (documents is { IsHtml: false } && documents.MoveNext())
        {
            if (documents.Error is { } error)
            {
                // Text that only starts like JSON is text. The cause may quote the body.
                return mediaType.Syntax == BodySyntax.Text ? null : $"it is not valid {mediaType.Syntax.ToString().ToUpperInvariant()}{(error.Location is { } at ? $" at its line {at.Line}" : "")}";
            }

            if (documents.Current.IsXml == (mediaType.Syntax == BodySyntax.Xml))
            {
                ProfileOf(call).AddWhole(Sample.Of(documents.Current.Root));
            }
        }

        return documents?.IsHtml == true ? "it is an HTML page" : null;
    }

    /// <summary>Undefined where nothing is known of the content.</summary>
    public Value Schema()
    {
        var shapes = _byCall.Select(call => (Call: call.Key, Schema: InferredSchema.Of(call.Value)))
            .Select(shape => mediaType.Syntax == BodySyntax.Xml ? shape with { Schema = XmlSchemas.OfInferred(shape.Schema) } : shape).DistinctBy(shape => shape.Schema).ToList();
        var schema = shapes switch
        {
            _ when _form.Messages > 0 => _form.AsObject(),
            [] => mediaType.Syntax == BodySyntax.Text ? new DraftObject { ["type"] = "string" } : null,
            [var only] => (Draft)only.Schema,
            _ => DraftObject.With("anyOf", shapes.Select(shape =>
                DraftObject.Of([("title", shape.Call == "" ? null : (Draft)shape.Call), .. shape.Schema.Members.Select(keyword => (keyword.Name, Draft.Of(keyword.Value)))]))),
        };
        return IsOpaque || schema is null ? default : (mediaType.Syntax == BodySyntax.JsonLines ? new DraftObject { ["type"] = "array", ["items"] = schema } : schema).Build();
    }

    private Profile ProfileOf(string call) => _byCall.TryGetValue(call, out var known) ? known : _byCall[call] = new Profile();

    private string? AddForm(MessageBody body)
    {
        if (body.Fields is { } fields)
        {
            _form.Add(fields);
        }
        else if (body.Bytes is { } bytes && mediaType.Syntax == BodySyntax.Form)
        {
            _form.Add(Field.OfQuery(BodyText.Decode(bytes, null)).Select(field => field with { Text = Escaping.Query.Unescape(field.Text) }));
        }
        else if (body.Bytes is not null && mediaType.Essence == MediaType.FormData.Essence)
        {
            if (MultipartReader.Read(body.Bytes, MediaType.Parse(body.ContentType)!["boundary"], out var parts) is not null)
            {
                return "it is not a valid multipart form";
            }

            _form.Add(parts);
        }

        return null;
    }
}
