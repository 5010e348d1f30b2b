using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Writes the types of parameters, request bodies and responses.</summary>
internal sealed class TsMessages(TsTypes requests, TsTypes responses)
{
    private static readonly ParameterLocation[] Places = [ParameterLocation.Query, ParameterLocation.Header, ParameterLocation.Path, ParameterLocation.Cookie];

    public static string NameOf(ParameterLocation place) => place.ToString().ToLowerInvariant();

    public static string CommentOn(Value source) => TsText.Comment([source["summary"u8].AsString(), source["description"u8].AsString()]);

    public static string CommentOn(TypedParameter typed) =>
        TsTypes.CommentOn(typed.Type, [typed.Parameter.Source["description"u8].AsString()], typed.Parameter.Deprecated);

    public string Parameters(IReadOnlyList<TypedParameter> parameters, Direction direction) =>
        TsText.Block(Places.Union(parameters.Select(typed => typed.Parameter.In)).Select(place =>
            parameters.Where(typed => typed.Parameter.In == place).DistinctBy(typed => typed.Parameter.Name).ToList() is [_, ..] here
                ? TsText.Member(NameOf(place), TsText.Block(here.Select(typed => Member(typed, direction))), here.Exists(typed => typed.Parameter.Required))
                : $"{NameOf(place)}?: never;"));

    // A parameter holds no file, so only properties that travel one way set its directions apart.
    public string TypeOf(TypedParameter typed, Direction direction) => In(typed.Parameter.Schema.HoldsOneWayPart ? direction : Direction.Response).Of(typed.Type);

    public string Body(IReadOnlyList<TypedContent> content, Direction direction) => TsText.Block([Content(content, direction)]);

    public string Response(TypedResponse typed, Direction direction)
    {
        var headers = typed.Headers.DistinctBy(header => header.Parameter.Name).Select(header => Member(header, direction)).ToList();
        return TsText.Block(
            [$"headers: {(headers.Count == 0 ? "{ [name: string]: unknown }" : TsText.Block([.. headers, "[name: string]: unknown;"]))};", Content(typed.Content, direction)]);
    }

    private TsTypes In(Direction direction) => direction == Direction.Request ? requests : responses;

    private string Member(TypedParameter typed, Direction direction) =>
        CommentOn(typed) + TsTypes.Member(typed.Parameter.Name, TypeOf(typed, direction), typed.Parameter.Required);

    private string Content(IReadOnlyList<TypedContent> content, Direction direction) => content.Count == 0 ? "content?: never;" : TsText.Member("content", TsText.Block(
        content.DistinctBy(entry => TsMedia.KeyOf(entry.Media)).Select(entry => TsText.Member(TsMedia.KeyOf(entry.Media),
            !TsMedia.IsBytes(entry.Media) ? In(direction).Of(entry.Type) : direction == Direction.Request ? "Bytes" : "Blob"))));
}
