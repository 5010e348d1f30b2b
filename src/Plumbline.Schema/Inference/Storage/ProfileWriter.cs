using System.Globalization;
using System.Text;

namespace Plumbline.Schema;

/// <summary>Writes a profile as the JSON of a baseline: sorted, with one line for each field that holds no others. docs/baselines.md describes it.</summary>
internal sealed class ProfileWriter(int indent)
{
    private readonly StringBuilder _text = new();
    private int _indent = indent;

    // What the next member of the open object must follow.
    private string _separator = "";

    public static IReadOnlyList<string> PoolingNames { get; } = ["ids", "names-with-digits", "all-names"];

    /// <param name="profile">The top profile.</param>
    /// <param name="indent">The levels of two spaces before each line but the first.</param>
    /// <exception cref="PlumblineException">The result would nest too deeply to be read back.</exception>
    public static string Write(Profile profile, int indent)
    {
        var writer = new ProfileWriter(indent);
        writer.Write(profile, new Learned([profile], isXml: false), owner: null, isTag: false);
        return writer._text.ToString();
    }

    private static bool HasMembers(ObjectCounts objects) => objects.Fields.All.Count > 0 || objects.Entries is not null;

    /// <param name="profile">The counts to write.</param>
    /// <param name="place">The same place over all variants, which decides whether its values are an enumeration.</param>
    /// <param name="owner">The objects that the profile is a field of.</param>
    /// <param name="isTag">Whether the field tells variants apart.</param>
    private void Write(Profile profile, Learned place, ObjectCounts? owner, bool isTag)
    {
        var untagged = profile.Objects.FirstOrDefault(objects => objects.Tag is null);
        var hasVariants = profile.Objects.Count > (untagged is null ? 0 : 1);
        var isTall = profile.Items is not null || hasVariants || (untagged is not null && HasMembers(untagged));
        Open('{', isTall);
        Name("seen").Append(profile.Seen);
        Count("null", profile.Nulls).Count("boolean", profile.Booleans).Count("integer", profile.Integers).Count("decimal", profile.Decimals);
        if (profile.Texts is { } texts)
        {
            Write(texts, isTag || (texts.Values is not null && place.IsEnumeration) ? place : null, hasCompanions: owner?.Count == profile.Seen);
        }

        Count("list", profile.Lists).Count("emptyList", profile.EmptyLists).Flag("tooManyTags", profile.IgnoresTags).CountObjects(untagged).Flag("xml", profile.IsXml);
        if (profile.Items is { } items)
        {
            OnNewLine("items").Write(items, place.Items, owner: null, isTag: false);
        }

        if (untagged is not null)
        {
            WriteMembers(untagged, place.Object);
        }

        if (hasVariants)
        {
            WriteVariants(profile, place.Object);
        }

        Close('}', isTall);
    }

    private void WriteVariants(Profile profile, LearnedObject place)
    {
        OnNewLine("variants").Open('[', isTall: true);
        foreach (var objects in profile.Objects.Where(objects => objects.Tag is not null).OrderBy(objects => objects.Tag))
        {
            OnNewLine(null).Open('{', HasMembers(objects));
            Name("tag").Append(JsonText.Quote(objects.Tag!.Name));
            Name("is").Append(objects.Tag.Value.ToString());
            CountObjects(objects).WriteMembers(objects, place);
            Close('}', HasMembers(objects));
        }

        Close(']', isTall: true);
    }

    private void WriteMembers(ObjectCounts objects, LearnedObject place)
    {
        if (objects.Fields.All.Count > 0)
        {
            OnNewLine("fields").Open('{', isTall: true);
            foreach (var field in objects.Fields.All.OrderBy(field => field.Name, StringComparer.Ordinal))
            {
                var isTag = field.Profile.Texts?.Values is not null && (field.Name == objects.Tag?.Name || (field.Name.Length > 0 && field.Name == place.TagByEvidence));
                OnNewLine(field.Name).Write(field.Profile, place.Fields.GetValueOrDefault(field.Name) ?? place.Entries, objects, isTag);
            }

            Close('}', isTall: true);
        }

        if (objects.Entries is { } entries)
        {
            OnNewLine("entries").Write(entries, place.Entries, owner: null, isTag: false);
        }
    }

    /// <param name="texts">The strings.</param>
    /// <param name="shown">The place, when its values may be written out; null for digests alone.</param>
    /// <param name="hasCompanions">Whether the siblings that came with each value were kept.</param>
    private void Write(TextCounts texts, Learned? shown, bool hasCompanions)
    {
        Name("string");
        Open('{', isTall: false);
        for (var format = 0; format < texts.Formats.Length; format++)
        {
            Count(TextFormats.Names[format], texts.Formats[format]);
        }

        Close('}', isTall: false);
        if (texts.Values is null)
        {
            return;
        }

        // Another variant may know the text behind a digest.
        var labelled = texts.Values.Select(value => (Value: value,
            Text: shown is null ? null : value.Text ?? shown.Values.GetValueOrDefault(value.Digest)?.Text)).ToList();
        WriteValues("values", labelled.Where(entry => entry.Text is not null).Select(entry => (entry.Text!, entry.Value)), hasCompanions);
        WriteValues("digests",
            labelled.Where(entry => entry.Text is null).Select(entry => (entry.Value.Digest.ToString("x5", CultureInfo.InvariantCulture), entry.Value)), hasCompanions);
    }

    /// <summary>Each value's count, and after it the optional siblings that always came with the value.</summary>
    private void WriteValues(string name, IEnumerable<(string Label, ValueCount Value)> values, bool hasCompanions)
    {
        if (!values.Any())
        {
            return;
        }

        Name(name);
        Open('{', isTall: false);
        foreach (var (label, value) in values.OrderBy(entry => entry.Label, StringComparer.Ordinal))
        {
            _ = hasCompanions && value.Companions.Length > 0
                ? Name(label).Append('[').Append(value.Seen).Append(", ")
                    .AppendJoin(", ", value.Companions.Select(field => field.Name).Order(StringComparer.Ordinal).Select(JsonText.Quote)).Append(']')
                : Name(label).Append(value.Seen);
        }

        Close('}', isTall: false);
    }

    private ProfileWriter CountObjects(ObjectCounts? objects)
    {
        Count("object", objects?.Count ?? 0);
        if (objects?.Pooling > Pooling.Ids)
        {
            JsonText.AppendQuoted(Name("keys"), PoolingNames[(int)objects.Pooling]);
        }

        return this;
    }

    private ProfileWriter Count(string name, long count)
    {
        _ = count > 0 ? Name(name).Append(count) : null;
        return this;
    }

    private ProfileWriter Flag(string name, bool isSet)
    {
        _ = isSet ? Name(name).Append("true") : null;
        return this;
    }

    private StringBuilder Name(string name)
    {
        _ = _separator == "\n" ? BreakLine() : _text.Append(_separator);
        _separator = ", ";
        return JsonText.AppendQuoted(_text, name).Append(": ");
    }

    private ProfileWriter OnNewLine(string? name)
    {
        _text.Append(_separator == "\n" ? "" : ",");
        _separator = "\n";
        _ = name is null ? BreakLine() : Name(name);
        return this;
    }

    private void Open(char opener, bool isTall)
    {
        // What could not be read back must not be stored. A line's own counts nest a few levels more.
        if (isTall && ++_indent + 4 >= Limits.Depth)
        {
            throw new PlumblineException($"the samples nest too deeply for a baseline, which holds at least {(Limits.Depth / 4) - 2} levels");
        }

        _text.Append(opener);
        _separator = isTall ? "\n" : " ";
    }

    private void Close(char closer, bool isTall)
    {
        _indent -= isTall ? 1 : 0;
        (isTall ? BreakLine() : _text.Append(' ')).Append(closer);
        _separator = ", ";
    }

    private StringBuilder BreakLine() => _text.Append('\n').Append(' ', _indent * 2);
}
