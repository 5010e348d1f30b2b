using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Writes the client's table of operations: what it cannot tell from a call's values, and only where that is not the default.</summary>
internal static class TsRoutes
{
    public static string Entry(ExportJob job, TypedOperation typed, string name, string? server)
    {
        var operation = typed.Operation;
        WarnOfUnwritten(job, typed);
        var route = Record(
            ("name", TsText.Quote(name)),
            ("method", TsText.Quote(operation.Method)),
            ("path", TsText.Quote(operation.Path)),
            ("server", Text(server)),
            ("security", List(operation.Security.Select(Way))),
            ("layouts", List(operation.Parameters.Select(Layout))),
            ("bodies", List(typed.Body.Select(content => Body(content.Media)))),
            ("accept", Text(Accept(operation))),
            ("blobs", List(operation.Responses.Where(response => response.IsSuccess || response.Status == Response.Default).SelectMany(response => response.Content)
                .Where(media => TsMedia.IsBytes(media) && (media.MediaType.IsRange || media.MediaType.Syntax != BodySyntax.Binary))
                .Select(media => TsText.Quote(media.MediaType.Essence)).Distinct())));
        return $"{TsText.Quote(operation.Name)}: {route},";
    }

    /// <summary>An object of the members that have a value.</summary>
    public static string Record(params (string Name, string? Code)[] members) =>
        $"{{ {string.Join(", ", members.Where(member => member.Code is not null).Select(member => $"{member.Name}: {member.Code}"))} }}";

    public static string? Text(string? text) => text is null ? null : TsText.Quote(text);

    private static string? List(IEnumerable<string?> items) => items.OfType<string>().ToList() is [_, ..] all ? TsText.List(all) : null;

    private static string? Flag(bool isSet) => isSet ? "true" : null;

    private static string StyleName(Style style) => TsText.Quote(OperationNames.CamelCase(style.ToString()));

    // A certificate is the business of fetch, so it never keeps a way in from being taken.
    private static string? Way(SecurityAlternative way) => List(way.Requirements.Where(requirement => requirement.Scheme.Type != SecurityType.MutualTls)
        .Select(requirement => TsText.List(requirement.Scopes.Prepend(requirement.Scheme.Name).Select(TsText.Quote))));

    private static string? Layout(Parameter parameter)
    {
        var usual = Parameter.DefaultStyle(parameter.In);
        var isStyled = parameter.Content is null;
        (string, string? Code)[] settings =
        [
            ("style", isStyled && parameter.Style != usual ? StyleName(parameter.Style) : null),
            ("explode", isStyled && parameter.Explode != (usual == Style.Form) ? (parameter.Explode ? "true" : "false") : null),
            ("allowReserved", Flag(parameter.AllowReserved)),
            ("type", parameter.Content is { } content ? TsText.Quote(BodyEncoder.Concrete(content.MediaType, content.Shape).Essence)
                : parameter.In == ParameterLocation.QueryString ? TsText.Quote(MediaType.Form.Essence)
                : null),
        ];
        return Array.TrueForAll(settings, setting => setting.Code is null)
            ? null
            : Record([("name", TsText.Quote(parameter.Name)), ("in", TsText.Quote(TsMessages.NameOf(parameter.In))), .. settings]);
    }

    private static string Body(Representation media) => Record(
        ("type", TsText.Quote(TsMedia.KeyOf(media))),
        ("concrete", media.MediaType.IsRange ? TsText.Quote(BodyEncoder.Concrete(media.MediaType, media.Shape).ToString()) : null),
        ("isRaw", Flag(TsMedia.IsBytes(media) && TsMedia.IsJsonLike(media))),
        ("fields", media.MediaType.Syntax is BodySyntax.Form or BodySyntax.Multipart ? List(Fields(media)) : null));

    private static IEnumerable<string?> Fields(Representation media)
    {
        var (plan, encodings) = (BodyPlan.Of(media), media.Encodings);
        if (plan.IsPositional)
        {
            var leading = Math.Max(encodings.Prefix.Count, plan.Shape.TupleLength);
            return Enumerable.Range(0, leading + 1).Select(i => Field(i < leading ? i.ToString(CultureInfo.InvariantCulture) : "", plan.Item(i), encodings.At(i), isListed: i < leading));
        }

        var shapes = Shape.Reach(media.Schema).SelectMany(part => part.Object?.Properties ?? Enumerable.Empty<KeyValuePair<string, SchemaNode>>())
            .ToLookup(property => property.Key, property => property.Value);
        return shapes.Select(group => group.Key).Union(encodings.ByName.Keys).Select(name => Field(name, new Shape(shapes[name]), encodings.For(name), isListed: false));
    }

    private static string? Field(string name, Shape shape, PartEncoding encoding, bool isListed)
    {
        var item = shape.Expected() == Kinds.Array ? shape.Item(0) : shape;
        var isFile = TsDirections.TakesBytes(item);
        var declared = encoding.ContentTypes is [var first, ..] ? first : isFile ? MediaType.Parse(item.Annotation("contentMediaType").AsString()) : null;
        return !isListed && !isFile && declared is null && encoding.Style is null ? null : Record(
            ("name", TsText.Quote(name)),
            ("in", "\"part\""),
            ("style", encoding.Style is { } style ? StyleName(style) : null),
            ("explode", encoding is { Style: not null, Explode: false } ? "false" : null),
            ("allowReserved", Flag(encoding.AllowReserved)),
            ("type", declared is null ? null : TsText.Quote(BodyEncoder.Concrete(declared, item).Essence)),
            ("isFile", Flag(isFile)));
    }

    // The types of errors rank lower, so that they never decide how a success is written.
    private static string? Accept(Operation operation)
    {
        var types = operation.Responses.OrderBy(response => !response.IsSuccess)
            .SelectMany(response => TsMedia.Preferred(response.Content).SelectMany(Ranges).Select(type => (Type: type, response.IsSuccess)))
            .DistinctBy(entry => entry.Type).ToList();
        return types.Count == 0 ? null : string.Join(", ", types.Select(entry => entry.IsSuccess || !types[0].IsSuccess ? entry.Type : entry.Type + ";q=0.5"));
    }

    private static string[] Ranges(Representation media) =>
        media.MediaType.IsRange && TsMedia.IsJsonLike(media) && media.Shape.AsksFor(Kinds.Object | Kinds.Array) ? [MediaType.Json.Essence, media.MediaType.ToString()]
        : [media.MediaType.ToString() is var text && System.Text.Ascii.IsValid(text) && !text.Any(char.IsControl) ? text : media.MediaType.Essence];

    private static void WarnOfUnwritten(ExportJob job, TypedOperation typed)
    {
        var operation = typed.Operation;
        if (operation.Method is "TRACE" or "CONNECT" || (operation is { Method: "GET" or "HEAD", Body.Required: true } && typed.Body.Count > 0))
        {
            var what = operation.Method is "GET" or "HEAD" ? $"a body with {operation.Method}" : operation.Method;
            job.Warn($"fetch refuses to send {what}, so {operation.Name} needs a fetch of your own", operation.Key);
        }

        if (typed.Body is [var first, ..] && typed.Body.All(content => content.Media.Shape.AsksFor(Kinds.Object | Kinds.Array)
            && !TsMedia.IsJsonLike(content.Media) && content.Media.MediaType.Syntax is not (BodySyntax.Form or BodySyntax.Multipart)))
        {
            job.Warn($"the client cannot write {first.Media.MediaType.Essence} from a value, so {operation.Name} takes its body as text or bytes", first.Media.Key);
        }
    }
}
