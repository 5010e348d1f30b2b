using System.Text;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Makes a step's body. A string is sent as the text that it is, and any other value is written in the media type.</summary>
internal sealed class PayloadWriter(StepPayload payload, Operation? operation, WorkflowFrame frame)
{
    private Value Place => payload.Content?.Source ?? payload.Source;

    /// <exception cref="StepException">A value is missing, or has no form in the media type.</exception>
    public void Write(ApiRequest request)
    {
        var template = payload.Content?.Text is { Whole: null } embedded ? embedded : null;
        var value = template is not null ? Value.Of(template.Text) : payload.Content?.Optional(frame) ?? default;
        var label = payload.ContentType?.Fill(frame).Trim() ?? (request.Headers.TryGetValue("Content-Type", out var header) ? header : null);
        if (label?.Any(char.IsControl) == true)
        {
            throw new StepException("the content type holds a line break or another control character", payload.Source);
        }

        if (!value.Exists && payload.Replacements.Count == 0)
        {
            _ = label is not null && request.Headers.TryAdd("Content-Type", label);
            return;
        }

        var type = MediaType.Parse(label) ?? Usual(value);
        var entry = Representation.BestFor(operation?.Body?.Content ?? [], type) ?? new Representation(type, SchemaNode.Anything);
        var body = value.Kind == ValueKind.String ? FromText(value.GetString(), template, entry, type) : FromValue(value.Exists ? value : Value.Parse("{}"), entry, type);
        (request.Body, request.Headers["Content-Type"]) = (body.Bytes, label is null || body.MediaType["boundary"] != type["boundary"] ? body.MediaType.ToString() : label);
    }

    private static bool IsLikeJson(string text) => text.AsSpan().TrimStart() is ['[', ..] or ['{', not '$', ..];

    private static bool IsLikeXml(string text) => text.AsSpan().TrimStart() is ['<', ..];

    /// <summary>Where no schema names the root element, an object's only member does.</summary>
    private static string? SelfNamedXml(Value value) => value.Members.ToList() is [{ Value.Kind: ValueKind.Object } root]
        ? XmlBodyWriter.Write(new Shape(SchemaNode.Anything), root.Value, root.Name)
        : null;

    /// <summary>Of the operation's media types, the one that the payload looks like, or else the first.</summary>
    private MediaType Usual(Value value)
    {
        var guess = value.AsString() is not { } text || IsLikeJson(text) ? MediaType.Json : IsLikeXml(text) ? MediaType.Parse("application/xml")! : MediaType.PlainText;
        var content = operation?.Body?.Content ?? [];
        var chosen = content.Where(entry => entry.MediaType.Syntax == guess.Syntax || entry.MediaType.Covers(guess)).Concat(content).FirstOrDefault();
        return chosen is null ? guess
            : chosen.MediaType.IsRange && chosen.MediaType.Covers(guess) ? guess
            : BodyEncoder.Concrete(chosen.MediaType, chosen.Shape);
    }

    private EncodedBody FromText(string text, TextTemplate? template, Representation entry, MediaType type)
    {
        var isForm = type.Syntax is BodySyntax.Form or BodySyntax.Multipart;
        var syntax = isForm && text.AsSpan().TrimStart() is ['{', not '$', ..] ? BodySyntax.Json : type.Syntax;
        var isJson = syntax is BodySyntax.Json or BodySyntax.JsonLines or BodySyntax.JsonSequence;
        if (syntax == BodySyntax.Json && NeedsQuotes(text, template))
        {
            return FromValue(Value.Of(template?.Fill(frame) ?? text), entry, type);
        }

        text = template?.Fill(frame, isJson ? new JsonEmbedding(isQuery: false) : syntax switch
        {
            BodySyntax.Xml => new XmlEmbedding(),
            BodySyntax.Form => new PercentEmbedding(),
            _ => new Embedding(),
        }) ?? text;
        if (syntax == BodySyntax.Form)
        {
            // A YAML block ends in a line break, which is no part of the last field.
            text = text.TrimEnd('\r', '\n');
        }

        return (syntax, payload.Replacements.Count > 0 || syntax != type.Syntax) switch
        {
            (_, false) => Bytes(text, type),
            (BodySyntax.Xml, _) => Bytes(Replacements.InXml(text, payload.Replacements, frame, Place), type),
            (BodySyntax.Form, _) => FromValue(MessageContent.OfForm(text), entry, type),
            _ when Readings.Json(text) is { Exists: true } parsed => FromValue(parsed, entry, type),
            _ => throw new StepException("the payload must be JSON, XML or a form for its parts to be set", Place),
        };
    }

    /// <summary>Whether expressions make a string that is not JSON text until it is quoted. What is written out is always sent as it is.</summary>
    private bool NeedsQuotes(string text, TextTemplate? template)
    {
        var isOneValue = text.Trim() is ['{', .. var inner, '}'] && !inner.Contains('}');
        return template is null
            ? payload.Content!.Text is not null && !Readings.Json(text).Exists
            : !(isOneValue || IsLikeJson(text) || text.TrimStart().StartsWith('"'));
    }

    private EncodedBody FromValue(Value value, Representation entry, MediaType type)
    {
        var xpaths = new List<(Value Target, ValueTemplate Value)>();
        foreach (var replacement in payload.Replacements)
        {
            if (type.Syntax == BodySyntax.Xml && !Replacements.HasPlace(value, replacement.Target.GetString()))
            {
                xpaths.Add(replacement);
            }
            else if (replacement.Value.Optional(frame) is { Exists: true } part)
            {
                value = Replacements.InValue(value, replacement.Target, part);
            }
        }

        var body = type.Syntax == BodySyntax.Json ? Bytes(value.ToString(), type)
            : type.Syntax == BodySyntax.Xml && entry.Schema == SchemaNode.Anything && SelfNamedXml(value) is { } xml ? Bytes(xml, type)
            : BodyEncoder.Encode(entry, value, type) ?? (type.Syntax is BodySyntax.Text or BodySyntax.Binary ? Bytes(FlowExpression.TextOf(value), type)
                : throw new StepException($"the payload has no form in {type.Essence}; write it as a string", Place));
        return xpaths.Count == 0 ? body : Bytes(Replacements.InXml(BodyText.Decode(body.Bytes, type["charset"]), xpaths, frame, Place), type);
    }

    private EncodedBody Bytes(string text, MediaType type) => new(type, type["charset"] is not { } charset ? Encoding.UTF8.GetBytes(text)
        : BodyText.Encode(text, charset) ?? throw new StepException($"the payload has a character that {charset} cannot hold", Place));
}
