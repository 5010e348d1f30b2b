using System.Text.Json.Nodes;

namespace Plumbline.Diff.Tests;

/// <summary>Seeded pairs of documents: nested lists with moves, edits and repeats, with and without keys.</summary>
internal sealed class RandomEdits(int seed)
{
    private const int UsualCases = 4000;

    private static readonly string[] Names = ["a", "b", "0", "1", "", "-", "a/b", "~1", "at", "$plumbline", "é"];
    private static readonly string[] Scalars = ["0", "1", "1.0", "1.00", "2", "1e2", "100", "90071992547409930001", "true", "false", "null", "\"\"", "\"1\"", "\"x\"", "\"X\""];

    private static readonly DiffOptions[] Guides =
    [
        new(),
        new() { MatchBy = [new MatchKey("id")] },
        new() { IgnoreOrder = true },
        new() { MatchBy = [new MatchKey("id")], IgnoreRepeats = true, IgnoreCase = true, NullIsAbsent = true, Tolerance = 5, Exclude = ["/*/a"] },
    ];

    private readonly Random _random = new(seed);

    /// <summary>PLUMBLINE_SOAK multiplies their number.</summary>
    public static IEnumerable<(int Seed, Value Old, Value New, DiffOptions Options)> Cases()
    {
        var soak = int.TryParse(Environment.GetEnvironmentVariable("PLUMBLINE_SOAK"), out var factor) ? factor : 1;
        for (var seed = 0; seed < UsualCases * soak; seed++)
        {
            var edits = new RandomEdits(seed);
            var old = seed % 5 == 0 ? edits.Any(3) : edits.List(3);
            yield return (seed, old, edits.Edited(old, 3), Guides[seed % Guides.Length]);
        }
    }

    /// <summary>The text with its members sorted, which tells 1 from 1.0 as equality does not.</summary>
    public static string Exactly(Value value) => value.Kind switch
    {
        ValueKind.Array => $"[{string.Join(',', value.Items.Select(Exactly))}]",
        ValueKind.Object => $"{{{string.Join(',', value.Members.Select(member => $"{JsonText.Quote(member.Name)}:{Exactly(member.Value)}").Order(StringComparer.Ordinal))}}}",
        _ => value.ToString(),
    };

    private JsonNode Any(int depth) => _random.Next(depth <= 0 ? 1 : 4) switch
    {
        0 => JsonNode.Parse(Pick(Scalars)),
        1 => List(depth),
        _ => Record(depth),
    };

    private JsonArray List(int depth)
    {
        var list = new JsonArray();
        for (var left = _random.Next(8); left > 0; left--)
        {
            list.Add(list.Count > 0 && OneIn(5) ? list[_random.Next(list.Count)]?.DeepClone() : Any(depth - 1));
        }

        return list;
    }

    private JsonObject Record(int depth)
    {
        var record = OneIn(5) ? [] : new JsonObject { ["id"] = _random.Next(10) };
        for (var left = _random.Next(4); left > 0; left--)
        {
            record[Pick(Names)] = OneIn(3) && depth > 0 ? List(depth) : Any(depth - 1);
        }

        return record;
    }

    private JsonNode Edited(JsonNode node, int depth) => node switch
    {
        _ when OneIn(20) => Any(depth),
        JsonArray list => EditedList(list, depth),
        JsonObject record => EditedRecord(record, depth),
        _ => OneIn(4) ? Any(0) : node?.DeepClone(),
    };

    private JsonArray EditedList(JsonArray list, int depth)
    {
        var items = list.Where(_ => !OneIn(7)).Select(item => OneIn(2) ? Edited(item, depth - 1) : item?.DeepClone()).ToList();
        for (var moves = _random.Next(items.Count); moves > 0; moves--)
        {
            var from = _random.Next(items.Count);
            var item = items[from];
            items.RemoveAt(from);
            items.Insert(_random.Next(items.Count + 1), item);
        }

        while (OneIn(3))
        {
            items.Insert(_random.Next(items.Count + 1), items.Count > 0 && OneIn(2) ? Pick(items)?.DeepClone() : Any(depth - 1));
        }

        return [.. items];
    }

    private JsonObject EditedRecord(JsonObject record, int depth)
    {
        var edited = new JsonObject(record.Where(_ => !OneIn(10)).Select(member => KeyValuePair.Create(member.Key, Edited(member.Value, depth - 1))));
        if (OneIn(4) && Pick(Names) is var name && !edited.ContainsKey(name))
        {
            edited.Insert(_random.Next(edited.Count + 1), name, Any(depth - 1));
        }

        return edited;
    }

    private bool OneIn(int chances) => _random.Next(chances) == 0;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];
}
