using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Tells which part of a reply a value of the test's code is, and what a value that is expected demands.</summary>
internal sealed class Probes(Interpreter interpreter)
{
    private const int Deepest = 10;

    private readonly Dictionary<ListValue, Probe> _lists = [];

    /// <summary>The lists that the test has sorted in place.</summary>
    public HashSet<FieldPath> Reordered { get; } = [];

    /// <summary>Null for what is not from a reply.</summary>
    public Probe? Of(Symbolic? value) => Of(value, 0);

    /// <summary>A list that code can loop over as it would over the source, and that stands for a probe where it is compared.</summary>
    public ListValue ListFor(Symbolic source, Probe probe, Place place)
    {
        var list = ListValue.Like(source is PayloadValue or ListValue ? interpreter.ItemOf(source, place) : new UnknownValue());
        _lists[list] = probe;
        return list;
    }

    public void Replace(ListValue list, Probe probe) => _lists[list] = probe;

    /// <summary>Equality with a value.</summary>
    /// <param name="value">What is expected.</param>
    /// <param name="isWhole">False where objects may have other fields too.</param>
    /// <param name="within">The assertion. A field that is written in it has findings on its own line.</param>
    /// <param name="depth">How far down in what is expected it is.</param>
    public Expectation Expected(Symbolic? value, bool isWhole = true, Place within = default, int depth = 0) => (value is null || depth > Deepest ? null : Interpreter.Settled(value)) switch
    {
        null or ChoiceValue => new EqualTo(SentValue.Unknown),
        MatcherValue matcher => matcher.Expected,
        var other when Of(other) is not null => new EqualTo(new SentValue { Identity = other }) { IsFromReply = true },
        ListValue { IsOpen: false } list => new ListOf([.. list.Items.Select(item => Expected(item, isWhole, within, depth + 1))], IsOrdered: !list.IsSet),
        ObjectValue owner => Fields(owner, isWhole, within, depth),
        var other => new EqualTo(new SentValue
        {
            Kinds = SentValues.KindsOf(other),
            Literal = other is ConstantValue constant ? Value.Parse(constant.Json) : TextOf(other) is { } text ? Value.Of(text) : default,
            Identity = other,
        }),
    };

    private static string? TextOf(Symbolic value) => value is TextValue text && text.Pieces.Select(piece => piece.Text ?? (piece.Hole is ConstantValue { Integer: not null } number ? number.Json : null)).ToList() is var pieces
        && !pieces.Contains(null) ? string.Concat(pieces) : null;

    private AllOf Fields(ObjectValue owner, bool isWhole, Place within, int depth)
    {
        var fields = owner.Fields.Where(field => field.Value.Value != ConstantValue.Absent && !field.Value.IsConditional).ToList();
        var isClosed = isWhole && owner is { IsOpen: false, Class: null } && fields.Count == owner.Fields.Count;

        // Jest takes a field that is undefined for one that is missing.
        var names = fields.Exists(field => ChoiceValue.IsNull(field.Value.Value)) && interpreter.File.Language == Language.JavaScript ? null : fields.ConvertAll(field => field.Key);
        return new(
        [
            isClosed ? new KeysAre(names) : new OfKind(Kinds.Object),
            .. fields.Select(field => new Within(
                Step.Field(owner.Type?.Field(field.Key)?.Syntax.WireName?.Value ?? field.Key) with { Matching = interpreter.File.Language == Language.CSharp ? NameMatching.Loose : NameMatching.Exact },
                Expected(field.Value.Value, isWhole, within, depth + 1))
            {
                Place = field.Value.Name?.Place is { } place && within.Contains(place) ? place : default,
            }),
        ]);
    }

    private Probe? Of(Symbolic? value, int depth) => (value is null || depth > Deepest ? null : Interpreter.Settled(value)) switch
    {
        Probe probe => probe.Checked is { } header && interpreter.Facts.Has(header, Fact.Present) ? probe.Guarded() : probe,
        PayloadValue payload => new(payload.Reply, ReplyPart.Body, StepsTo(payload.Path, payload)) { IsTyped = interpreter.File.Language != Language.JavaScript && (payload.Type?.Item ?? payload.Type)?.Class is not null },
        StatusValue status => new(status.Reply, ReplyPart.Status, []),
        BodyValue body => new(body.Reply, ReplyPart.Text, []),
        EncodedValue { Content: PayloadValue { Path.Parent: null } payload } => new(payload.Reply, ReplyPart.Text, []),
        EncodedValue { Content: PayloadValue part } => Of(part, depth + 1)!.Through(Lenses.Spelled),
        ListValue list when _lists.TryGetValue(list, out var known) => known,
        ListValue { IsOpen: true, Items: [var only] } list when Of(only, depth + 1) is { } item && Array.FindLastIndex(item.Path, step => step.Kind == StepKind.Every) is var at and >= 0 =>
            new(item.Reply, item.Part, item.Path[..at], expected => Lenses.Projected(expected, each => item.Lens(each).At(item.Path[(at + 1)..]), list.IsProjection)),
        ChoiceValue choice => OfChoice(choice, depth),
        _ => null,
    };

    /// <summary>A value with a fallback, or the same value from requests that are alike.</summary>
    private Probe? OfChoice(ChoiceValue choice, int depth)
    {
        var probes = choice.Options.Select(option => Of(option, depth + 1)).OfType<Probe>().ToList();
        return probes.DistinctBy(probe => (probe.Reply.Signature, probe.Part, Step.Describe(probe.Path))).Count() != 1 ? null
            : probes[0].Path is [.., { IsField: true }] && choice.Options.Any(option => option is PayloadValue { IsSafe: true })
                ? probes[0].Through(expected => new AnyOf([Expectation.Equal(Value.Null), expected]))
            : probes[0];
    }

    private Step[] StepsTo(FieldPath path, PayloadValue? value)
    {
        if (path.Parent is not { } parent)
        {
            return [];
        }

        var step = (value?.Read?.Name ?? path.Name) is { } name
            ? Step.Field(name.Text, value is { WasChecked: true } or { IsSafe: true } || interpreter.Facts.Has(path, Fact.Present) ? Absence.IsHandled
                : value?.Read?.Need == Need.Required ? Absence.Fails : Absence.ReadsAsNull) with
            { Matching = name.Matching }
            : value?.Position is { } position && !Reordered.Contains(parent) ? Step.At(position) : Step.Every;
        return [.. StepsTo(parent, value?.Owner), step];
    }
}
