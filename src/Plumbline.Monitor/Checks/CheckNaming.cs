using System.IO.Hashing;

namespace Plumbline.Monitor;

/// <summary>Names a file's checks. A name is the key of a check's history, so it depends on neither the order of entries nor the environment.</summary>
internal static class CheckNaming
{
    private static readonly string[] Distinguishing = ["base_url", "query", "headers", "body", "form", "auth", "inputs", "watch_contract"];

    public static string[] Of(List<CheckKeys> entries, FileScope scope)
    {
        var given = entries.ConvertAll(entry => scope.Values.Name(entry.Own("name"))?.Trim());
        var taken = new HashSet<string>();
        if (given.Index().FirstOrDefault(name => name.Item is not null && !taken.Add(name.Item)) is { Item: { } repeated } second)
        {
            throw new PlumblineException($"an earlier endpoint is named {JsonText.Quote(repeated)}", entries[second.Index].Own("name").Location);
        }

        var names = new string[entries.Count];
        foreach (var namesakes in entries.Index().GroupBy(entry => given[entry.Index] is { } name ? (name, true) : (Plain(entry.Item), false)))
        {
            var (stem, isGiven) = namesakes.Key;
            var isShared = namesakes.Count() > 1;
            foreach (var (position, entry) in namesakes)
            {
                var name = names[position] = isShared ? stem + Mark(entry) : stem;
                for (var count = 2; !isGiven && !taken.Add(names[position]); count++)
                {
                    names[position] = $"{name} ({count})";
                }
            }
        }

        return names;
    }

    private static string Plain(CheckKeys entry)
    {
        string? Written(string key) => entry[key].AsText()?.Trim();
        return (Written("flow"), Written("file"), Written("path") ?? Written("url")) switch
        {
            ({ } flow, _, _) => string.Join(' ', [flow, .. Testing.FlowKeys.OneOrMany(entry["workflow"]).Select(id => id.AsText())]),
            (_, { } file, _) => file,
            (_, _, { } target) => $"{Written("method")?.ToUpperInvariant() ?? "GET"} {CheckSecrets.MaskUrl(target)}",
            _ => CheckSecrets.MaskUrl(Written("watch_contract") ?? ""),
        };
    }

    /// <summary>A few digits for what sets a request apart from others to the same path; none for the plain one.</summary>
    private static string Mark(CheckKeys entry) => string.Join('\n', Distinguishing.Where(entry.HasOwn).Select(key => $"{key} {entry.Own(key)}")) is { Length: > 0 } text
        ? $" #{XxHash32.HashToUInt32(Utf8Text.Encode(text)) >> 8:x6}"
        : "";
}
