namespace Plumbline.Schema;

/// <summary>One value of a tag, and the fields that depend on it.</summary>
/// <param name="Value">Undefined when only its digest is known.</param>
/// <param name="Count">The objects that had it.</param>
/// <param name="Required">The fields that these always had and others did not.</param>
/// <param name="Shape">All that is known of these objects, where they were counted apart.</param>
internal sealed record Variant(Value Value, long Count, IReadOnlyList<string> Required, LearnedObject? Shape);

/// <summary>Concludes which field, if any, tells the objects at a place apart: by a usual name and some evidence, or by strong evidence alone.</summary>
internal sealed class Variants
{
    private const double ChanceForAnyName = 0.02;
    private const int LevelsCompared = 4;

    private readonly LearnedObject _objects;
    private readonly Dictionary<int, Variant> _byDigest = [];

    /// <param name="objects">The objects.</param>
    /// <param name="byEvidenceAlone">Skips the comparison of the objects that were counted apart, which is the costly part.</param>
    public Variants(LearnedObject objects, bool byEvidenceAlone = false)
    {
        _objects = objects;
        if (byEvidenceAlone || !TryNamedTag())
        {
            TryAnyField();
        }
    }

    /// <summary>Null when the objects are all of one variant.</summary>
    public string? TagName { get; private set; }

    public IReadOnlyList<Variant> All { get; private set; } = [];

    /// <summary>The fields whose own shape depends on the tag.</summary>
    public IReadOnlyCollection<string> Dependent { get; private set; } = [];

    /// <summary>The chance that a random <paramref name="drawn"/> of the <paramref name="total"/> miss all of those that are <paramref name="marked"/>.</summary>
    public static double ChanceToMiss(long total, long marked, long drawn)
    {
        var chance = 1.0;
        for (long i = 0; i < Math.Min(marked, drawn) && chance > 1e-12; i++)
        {
            chance *= Math.Max(0.0, total - Math.Max(marked, drawn) - i) / (total - i);
        }

        return chance;
    }

    /// <summary>The variant that a value stands for, when the tag was found by evidence alone.</summary>
    public Variant? WithDigest(int digest) => _byDigest.GetValueOrDefault(digest);

    /// <summary>Whether variants seen more than once disagree on the type of a place or on a field under it, while each agrees with itself.</summary>
    private static bool Differ(List<Learned> places, int levels)
    {
        var typed = places.FindAll(place => place.Kinds.Count > 0);
        if (typed.Count < 2 || typed.Exists(place => place.Kinds.Count > 1))
        {
            return false;
        }

        if (typed.Where(place => place.Seen > 1).DistinctBy(place => place.Kinds[0]).Count() > 1)
        {
            return true;
        }

        List<LearnedObject> objects = [.. typed.Select(place => place.Object).Where(shape => shape.Count > 0)];
        return levels > 0 && (Differ([.. typed.Select(place => place.Items)], levels - 1)
            || objects.SelectMany(shape => shape.Fields.Keys).Distinct().Any(name => Decides(objects, name) || Differ(FieldIn(objects, name), levels - 1)));
    }

    private static bool Decides(List<LearnedObject> variants, string name) =>
        variants.All(variant => variant.AlwaysHas(name) || variant.TimesPresent(name) == 0)
        && variants.Where(variant => variant.Count > 1).DistinctBy(variant => variant.AlwaysHas(name)).Count() == 2;

    private static List<Learned> FieldIn(List<LearnedObject> variants, string name) =>
        [.. variants.Select(variant => variant.Fields.GetValueOrDefault(name)).OfType<Learned>()];

    private bool TryNamedTag()
    {
        var tagged = _objects.Tagged;
        List<LearnedObject> shapes = [.. tagged.Values];
        if (shapes.Count < 2 || shapes.Sum(shape => shape.Count) < _objects.Count || tagged.Keys.DistinctBy(tag => tag.Name).Count() > 1)
        {
            return false;
        }

        List<string> decided = [.. _objects.Fields.Keys.Where(name => Decides(shapes, name))];
        List<string> dependent = [.. _objects.Fields.Keys.Where(name => Differ(FieldIn(shapes, name), LevelsCompared))];
        if (decided.Count + dependent.Count == 0)
        {
            return false;
        }

        // Once the tag is known to matter, a field of a variant that was seen once belongs to it too.
        decided = [.. _objects.Fields.Keys.Where(name => !_objects.AlwaysHas(name) && shapes.All(shape => shape.AlwaysHas(name) || shape.TimesPresent(name) == 0))];
        TagName = tagged.Keys.First().Name;
        Dependent = [.. dependent.Union(decided.Where(name => shapes.Count(shape => shape.AlwaysHas(name)) == 1))];
        All = [.. tagged.Select(entry => new Variant(entry.Key.Value, entry.Value.Count, [.. decided.Where(entry.Value.AlwaysHas)], entry.Value))];
        return true;
    }

    /// <summary>The optional fields that came with a value every time, in whichever part it was counted.</summary>
    private HashSet<string> CompanionsOf(string name, int digest)
    {
        var tag = new Field(name);
        var sightings = _objects.Parts.Select(part => (Part: part, Value: part.ValueOf(tag, digest))).Where(sighting => sighting.Value is not null).ToList();
        return [.. sightings[0].Part.Fields.All
            .Where(field => !_objects.AlwaysHas(field.Name) && sightings.TrueForAll(sighting => sighting.Part.Accompanies(sighting.Value!, field)))
            .Select(field => field.Name)];
    }

    private void TryAnyField()
    {
        var total = _objects.Count;
        var bestChance = ChanceForAnyName;
        foreach (var (name, field) in _objects.Fields.Where(entry => entry.Value.Count(ValueKind.String) == total
            && entry.Value.Seen == total && entry.Value.Values.Count > 1))
        {
            var values = field.Values.Values.ToList();
            if (values.Count * 2 > total)
            {
                continue;
            }

            var companions = values.ConvertAll(value => CompanionsOf(name, value.Digest));
            long TimesDecided(string other) => values.Where((_, i) => companions[i].Contains(other)).Sum(value => value.Seen);
            List<string> decided = [.. _objects.Fields.Keys.Where(other => !_objects.AlwaysHas(other) && TimesDecided(other) == _objects.TimesPresent(other))];

            // Any split of the values would have counted, and fields that come together are one piece of evidence.
            var chance = Math.Pow(2, values.Count - 2) * decided.Select(other => ChanceToMiss(total, total - TimesDecided(other), TimesDecided(other)))
                .DefaultIfEmpty(1).Min();
            if (chance < bestChance)
            {
                (bestChance, TagName) = (chance, name);
                _byDigest.Clear();
                foreach (var (value, with) in values.Zip(companions))
                {
                    _byDigest[value.Digest] = new Variant(value.Text is null ? default : Value.Of(value.Text), value.Seen, [.. decided.Where(with.Contains)], null);
                }

                All = [.. _byDigest.Values.OrderBy(variant => variant.Value.ToString(), StringComparer.Ordinal)];
            }
        }
    }
}
