using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>
/// Turns the schema in a snapshot of api-schema-differentiator into counts. That tool notes what was required, nullable or
/// of which type, but not how often, so each alternative is counted once and the usual one takes the rest.
/// </summary>
internal static class DifferentiatorShape
{
    /// <exception cref="PlumblineException">The value is not such a schema.</exception>
    public static Profile Read(Value schema, long samples)
    {
        var profile = new Profile();
        Add(profile, schema, Math.Max(samples, Least(schema)));
        return profile;
    }

    /// <summary>The fewest values that could have given this schema.</summary>
    private static long Least(Value schema) => (IsNullable(schema) ? 1 : 0) + Alternatives(schema).Sum(LeastOfType);

    private static long LeastOfType(Value schema) =>
        schema["properties"].Members.Select(member => Least(member.Value) + (IsRequired(schema, member.Name) ? 0 : 1)).Append(1).Max();

    private static bool IsRequired(Value schema, string name) => schema["required"].Items.Any(required => required.AsString() == name);

    private static bool IsNullable(Value schema) => schema["nullable"].IsTrue || !Alternatives(schema).Any() || schema["oneOf"].Items.Any(IsNullable);

    private static IEnumerable<Value> Alternatives(Value schema) => schema["type"].AsString() switch
    {
        _ when schema["oneOf"].Count > 0 => schema["oneOf"].Items.SelectMany(Alternatives),
        "null" or "unknown" => [],
        "string" or "number" or "boolean" or "object" or "array" => [schema],
        _ => throw new PlumblineException("expected a schema with a known \"type\"", (schema["type"].Exists ? schema["type"] : schema).Location),
    };

    private static void Add(Profile profile, Value schema, long count)
    {
        var alternatives = Alternatives(schema).ToList();
        var spare = count - Least(schema);
        profile.Seen += count;
        profile.Nulls += !IsNullable(schema) ? 0 : alternatives.Count == 0 ? count : 1;
        foreach (var alternative in alternatives)
        {
            AddOfType(profile, alternative, LeastOfType(alternative) + spare);
            spare = 0;
        }
    }

    private static void AddOfType(Profile profile, Value schema, long count)
    {
        switch (schema["type"].AsString())
        {
            case "boolean":
                profile.Booleans += count;
                break;
            case "number" when schema["format"].AsString() is "integer" or "unix-timestamp":
                profile.Integers += count;
                break;
            case "number":
                profile.Decimals += count;
                break;
            case "string":
                (profile.Texts ??= new TextCounts()).ForgetValues();
                profile.Texts.Formats[(int)FormatOf(schema)] += count;
                break;
            case "array":
                AddLists(profile, schema["items"], count);
                break;
            default:
                AddObjects(profile.ObjectsOf(tag: null), schema, count);
                break;
        }
    }

    private static void AddLists(Profile profile, Value items, long count)
    {
        profile.Lists += count;
        if (!items.Exists || (items["type"].AsString() == "unknown" && items["oneOf"].Count == 0))
        {
            profile.EmptyLists += count;
            return;
        }

        Add(profile.Items ??= new Profile(), items, Math.Max(count, Least(items)));
    }

    private static void AddObjects(ObjectCounts objects, Value schema, long count)
    {
        objects.Count += count;
        foreach (var (name, property) in schema["properties"].Members)
        {
            var profile = MapKeys.IsId(Utf8Text.Encode(name)) ? objects.Entries ??= new Profile() : (objects.Fields.Find(name) ?? objects.Fields.Add(name)).Profile;
            var noted = long.TryParse(property["sampleCount"].AsText(), out var times) ? times : 1;
            Add(profile, property, IsRequired(schema, name) ? count : Math.Clamp(noted, Least(property), count - 1));
        }

        objects.Settle();
    }

    private static TextFormat FormatOf(Value schema) => schema["format"].AsString() switch
    {
        "iso-date" => TextFormat.Date,
        "iso-datetime" => TextFormat.DateTime,
        "uuid" => TextFormat.Uuid,
        "email" => TextFormat.Email,
        "url" => TextFormat.Uri,
        "ipv4" => TextFormat.Ipv4,
        "ipv6" => TextFormat.Ipv6,
        _ => TextFormat.Text,
    };
}
