using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Makes the ordinary values that get a request past an API's unwritten rules, so that the one odd value in it is reached.</summary>
internal sealed class Lifelike(SolvedValues solved)
{
    private const int DeepestGuess = 10;
    private const int DeepestOptional = 3;
    private const int MostOptional = 60;
    private const int MostVariants = 8;
    private const string MapKey = "test";

    private static readonly string[] LaterWords =
        ["end", "ends", "ended", "ending", "stop", "stops", "to", "until", "max", "before", "finish", "expir", "due", "out", "last", "upper", "high", "deadline"];

    /// <summary>A valid value with only what is required; undefined when the schema has none.</summary>
    public Value Least(Shape shape, string name) => Of(shape, name, depth: 0, isFull: false);

    /// <summary>A valid value with as many optional parts as go together.</summary>
    public Value Fullest(Shape shape, string name) => Of(shape, name, depth: 0, isFull: true);

    /// <summary>The first guess at a string, which the schema may refuse.</summary>
    public static Value UsualText(Shape shape, string name) => Texts(shape, name, IsLater(name)).First();

    private static bool IsLater(string name) => Names.WordsOf(name)
        .Any(word => Array.Exists(LaterWords, later => later == word || (later.Length > 4 && word.StartsWith(later, StringComparison.Ordinal))));

    private static IEnumerable<Value> Texts(Shape shape, string name, bool isLater)
    {
        var day = isLater ? "2031-03-14" : "2031-03-12";
        var lower = name.ToLowerInvariant();
        var text = shape.Format switch
        {
            "date" => day,
            "date-time" => $"{day}T10:00:00Z",
            "time" => isLater ? "11:00:00Z" : "10:00:00Z",
            "duration" => "PT1H",
            "uuid" => "3f2b8c1e-5a47-4d09-9c6e-7b1d2e4f6a80",
            "byte" => "dGVzdA==",
            "ipv4" => "192.0.2.1",
            "ipv6" => "2001:db8::1",
            "hostname" => "example.com",
            _ when shape.Format is "email" or "idn-email" || lower.EndsWith("email", StringComparison.Ordinal) => "test@example.com",
            _ when shape.Format is "uri" or "url" or "iri" || lower.EndsWith("url", StringComparison.Ordinal) => "https://example.com/",
            _ when shape.Format == "password" || lower.Contains("password", StringComparison.Ordinal) => "Test-Passw0rd",
            _ when Names.WordsOf(name).Any(word => word is "phone" or "telephone" or "mobile" or "fax") => "+15555550100",
            _ when Names.WordsOf(name).Any(word => word is "zip" or "zipcode" or "postcode" or "postal") => "10001",
            _ => "test",
        };
        var least = shape.Parts.Max(part => part.String?.MinLength) ?? 0;
        return new[] { text, least is > 0 and < 10_000 ? text.PadRight(least, 'a') : text, "a" }.Select(Value.Of);
    }

    private Value Of(Shape shape, string name, int depth, bool isFull)
    {
        var stated = Example.In(shape).Append(shape.Default).Where(value => value.Kind is > ValueKind.Null and < ValueKind.Array);
        var guessed = depth > DeepestGuess ? [] : shape.Variants.Take(MostVariants).SelectMany(variant => Guesses(shape, variant, name, depth, isFull));
        return stated.Concat(guessed).FirstOrDefault(value => value.Exists && shape.Accepts(value)) is { Exists: true } found ? found : solved.Plain(shape);
    }

    private IEnumerable<Value> Guesses(Shape whole, Shape variant, string name, int depth, bool isFull)
    {
        var kinds = variant.Expected();
        var isLater = IsLater(name);
        return variant.Values is { } listed ? listed.Values.Where(value => value.Kind != ValueKind.Null)
            : kinds.Overlaps(Kinds.String) ? [.. Texts(variant, name, isLater),
                .. solved.Assorted(variant).Where(value => value is { Kind: ValueKind.String, Utf8.Length: > 0 }).OrderBy(value => value.Utf8.Length)]
            : kinds.Overlaps(Kinds.Number) ? new[] { isLater ? 10 : 1, 1 }.Select(number => Value.Of(number))
            : kinds.Overlaps(Kinds.Boolean) ? [Value.Of(isFull)]
            : kinds.Overlaps(Kinds.Object) ? [ObjectOf(whole, variant, depth, isFull)]
            : kinds.Overlaps(Kinds.Array) ? ListsOf(variant, name, depth, isFull)
            : [];
    }

    private Value ObjectOf(Shape whole, Shape variant, int depth, bool isFull)
    {
        List<(string Name, Value Value)> members = [.. variant.Required.Select(name => (name, Of(variant.Property(name), name, depth + 1, isFull)))];
        if (members.Exists(member => !member.Value.Exists))
        {
            return default;
        }

        // Without enough members for minProperties, the first optional ones are needed too.
        var isValid = whole.Accepts(Value.ObjectOf(members));
        var fewest = variant.ObjectRules.Max(rules => (int?)rules.MinProperties) ?? 0;

        // A map, such as one of labels, often may not be empty.
        var names = variant.PropertyNames.Any() || variant.Property(MapKey).Expected() == Kinds.All ? variant.PropertyNames : [MapKey];
        foreach (var name in names.Except(variant.Required).Take(MostOptional).TakeWhile(_ => members.Count < fewest || (isFull && depth < DeepestOptional)))
        {
            if (Of(variant.Property(name), name, depth + 1, isFull) is { Exists: true } value)
            {
                var isStillValid = whole.Accepts(Value.ObjectOf([.. members, (name, value)]));
                members.AddRange(isStillValid || !isValid ? [(name, value)] : []);
                isValid |= isStillValid;
            }
        }

        return Value.ObjectOf(members);
    }

    private IEnumerable<Value> ListsOf(Shape variant, string name, int depth, bool isFull)
    {
        var fewest = variant.Parts.Max(part => part.Array?.MinItems) ?? 0;
        var count = Math.Min(Math.Max(fewest, depth > DeepestOptional ? 0 : Math.Max(1, variant.TupleLength)), MostOptional);
        List<Value> items = [.. Enumerable.Range(0, count).Select(position => Of(variant.Item(position), name, depth + 1, isFull))];
        return items.TrueForAll(item => item.Exists) ? [Value.ArrayOf(items)] : [];
    }
}
