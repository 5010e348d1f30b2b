namespace Plumbline.Export;

/// <summary>Names components after where they were written, never after the folder that holds the contract.</summary>
internal sealed class ComponentNames
{
    private const int LongestMadeName = 80;

    // Code generators make a file of each, and some file systems ignore case.
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _lastNumbers = [];

    public bool Reserve(OpenApiPart part, string name) => _taken.Add($"{part}/{name}");

    /// <summary>The first of some names that is free, else the first with a number.</summary>
    public string Free(OpenApiPart part, params string[] names)
    {
        if (Array.Find(names, name => Reserve(part, name)) is { } free)
        {
            return free;
        }

        var number = _lastNumbers.GetValueOrDefault(names[0], 1);
        while (!Reserve(part, $"{names[0]}{++number}"))
        {
            _lastNumbers[names[0]] = number;
        }

        return $"{names[0]}{number}";
    }

    /// <summary>A new name for what is at a place: its own where it has one, else one made of the way to it.</summary>
    public string For(OpenApiPart part, Value target)
    {
        var root = target.Document.Root;
        var file = OpenApiNames.Cleaned(Path.GetFileNameWithoutExtension(Uri.UnescapeDataString(target.Document.Source.Address?.Segments[^1] ?? "")).Replace(".schema", "", StringComparison.Ordinal));
        List<string> steps = [.. JsonPointer.Steps(JsonPointer.Between(root, target))];
        var words = steps switch
        {
            [] => [file],
            [.., "$defs" or "definitions", var own] => [own],
            ["components", _, .. var inner] when inner.Count > 0 => Words(inner),
            [.., "parameters", _] when target["name"].AsText() is { } own && part == OpenApiPart.Parameter => [own],
            ["definitions" or "$defs" or "schemas" or "parameters" or "responses" or "paths", _, ..] => Words(steps[1..]),
            ["properties" or "items" or "allOf" or "anyOf" or "oneOf" or "get" or "put" or "post" or "patch" or "delete", ..] => Words([file, .. steps]),
            _ => Words(steps),
        };
        var name = words is [var only] ? OpenApiNames.Cleaned(only) : Joined(words);
        return steps.Count == 0 || root["info"].Exists ? Free(part, name) : Free(part, name, Joined([file, name]));
    }

    /// <summary>The steps that tell one place from another.</summary>
    private static List<string> Words(List<string> steps) => [.. steps
        .Where((step, i) => i == 0 || steps[i - 1] == "properties" || (step is not ("properties" or "content" or "schema") && steps[i - 1] != "content"))
        .Select(step => step switch { "responses" => "response", "requestBody" => "request", "items" => "item", "additionalProperties" => "value", _ => step })];

    private static string Joined(List<string> words)
    {
        var joined = string.Concat(words.SelectMany(word => OpenApiNames.Cleaned(word).Split(['_', '-', '.'], StringSplitOptions.RemoveEmptyEntries))
            .Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        return OpenApiNames.Cleaned(joined[Math.Max(0, joined.Length - LongestMadeName)..]);
    }
}
