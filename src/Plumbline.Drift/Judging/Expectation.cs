using Plumbline.Schema;
using static Plumbline.Drift.DriftRules;

namespace Plumbline.Drift;

/// <summary>What a baseline expects of a value, and the verdict on each way of departing from it. Null means that nothing is wrong.</summary>
/// <param name="Place">Where the value is.</param>
/// <param name="All">What was learned there, over all variants.</param>
/// <param name="Context">What the enclosing objects tell.</param>
internal readonly record struct Expectation(Place Place, Learned All, Context Context)
{
    /// <summary>What was learned there of the enclosing variant alone; null outside one.</summary>
    public Learned? Own { get; init; }

    /// <summary>The object and name that the value is a field of.</summary>
    public (LearnedObject Objects, string Name)? Owner { get; init; }

    public Expectation Items => new(Place.Items, All.Items, Context) { Own = Own?.Items };

    /// <summary>Whether this is an item of a list that never held an object or a list.</summary>
    public bool IsPlainItem => Place.List is not null && All.Kinds.Count > 0 && All.Kinds[^1] < ValueKind.Array;

    public static string Word(ValueKind kind) => kind switch
    {
        ValueKind.Boolean => "a boolean",
        ValueKind.Number => "a number",
        ValueKind.String => "a string",
        ValueKind.Array => "a list",
        ValueKind.Object => "an object",
        _ => "null",
    };

    public static string Words(Learned learned) => learned.Kinds.Count == 0 ? "null" : Phrases.List([.. learned.Kinds.Select(Word)], "or");

    /// <param name="kind">The value's type.</param>
    /// <param name="isMixed">For an item, whether others in its list still have a learned type.</param>
    public Verdict? OnKind(ValueKind kind, bool isMixed = false)
    {
        if (All.Kinds.Count == 0)
        {
            return kind == ValueKind.Null ? null
                : All.Total == 0 ? new Verdict(FirstValue, $"holds {Word(kind)}, and had always been empty")
                : new Verdict(FirstValue, $"is {Word(kind)}; it was {Nothing} in {Place.Share(All.Total, All.Total)}");
        }

        if (Accepts(All, kind))
        {
            return kind != ValueKind.Null && Own is { Kinds.Count: > 0 } && !Accepts(Own, kind) ? OnKindOfOtherVariant(kind, Own) : null;
        }

        var change = $"is {(kind == ValueKind.Null ? Nothing : Word(kind))}; it was {Words(All)} in {Place.Share(All.Total - All.Count(ValueKind.Null), All.Total)}";
        if (kind == ValueKind.Null)
        {
            // An empty wrapper of a repeated element is an empty list.
            return All.Kinds is [ValueKind.Object] && All.IsXml && All.Object.Fields.Values.All(child => child.Repeats) ? null : new Verdict(BecameNull, change);
        }

        if (IsPlainItem && (isMixed || kind < ValueKind.Array))
        {
            return new Verdict(ItemTypeChanged, $"{(isMixed ? "has items of mixed types: one" : "an item")} {change}");
        }

        return DoubtAbout(kind) is { } doubt ? new Verdict(TypeMayVary, $"{change}, but {doubt}") : new Verdict(RuleFor(kind, All), change);
    }

    /// <summary>Whether an XML element that held text is an object now only because it gained attributes.</summary>
    public bool IsTextWithAttributes(IEnumerable<string> names) => All.IsXml && All.Kinds.Count > 0 && All.Count(ValueKind.Object) == 0 && !names.Any(Xml.IsElement);

    public Verdict? OnRepeated() => All is { Repeats: false, Seen: >= Xml.FewSamples }
        ? new Verdict(TypeMayVary, $"repeats; it stood alone in {Place.Share(All.Seen, All.Seen)}, but XML does not say what is a list")
        : null;

    public Verdict OnFirstAttribute() => new(FieldAdded, $"is new; it was present in {Place.Share(0, All.Total)}");

    public Verdict? OnDecimal() =>
        All is { Integers: > 0, Decimals: 0 } ? new Verdict(FormatChanged, $"has a fraction; it was a whole number in {Place.Share(All.Integers, All.Total)}") : null;

    public Verdict? OnFormat(TextFormat format)
    {
        var all = All;
        if (format == TextFormat.Empty || all.Count(format) > 0 || all.Count(TextFormat.Text) > 0 || all.Count(ValueKind.String) == 0)
        {
            return null;
        }

        return all.Formats.Count == 0
            ? new Verdict(FirstValue, $"has text; it was empty in {Place.Share(all.Count(TextFormat.Empty), all.Total)}")
            : new Verdict(FormatChanged,
            $"has the format {format.Name()}; it was {Phrases.List([.. all.Formats.Select(known => known.Name())], "or")} in {Place.Share(all.Formats.Sum(all.Count), all.Total)}");
    }

    /// <param name="shown">The value that is outside the enumeration, as a message shows it.</param>
    public Verdict OnUnknownValue(string shown)
    {
        var values = All.Values.Values.ToList();
        var known = values.Select(value => value.Text).OfType<string>().Order(StringComparer.Ordinal).Select(JsonText.Quote).ToList();
        var listed = known.Count == values.Count ? Phrases.List(known, "or") : $"one of {values.Count} values";
        return new Verdict(EnumValueUnknown, $"is {shown}; it was {listed} in {Place.Share(values.Sum(value => value.Seen), All.Total)}");
    }

    private string Nothing => All.IsXml ? "empty" : "null";

    // In XML every number is also text.
    private static bool Accepts(Learned learned, ValueKind kind) =>
        learned.Count(kind) > 0 || (learned.IsXml && kind is ValueKind.Number or ValueKind.Boolean && learned.Count(ValueKind.String) > 0);

    private static Rule RuleFor(ValueKind kind, Learned learned) => kind >= ValueKind.Array || learned.Kinds[0] >= ValueKind.Array ? NestingChanged : TypeChanged;

    private Verdict? OnKindOfOtherVariant(ValueKind kind, Learned own)
    {
        var typed = own.Total - own.Count(ValueKind.Null);
        var isClean = All.Parts.All(part => new Learned([part], own.IsXml).Kinds.Count <= 1);
        return Place.List is null && Context.IsConvincing(All.Total - All.Count(ValueKind.Null), All.Count(kind), typed, isClean)
            ? new Verdict(RuleFor(kind, own), $"is {Word(kind)}; it was {Words(own)} in {Place.Share(typed, own.Total)} where {Context.Variant}")
            : null;
    }

    private string? DoubtAbout(ValueKind kind)
    {
        if (Context.NewVariant is { } variant && All.Kinds.Count > 1)
        {
            return $"no sample was one where {variant}";
        }

        var usual = All.Kinds[0];
        return Owner is var (objects, name)
            ? Context.Lookalikes.Of(objects, name)
                .Where(other => other.Objects.Fields[name] is var field && field.Count(kind) > 0 && field.Count(usual) > 0)
                .Select(other => $"{other.Place.Field(name).Name}, in the same kind of object, has been either")
                .FirstOrDefault()
            : null;
    }
}
