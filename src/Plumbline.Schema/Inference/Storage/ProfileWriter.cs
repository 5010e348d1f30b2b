using System.Globalization;
using System.Text;

namespace Plumbline.Schema;

/// <summary>Writes a profile as the JSON of a baseline: sorted, with one line for each field that holds no others. docs/baselines.md describes it.</summary>
internal static class ProfileWriter
{
    public static IReadOnlyList<string> PoolingNames { get; } = ["ids", "names-with-digits", "all-names"];

    /// <param name="profile">The top profile.</param>
    /// <param name="indent">The levels of two spaces before each line but the first.</param>
    public static string Write(Profile profile, int indent)
    {
        var text = new StringBuilder();
        var root = Describe(profile, new Learned([profile], isXml: false));
        if (profile.IsXml)
        {
            root.Counts.Add(("xml", "true"));
        }

        root.AppendTo(text, indent);
        return text.ToString();
    }

    /// <param name="profile">The counts to write.</param>
    /// <param name="place">The same place over all variants, which decides whether its values are an enumeration.</param>
    /// <param name="owner">The objects that the profile is a field of.</param>
    /// <param name="isTag">Whether the field was found to tell variants apart.</param>
    private static Block Describe(Profile profile, Learned place, ObjectCounts? owner = null, bool isTag = false)
    {
        var block = new Block();
        block.Count("seen", profile.Seen).Count("null", profile.Nulls).Count("boolean", profile.Booleans).Count("integer", profile.Integers).Count("decimal", profile.Decimals);
        if (profile.Texts is { } texts)
        {
            block.Counts.Add(("string", Inline(TextFormats.All.Where(format => texts.Formats[(int)format] > 0).Select(format => (format.Name(), Digits(texts.Formats[(int)format]))))));
        }

        if (profile.Texts?.Values is { } values)
        {
            AddValues(block, values, showsText: isTag || place.IsEnumeration, owner?.Count == profile.Seen ? owner : null);
        }

        block.Count("list", profile.Lists).Count("emptyList", profile.EmptyLists);
        if (profile.Items is { } items)
        {
            block.Nested.Add(("items", Describe(items, place.Items)));
        }

        if (profile.IgnoresTags)
        {
            block.Counts.Add(("tooManyTags", "true"));
        }

        if (profile.Objects.Count == 0)
        {
            return block;
        }

        if (profile.Objects.FirstOrDefault(objects => objects.Tag is null) is { } untagged)
        {
            AddObjects(block, untagged, place.Object);
        }

        var variants = new Block();
        foreach (var objects in profile.Objects.Where(objects => objects.Tag is not null).OrderBy(objects => objects.Tag))
        {
            var variant = new Block { Counts = { ("tag", JsonText.Quote(objects.Tag!.Name)), ("is", objects.Tag.Value.ToString()) } };
            variants.Nested.Add((null, AddObjects(variant, objects, place.Object)));
        }

        return block.Nest("variants", variants);
    }

    private static Block AddObjects(Block block, ObjectCounts objects, LearnedObject place)
    {
        block.Count("object", objects.Count);
        if (objects.Pooling != Pooling.Ids)
        {
            block.Counts.Add(("keys", JsonText.Quote(PoolingNames[(int)objects.Pooling])));
        }

        var fields = new Block();
        foreach (var field in objects.Fields.All.OrderBy(field => field.Name, StringComparer.Ordinal))
        {
            var isTag = field.Name == objects.Tag?.Name || (field.Name.Length > 0 && field.Name == place.TagByEvidence);
            fields.Nested.Add((field.Name, Describe(field.Profile, place.Fields.GetValueOrDefault(field.Name) ?? place.Entries, objects, isTag)));
        }

        block.Nest("fields", fields);
        if (objects.Entries is { } entries)
        {
            block.Nested.Add(("entries", Describe(entries, place.Entries)));
        }

        return block;
    }

    private static void AddValues(Block block, IReadOnlyList<ValueCount> counted, bool showsText, ObjectCounts? owner)
    {
        var byLabel = counted.ToLookup(value => showsText && value.Text is not null);
        foreach (var isShown in (bool[])[true, false])
        {
            var values = byLabel[isShown].Select(value => (Label: isShown ? value.Text! : value.Digest.ToString("x5", CultureInfo.InvariantCulture), Json: Describe(value, owner)));
            if (byLabel.Contains(isShown))
            {
                block.Counts.Add((isShown ? "values" : "digests", Inline(values.OrderBy(value => value.Label, StringComparer.Ordinal))));
            }
        }
    }

    /// <summary>The count, and after it the optional siblings that always came with the value.</summary>
    private static string Describe(ValueCount value, ObjectCounts? owner)
    {
        var companions = (owner is null ? [] : value.Companions ?? []).Where(field => field.Profile.Seen < owner!.Count).Select(field => field.Name).Order(StringComparer.Ordinal).ToList();
        return companions.Count == 0 ? Digits(value.Seen) : $"[{Digits(value.Seen)}, {string.Join(", ", companions.Select(JsonText.Quote))}]";
    }

    private static string Digits(long count) => count.ToString(CultureInfo.InvariantCulture);

    private static string Members(IEnumerable<(string Name, string Json)> members) => string.Join(", ", members.Select(member => $"{JsonText.Quote(member.Name)}: {member.Json}"));

    private static string Inline(IEnumerable<(string Name, string Json)> members) => $"{{ {Members(members)} }}";

    /// <summary>An object whose counts share a line, or a list when its nested blocks have no names.</summary>
    private sealed class Block
    {
        public List<(string Name, string Json)> Counts { get; } = [];

        public List<(string? Name, Block Block)> Nested { get; } = [];

        public Block Count(string name, long count)
        {
            if (count > 0 || name == "seen")
            {
                Counts.Add((name, Digits(count)));
            }

            return this;
        }

        public Block Nest(string name, Block block)
        {
            if (block.Nested.Count > 0)
            {
                Nested.Add((name, block));
            }

            return this;
        }

        public void AppendTo(StringBuilder text, int indent)
        {
            // What could not be read back must not be stored. A line's own counts nest two levels more.
            if (indent + 4 >= Limits.Depth)
            {
                throw new PlumblineException($"the samples nest too deeply for a baseline, which holds at least {Limits.Depth / 4 - 2} levels");
            }

            if (Nested.Count == 0)
            {
                text.Append(Inline(Counts));
                return;
            }

            var isList = Nested[0].Name is null;
            var separator = "\n";
            text.Append(isList ? '[' : '{');
            if (Counts.Count > 0)
            {
                text.Append(separator).Append(' ', (indent + 1) * 2).Append(Members(Counts));
                separator = ",\n";
            }

            foreach (var (name, block) in Nested)
            {
                block.AppendTo(text.Append(separator).Append(' ', (indent + 1) * 2).Append(name is null ? "" : JsonText.Quote(name) + ": "), indent + 1);
                separator = ",\n";
            }

            text.Append('\n').Append(' ', indent * 2).Append(isList ? ']' : '}');
        }
    }
}
