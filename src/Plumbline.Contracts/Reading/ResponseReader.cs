using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads an operation's responses.</summary>
internal sealed class ResponseReader(ContractSource source)
{
    private readonly Dictionary<(Document, int, Direction), Response> _shared = [];
    private readonly ParameterReader _headers = new(source);
    private readonly ContentReader _content = new(source);
    private readonly SwaggerBodyReader _swaggerContent = new(source);

    public List<Response> Read(Value operation, Direction direction, ref LostParts lost)
    {
        var written = operation["responses"u8];
        var map = written["$ref"u8].Exists ? source.Follow(written, "responses") : written;
        var isWhole = source.IsWalkable(map, ValueKind.Object, "responses") && map.Exists == written.Exists;
        var responses = new List<Response>(map.Count);
        foreach (var member in map.Members)
        {
            if (Response.NormalStatus(member.Name) is { } status)
            {
                responses.Add(ReadShared(status, member, operation, direction));
            }
            else if (!ContractSource.IsExtension(member))
            {
                source.Flaw($"{JsonText.Quote(member.Name)} is not a status, a range such as 2XX, or \"default\"", member.Key);
                isWhole = false;
            }
        }

        lost |= isWhole ? LostParts.None : LostParts.Responses;
        return responses;
    }

    public Response ReadShared(string status, Member member, Value operation, Direction direction)
    {
        var definition = member.Value.Kind == ValueKind.Null ? member.Value : source.Follow(member.Value, "a response");
        if (!definition.Exists)
        {
            return new Response(status, [], [], member.Value, member.Key, LostParts.Headers | LostParts.Content);
        }

        // In Swagger 2.0 the media types come from the operation, so a shared response differs from use to use.
        if (source.IsSwagger || !member.Value["$ref"u8].Exists)
        {
            return Read(status, member.Key, definition, operation, direction);
        }

        var identity = (definition.Document, definition.Index, direction);
        return _shared.TryGetValue(identity, out var shared)
            ? shared with { Status = status, Key = member.Key }
            : _shared[identity] = Read(status, member.Key, definition, operation, direction);
    }

    private Response Read(string status, Value key, Value definition, Value operation, Direction direction)
    {
        var hasAllContent = source.IsSwagger
            ? _swaggerContent.ReadResponse(definition, operation, direction, out var content)
            : _content.Read(definition["content"u8], direction, out content);
        var hasAllHeaders = source.IsWalkable(definition["headers"u8], ValueKind.Object, "headers");
        Parameter[] headers = [];
        foreach (var member in definition["headers"u8].Members)
        {
            if (!member.Name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase))
            {
                var header = _headers.ReadHeader(member, direction);
                hasAllHeaders &= header is not null;
                headers = header is null ? headers : [.. headers, header];
            }
        }

        return new Response(status, headers, content, definition, key,
            (hasAllContent ? LostParts.None : LostParts.Content) | (hasAllHeaders ? LostParts.None : LostParts.Headers));
    }
}
