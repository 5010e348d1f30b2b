namespace Plumbline.Contracts;

/// <summary>Reads servers into hosts and base paths.</summary>
internal static class ServerReader
{
    private const int MostUrls = 64;

    /// <summary>The contract's own servers; at least one.</summary>
    public static IReadOnlyList<Server> ReadTop(ContractSource source)
    {
        if (!source.IsSwagger)
        {
            return Read(source, source.Root["servers"u8]) ?? [Server.Implied];
        }

        var basePath = source.Root["basePath"u8];
        return [new Server(source.Root["host"u8].AsString()?.ToLowerInvariant(), [Normal(basePath.AsString() ?? "")], basePath)];
    }

    /// <summary>Null where the list names none, so that an outer one applies.</summary>
    public static IReadOnlyList<Server>? Read(ContractSource source, Value list) =>
        source.IsWalkable(list, ValueKind.Array, "servers") && list.Count > 0
            && list.Items.Select(server => ReadOne(source, server)).OfType<Server>().ToArray() is [_, ..] servers
            ? servers
            : null;

    private static Server? ReadOne(ContractSource source, Value server)
    {
        if (server["url"u8].AsString() is not { } template)
        {
            source.Flaw("this server has no url", server);
            return null;
        }

        return FromTemplate(template, server["variables"u8].Members.Select(variable => (variable.Name, variable.Value)), server["url"u8]);
    }

    public static Server FromTemplate(string template, IEnumerable<(string Name, Value Definition)> variables, Value place)
    {
        // Variables are filled in before the URL is split, since one may stand for the host, the path or both.
        List<string> urls = [template];
        foreach (var (name, variable) in variables)
        {
            var slot = $"{{{name}}}";
            string?[] choices = [variable["default"u8].AsText(),
                .. variable["enum"u8].Items.Select(value => value.AsText()), variable["enum"u8].Count == 0 ? slot : null];
            urls = [.. urls.SelectMany(url => choices.OfType<string>().DefaultIfEmpty(slot).Select(choice => url.Replace(slot, choice, StringComparison.Ordinal)))
                .Distinct().Take(MostUrls)];
        }

        return new Server(Split(urls[0]).Host, [.. urls.Select(url => Split(url).Path).Distinct()], place);
    }

    private static (string? Host, string Path) Split(string url)
    {
        url = url.Trim().Split('?', '#')[0];
        var marker = url.IndexOf("//", StringComparison.Ordinal);
        var hasMarker = marker == 0 || (marker > 0 && url[marker - 1] == ':');
        var rest = hasMarker ? url[(marker + 2)..] : url;
        var first = rest.Split('/')[0];

        // Authors also leave the scheme out, as in api.example.com/v1.
        var isHost = hasMarker || first.StartsWith('{') || first == "localhost" || first.Contains(':')
            || (first.LastIndexOf('.') is var dot and > 0 && first[(dot + 1)..] is [>= 'a' and <= 'z', ..]);
        return isHost ? (first[(first.LastIndexOf('@') + 1)..].ToLowerInvariant(), Normal(rest[first.Length..])) : (null, Normal(rest));
    }

    private static string Normal(string path) => string.Concat(path.Split('/').Where(segment => segment is not ("" or "." or "..")).Select(segment => "/" + segment));
}
