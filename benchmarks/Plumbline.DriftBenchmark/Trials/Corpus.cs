using System.Text.Json.Nodes;

namespace Plumbline.DriftBenchmark;

/// <summary>The real payloads of one key. It finds the fields that are always present by plain counting, with no help from the engine.</summary>
internal sealed class Corpus
{
    // Both are keyed by a pointer in which every list index is "~*", which no name can be.
    private readonly Dictionary<string, int> _objects = [];
    private readonly OrderedDictionary<(string Parent, string Name), List<Occurrence>> _fields = [];

    public Corpus(string file)
    {
        Name = Path.Combine(Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file)))!, Path.GetFileName(file));
        var lines = File.ReadAllLines(file);
        Payloads = [.. lines.Select(Value.Parse)];
        for (var line = 0; line < lines.Length; line++)
        {
            Visit(JsonNode.Parse(Payloads[line].ToString()), line, "", "");
        }

        AlwaysPresent = [.. _fields.Where(field => field.Value.Count == _objects[field.Key.Parent]).Select(field => field.Value)];
    }

    public string Name { get; }

    public IReadOnlyList<Value> Payloads { get; }

    /// <summary>The occurrences of each field that every object at its place has, in all the payloads.</summary>
    public IReadOnlyList<IReadOnlyList<Occurrence>> AlwaysPresent { get; }

    private void Visit(JsonNode? node, int line, string place, string pointer)
    {
        if (node is JsonArray items)
        {
            for (var index = 0; index < items.Count; index++)
            {
                Visit(items[index], line, place + "/~*", $"{pointer}/{index}");
            }
        }
        else if (node is JsonObject members)
        {
            _objects[place] = _objects.GetValueOrDefault(place) + 1;
            foreach (var (name, value) in members)
            {
                var step = "/" + name.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal);
                _fields.TryAdd((place, name), []);
                _fields[(place, name)].Add(new Occurrence(line, members, name, pointer + step));
                Visit(value, line, place + step, pointer + step);
            }
        }
    }
}
