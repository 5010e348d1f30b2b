using Plumbline.Schema;
using static Plumbline.Drift.DriftRules;

namespace Plumbline.Drift;

/// <summary>What a baseline expects of an object's fields, given the variant that the object says it is.</summary>
internal sealed class ObjectExpectation
{
    private const int FewestToRecognise = 4;

    private readonly LearnedObject? _own;
    private readonly bool _hasCertainTag;
    private Context _context;
    private bool _isNewVariant;
    private (Variant Variant, string Label)? _byEvidence;

    /// <param name="expected">What is expected of the object as a value.</param>
    /// <param name="tag">The object's tag.</param>
    public ObjectExpectation(Expectation expected, Tag? tag)
    {
        (Place, All, _own, _context) = (expected.Place, expected.All.Object, expected.Own?.Object, expected.Context);
        if (tag is null)
        {
            return;
        }

        if (All.Tagged.TryGetValue(tag, out var same))
        {
            _hasCertainTag = tag.IsCertain;
            (_own, _context) = same == All ? (_own, _context) : (same, _context with { Variant = tag.ToString() });
        }
        else if (All.Tagged.Keys.Any(known => known.Name == tag.Name) && TellsVariants(tag.Name))
        {
            NoteNewVariant(tag.Name, tag.ToString());
        }
    }

    public Place Place { get; }

    public LearnedObject All { get; }

    /// <summary>The tag, when the baseline has variants by it and this object is of another.</summary>
    public string? UnknownTag { get; private set; }

    public Expectation Entries => new(Place.Entries, All.Entries, _context);

    /// <summary>Takes account of a string field, which may be a second tag or one that only the evidence shows.</summary>
    public void NoteValue(string name, Value value)
    {
        if (All.Fields.GetValueOrDefault(name) is not { Values.Count: > 0 } field)
        {
            return;
        }

        var digest = ValueCount.DigestOf(value.Utf8);
        if (name == All.Variants.TagName && All.Variants.WithDigest(digest) is { } variant)
        {
            _byEvidence = (variant, $"{name} is {JsonText.Brief(value)}");
        }
        else if (!field.Values.ContainsKey(digest) && TellsVariants(name))
        {
            NoteNewVariant(name, $"{name} is {JsonText.Brief(value)}");
        }
    }

    public Expectation Field(string name) => new(Place.Field(name), All.Fields[name], _context) { Own = _own?.Fields.GetValueOrDefault(name), Owner = (All, name) };

    /// <param name="name">The field that the object lacks.</param>
    /// <param name="isOnlyLoss">Whether it has every other field that was always present.</param>
    public Verdict? OnMissing(string name, bool isOnlyLoss = false)
    {
        if (ShareThatRequires(name) is not { } share)
        {
            return null;
        }

        var statement = $"is missing; it was present in {share}";
        return DoubtAbout(name, isOnlyLoss) is { } doubt ? new Verdict(FieldMaybeOptional, $"{statement}, but {doubt}") : new Verdict(FieldRemoved, statement);
    }

    public Verdict OnAdded(Learned value) => new(FieldAdded, $"is new, and {Expectation.Words(value)}; it was present in {Place.Share(0, All.Count)}");

    public Verdict OnFirstEntry() => new(All.Fields.Count == 0 ? FirstValue : FieldAdded, $"holds entries under ids, which were present in {Place.Share(0, All.Count)}");

    public Verdict OnOptional(string name, long times, long among) =>
        new(BecameOptional, $"is optional; it was present in {ShareThatRequires(name)}, and is now in {Place.Share(times, among)}");

    public Verdict OnUnknownVariant() => new(VariantAdded,
        $"has a new variant, where {UnknownTag}; there were {All.Variants.All.Count} in {Place.Share(All.Count, All.Count)}");

    /// <summary>The evidence that the field is required, of all objects or of this variant; null when it is optional.</summary>
    private string? ShareThatRequires(string name)
    {
        if (All.AlwaysHas(name))
        {
            return Place.Share(All.Count, All.Count);
        }

        if (_byEvidence is var (variant, label) && variant.Required.Contains(name))
        {
            return $"{Place.Share(variant.Count, variant.Count)} where {label}";
        }

        return _own?.AlwaysHas(name) == true
            && ((_hasCertainTag && IsClean(name)) || Context.IsConvincing(All.Count, All.Count - All.TimesPresent(name), _own.Count, IsClean(name)))
            ? $"{Place.Share(_own.Count, _own.Count)} where {_context.Variant}"
            : null;
    }

    private string? DoubtAbout(string name, bool isOnlyLoss)
    {
        // A new variant may hold other objects. One that is whole but for a single field is the same object, changed.
        var isSameObject = !_isNewVariant && isOnlyLoss && All.Fields.Keys.Count(All.AlwaysHas) >= FewestToRecognise;
        if (_context.NewVariant is { } variant && !isSameObject)
        {
            return $"no sample was one where {variant}";
        }

        if (All.Fields[name].Repeats)
        {
            return "it repeats, so it may be an empty list";
        }

        if (All.Fields[name].IsXml && name == "Header" && All.Fields.ContainsKey("Body"))
        {
            return "a SOAP header is optional";
        }

        return _context.Lookalikes.Of(All, name)
            .Where(other => !other.Objects.AlwaysHas(name))
            .Select(other => $"{other.Place.Field(name).Name}, in the same kind of object, is in only {other.Place.Share(other.Objects.TimesPresent(name), other.Objects.Count)}")
            .FirstOrDefault();
    }

    private bool IsClean(string name) => All.Parts.All(part => (part.Fields.Find(name)?.Profile.Seen ?? part.Count) == part.Count);

    private bool TellsVariants(string name) => name == All.Variants.TagName || Tag.IsUsualName(name);

    private void NoteNewVariant(string name, string label)
    {
        (_isNewVariant, _context) = (true, _context with { NewVariant = label });

        // An enumeration reports the value itself.
        UnknownTag = name == All.Variants.TagName && !All.Fields[name].IsEnumeration ? label : UnknownTag;
    }
}
