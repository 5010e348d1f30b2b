using System.Text;
using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>
/// Adds healthy responses to a shape. A monitor sees the same data again and again, while drift takes each sample as fresh evidence,
/// so a repeat is counted only where it cannot lead to a conclusion.
/// </summary>
internal static class ShapeLearning
{
    /// <summary>From this many samples on, a shape is written again only for something new.</summary>
    public const int Mature = 10;

    /// <summary>Null when the shape is to stay as it is.</summary>
    public static Profile? Learn(Profile? known, Sample sample)
    {
        var merged = Merge(known, sample);
        if (known is null)
        {
            return merged.Seen > 0 ? merged : null;
        }

        // Repeats would make a field of one variant look required, and an XML list of one look like no list.
        var mayRepeat = known.Seen < Mature && !merged.IsXml && !HasVariants(merged);
        return merged.Seen > known.Seen && (mayRepeat || Facts(merged) != Facts(known)) ? merged : null;
    }

    public static Profile Merge(Profile? known, Sample sample)
    {
        var (merged, added) = (new Profile(), new Profile());
        added.Add(sample);
        merged.Merge(known ?? new Profile());
        merged.Merge(added);
        ForgetLooseValues(new Learned([merged], isXml: false), isTag: false);
        return merged;
    }

    /// <summary>Values that are no enumeration at first sight never become one by being repeated, as a version number would.</summary>
    private static void ForgetLooseValues(Learned place, bool isTag)
    {
        foreach (var part in isTag || place.IsEnumeration ? [] : place.Parts)
        {
            part.Texts?.ForgetValues();
        }

        if (place.Items.Seen > 0)
        {
            ForgetLooseValues(place.Items, isTag: false);
        }

        if (place.Count(ValueKind.Object) > 0)
        {
            var objects = place.Object;
            var tags = objects.Parts.Select(part => part.Tag?.Name).Append(objects.Variants.TagName).ToHashSet();
            ForgetLooseValues(objects.Entries, isTag: false);
            foreach (var (name, field) in objects.Fields)
            {
                ForgetLooseValues(field, tags.Contains(name));
            }
        }
    }

    private static bool HasVariants(Profile? profile) => profile is not null && (profile.Objects.Count > 1 || profile.Texts?.Values?.Count > 1 || HasVariants(profile.Items)
        || profile.Objects.Any(objects => HasVariants(objects.Entries) || objects.Fields.All.Exists(field => HasVariants(field.Profile))));

    /// <summary>All that a shape says, without how often.</summary>
    private static string Facts(Profile profile) => AppendFacts(new StringBuilder(), profile).ToString();

    private static StringBuilder AppendFacts(StringBuilder facts, Profile? profile)
    {
        if (profile is null)
        {
            return facts.Append('-');
        }

        facts.Append('(');
        foreach (var count in (long[])[profile.Nulls, profile.Booleans, profile.Integers, profile.Decimals, profile.Lists, profile.EmptyLists, .. profile.Texts?.Formats ?? []])
        {
            facts.Append(count > 0 ? '1' : '0');
        }

        AppendFacts(facts.AppendJoin(',', profile.Texts?.Values?.Select(value => value.Digest).Order() ?? Enumerable.Empty<int>()), profile.Items);
        foreach (var objects in profile.Objects.OrderBy(objects => objects.Tag))
        {
            AppendFacts(facts.Append(objects.Tag).Append((int)objects.Pooling), objects.Entries);
            foreach (var field in objects.Fields.All.OrderBy(field => field.Name, StringComparer.Ordinal))
            {
                AppendFacts(facts.Append(field.Name).Append(field.Profile.Seen < objects.Count ? '?' : '!'), field.Profile);
            }
        }

        return facts.Append(')');
    }
}
