namespace Plumbline.Schema;

/// <summary>Moves each large object schema that an inferred schema repeats into <c>$defs</c>, named after its first field.</summary>
internal sealed class SharedSchemas(HashSet<string> takenNames)
{
    // A smaller one reads better in place.
    private const int FewestProperties = 8;

    private readonly Dictionary<Value, int> _uses = [];
    private readonly OrderedDictionary<Value, string> _names = [];

    public static Value Extract(Value schema) => new SharedSchemas([.. schema["$defs"].Members.Select(member => member.Name)]).Run(schema);

    /// <summary>A name that needs no escape in a pointer or a URL, such as <c>get-users-id</c>.</summary>
    public static string FreeName(string title, HashSet<string> taken)
    {
        var spaced = string.Concat(title.Select(next => char.IsAsciiLetterOrDigit(next) ? char.ToLowerInvariant(next) : ' '));
        var stem = string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("item"));
        var name = stem;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = $"{stem}-{number}";
        }

        return name;
    }

    /// <summary>The schema with each schema directly inside it replaced.</summary>
    private static Value Map(Value schema, string name, Func<Value, string, Value> replace) =>
        Value.ObjectOf(schema.Members.Select(member => (member.Name, member.Name switch
        {
            "properties" or "$defs" => Value.ObjectOf(member.Value.Members.Select(inner => (inner.Name, replace(inner.Value, inner.Name)))),
            "anyOf" or "oneOf" => Value.ArrayOf(member.Value.Items.Select(branch => replace(branch, name))),
            "items" or "additionalProperties" => replace(member.Value, name),
            _ => member.Value,
        })));

    private Value Run(Value schema)
    {
        Map(schema, "", Count);
        var top = Map(schema, "", Refer);
        List<(string, Value)> definitions = [.. top["$defs"].Members.Select(member => (member.Name, member.Value))];
        for (var i = 0; i < _names.Count; i++)
        {
            var (shared, name) = _names.GetAt(i);
            definitions.Add((name, Map(shared, name, Refer)));
        }

        return _names.Count == 0 ? schema
            : Value.ObjectOf([.. top.Members.Where(member => member.Name != "$defs").Select(member => (member.Name, member.Value)),
                ("$defs", Value.ObjectOf(definitions))]);
    }

    // What is inside a repeated schema counts once.
    private Value Count(Value schema, string name)
    {
        if (schema["properties"].Count < FewestProperties || (_uses[schema] = _uses.GetValueOrDefault(schema) + 1) == 1)
        {
            Map(schema, name, Count);
        }

        return Value.Null;
    }

    private Value Refer(Value schema, string name)
    {
        if (schema["properties"].Count < FewestProperties || _uses[schema] == 1)
        {
            return Map(schema, name, Refer);
        }

        var shared = _names.TryGetValue(schema, out var known) ? known : _names[schema] = FreeName(name, takenNames);
        return Value.ObjectOf([("$ref", Value.Of($"#/$defs/{shared}"))]);
    }
}
