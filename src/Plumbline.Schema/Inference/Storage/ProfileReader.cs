using System.Globalization;

namespace Plumbline.Schema;

/// <summary>Reads what <see cref="ProfileWriter"/> wrote. Counts that do not add up are refused, since a damaged baseline would hide drift.</summary>
internal static class ProfileReader
{
    // Far above any real count, and low enough that sums cannot overflow.
    private const long MostCounted = 1L << 52;

    private static readonly string[] ObjectMembers = ["object", "keys", "fields", "entries"];
    private static readonly string[] VariantMembers = ["tag", "is", .. ObjectMembers];
    private static readonly string[] ProfileMembers =
        ["seen", "null", "boolean", "integer", "decimal", "string", "values", "digests",
            "list", "emptyList", "items", "tooManyTags", "variants", "xml", .. ObjectMembers];

    /// <exception cref="PlumblineException">The JSON is not a profile.</exception>
    public static Profile Read(Value json) => Fill(new Profile(), json, owner: null);

    private static Profile Fill(Profile profile, Value json, ObjectCounts? owner)
    {
        Expect(json, ProfileMembers);
        (profile.Seen, profile.Nulls, profile.Booleans) = (Count(json["seen"]), Count(json["null"]), Count(json["boolean"]));
        (profile.Integers, profile.Decimals) = (Count(json["integer"]), Count(json["decimal"]));
        (profile.Lists, profile.EmptyLists) = (Count(json["list"]), Count(json["emptyList"]));
        (profile.IsXml, profile.IgnoresTags) = (json["xml"].IsTrue, json["tooManyTags"].IsTrue);
        profile.Texts = json["string"].Exists ? ReadTexts(json, owner) : null;
        profile.Items = json["items"].Exists ? Read(json["items"]) : null;
        if (ObjectMembers.Any(name => json[name].Exists))
        {
            Fill(profile.ObjectsOf(null), json);
        }

        Require(json["variants"].Kind is ValueKind.Undefined or ValueKind.Array, json["variants"], "a list of variants");
        foreach (var variant in json["variants"].Items)
        {
            Expect(variant, VariantMembers);
            var (name, value) = (variant["tag"].AsString(), variant["is"]);
            Require(name is not null && value.Kind is ValueKind.String or ValueKind.Number or ValueKind.Boolean,
                variant, "a variant with its \"tag\" and the value that it \"is\"");
            Fill(profile.ObjectsOf(new Tag(name!, value.AsText()!, value.Kind != ValueKind.String)), variant);
        }

        var typed = profile.Nulls + profile.Booleans + profile.Integers + profile.Decimals + profile.Lists + (profile.Texts?.Formats.Sum()
            ?? 0) + profile.Objects.Sum(objects => objects.Count);
        Require(json["seen"].Exists && typed == profile.Seen, json, "counts by type that add up to \"seen\"");
        Require(profile.Lists - profile.EmptyLists is >= 0 and var filled && filled <= (profile.Items?.Seen ?? 0), json, "\"items\" for each list that is not empty");
        return profile;
    }

    private static void Fill(ObjectCounts objects, Value json)
    {
        Require(objects.Count == 0 && Count(json["object"]) > 0, json, "a count of objects, once for each variant");
        objects.Count = Count(json["object"]);
        var pooling = json["keys"].Exists ? ProfileWriter.PoolingNames.ToList().IndexOf(json["keys"].AsString() ?? "") : 0;
        Require(pooling >= 0, json["keys"], $"one of {string.Join(", ", ProfileWriter.PoolingNames)}");
        objects.Pooling = (Pooling)pooling;
        objects.Entries = json["entries"].Exists ? Read(json["entries"]) : null;

        // A value names its siblings, so all must exist before any is filled.
        var fields = Members(json["fields"]).Select(member => (Field: objects.Fields.Add(member.Name), Json: member.Value)).ToList();
        foreach (var (field, counts) in fields)
        {
            Require(Fill(field.Profile, counts, objects).Seen is > 0 and var seen && seen <= objects.Count,
                counts, $"a field that was seen in 1 to {objects.Count} objects");
        }

        objects.Settle();
    }

    private static TextCounts ReadTexts(Value json, ObjectCounts? owner)
    {
        var texts = new TextCounts();
        Expect(json["string"], TextFormats.Names);
        foreach (var format in TextFormats.All)
        {
            texts.Formats[(int)format] = Count(json["string"][format.Name()]);
        }

        List<(ValueCount Value, Value Json)> values =
        [
            .. Members(json["values"]).Select(member => (new ValueCount(member.Name), member.Value)),
            .. Members(json["digests"]).Select(member => (new ValueCount(Digest(member)), member.Value)),
        ];
        foreach (var (value, counts) in values)
        {
            value.Seen = Count(counts.Kind == ValueKind.Array ? counts[0] : counts);
            Field[] companions = [.. counts.Items.Skip(1)
                .Select(name => owner?.Fields.Find(name.AsString() ?? "") ?? throw Expected("the name of a sibling field", name))];
            texts.Add(value)?.Companions = companions;
        }

        if (values.Count == 0)
        {
            texts.ForgetValues();
        }

        Require(values.Count == 0 || values.Sum(value => value.Value.Seen) == texts.Formats.Sum(), json, "counts by value that add up to those by format");
        return texts;
    }

    private static int Digest(Member member) =>
        int.TryParse(member.Name, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var digest) && digest >> ValueCount.DigestBits == 0
            ? digest
            : throw Expected("a digest of five hex digits", member.Key);

    private static long Count(Value json) => !json.Exists ? 0
        : json.Kind == ValueKind.Number && long.TryParse(json.Utf8, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count <= MostCounted ? count
        : throw Expected("a count", json);

    private static MemberSequence Members(Value json) => json.Kind is ValueKind.Undefined or ValueKind.Object ? json.Members : throw Expected("an object", json);

    private static void Expect(Value json, IReadOnlyList<string> names)
    {
        Require(json.Kind == ValueKind.Object, json, "an object of counts");
        foreach (var member in json.Members)
        {
            Require(names.Contains(member.Name), member.Key, $"no member named {JsonText.Brief(member.Key)}");
        }
    }

    private static void Require(bool holds, Value place, string expected)
    {
        if (!holds)
        {
            throw Expected(expected, place);
        }
    }

    private static PlumblineException Expected(string expected, Value place) => new($"expected {expected}", place.Exists ? place.Location : null);
}
