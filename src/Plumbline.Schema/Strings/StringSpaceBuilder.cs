namespace Plumbline.Schema;

/// <summary>
/// Turns constraints, in a style, into automata. Lengths stay beside the terms as numbers, so that a bound costs no states.
/// Each build has its own pool and budget, which makes its result independent of earlier ones.
/// </summary>
internal sealed class StringSpaceBuilder
{
    private const long StepsForWhole = 800_000;
    private const long StepsForPart = 100_000;

    private static readonly CodePointSet PrintableAscii = CodePointSet.OfPairs(" ~");
    private static readonly CodePointSet BasicPlane = CodePointSet.OfPairs("\0\uD7FF\uE000\uFFFF");
    private static readonly CodePointSet Portable = BasicPlane.Except(CodePointSet.OfPairs("\r\r\u0085\u0085\u2028\u2029\uFEFF\uFEFF"));

    private readonly StringStyle _style;
    private readonly RegexTermPool _pool;

    private StringSpaceBuilder(StringStyle style) =>
        (_style, _pool) = (style, new RegexTermPool(new StepBudget(style == StringStyle.Whole ? StepsForWhole : StepsForPart)));

    public static StringSpace Build(StringConstraints constraints, StringStyle style)
    {
        var pieces = new List<StringAutomaton>();
        try
        {
            new StringSpaceBuilder(style).AddPieces(constraints, pieces);
            return new StringSpace(pieces, coversAllLengths: true);
        }
        catch (StepBudget.SpentException)
        {
            return new StringSpace(pieces, coversAllLengths: false);
        }
    }

    private static CodePointSet Narrow(CodePointSet set) => set.Intersect(PrintableAscii) is { IsEmpty: false } ascii ? ascii : set.Intersect(BasicPlane);

    // A refused language says nothing about lengths outside its bounds, so the lengths are cut wherever one starts or ends.
    private void AddPieces(StringConstraints constraints, List<StringAutomaton> pieces)
    {
        List<Bounded> required = [new(RepertoireTerm(), Math.Max(constraints.MinLength, 0), constraints.MaxLength), .. Required(constraints)];
        List<Bounded> refused = [.. Refused(constraints)];
        var shared = _pool.And([.. required.Select(language => language.RegexTerm)]);
        var max = required.Min(language => language.Max);
        for (long from = required.Max(language => language.Min); from <= max;)
        {
            var to = refused.Select(language => language.Min > from ? language.Min - 1 : language.Max).Where(end => end >= from).Append(max).Min();
            var negations = refused.Where(language => language.Min <= from && from <= language.Max).Select(language => _pool.Not(language.RegexTerm));
            pieces.Add(new StateExplorer(_pool, _pool.And([shared, .. negations])).Explore((int)from, to));
            from = to + 1L;
        }
    }

    private IEnumerable<Bounded> Required(StringConstraints constraints)
    {
        var isVaried = _style.Repertoire == Repertoire.AsEachClassNeeds;
        var padding = _style.MatchesWholly ? RegexTerm.Empty : isVaried ? Many(CodePointSet.OfPairs("az09")) : RegexTerm.Anything;
        foreach (var pattern in constraints.Patterns)
        {
            yield return Of(pattern.Root, Approximation.Over, padding, isVaried ? Narrow : null);
        }

        foreach (var format in LanguagesOf(constraints.Formats))
        {
            yield return Of(_style == StringStyle.Whole ? format.Over : format.Preferred.ElementAtOrDefault(_style.FormatLevel) ?? format.Under, format.MaxLength);
        }

        foreach (var format in _style.BreaksClearly ? LanguagesOf(constraints.NotFormats) : [])
        {
            yield return Of(format.Broken, int.MaxValue);
        }
    }

    private IEnumerable<Bounded> Refused(StringConstraints constraints) =>
    [
        .. constraints.NotPatterns.SelectMany(Alternatives).Select(node => Of(node, Approximation.Under, RegexTerm.Anything, narrow: null)),
        .. LanguagesOf(_style.BreaksClearly ? [] : constraints.NotFormats)
            .Select(format => Of(_style == StringStyle.Whole ? format.Under : format.Over, format.MaxLength)),
    ];

    // To refuse a choice is to refuse each option, and an option that is a run can then keep its counts as lengths.
    private static PatternNode[] Alternatives(Pattern pattern) =>
        pattern.Root is ChoiceNode choice && Array.Exists(choice.Options, option => CharacterRun.Of(option) is not null) ? choice.Options : [pattern.Root];

    private static IEnumerable<FormatLanguage> LanguagesOf(IEnumerable<StringFormat> formats) => formats.Select(FormatLanguage.Of).OfType<FormatLanguage>();

    private RegexTerm RepertoireTerm() => _style.Repertoire switch
    {
        Repertoire.PrintableAscii => Many(PrintableAscii),
        Repertoire.Portable => _pool.Concat(Many(Portable), _pool.Set(Portable.Except(CodePointSet.Of('\n')))),
        _ => RegexTerm.Anything,
    };

    private Bounded Of(PatternNode root, Approximation approximation, RegexTerm padding, Func<CodePointSet, CodePointSet>? narrow) =>
        narrow is null && CharacterRun.Of(root) is { } run
            ? new(Many(run.Set), run.Min, run.Max)
            : new(new RegexTermTranslator(_pool, root, narrow).Translate(approximation, padding), 0, int.MaxValue);

    private Bounded Of(string grammar, int maxLength) => PatternParser.TryParse(grammar, out var root, out var error)
        ? new(new RegexTermTranslator(_pool, root).Translate(Approximation.Over, padding: RegexTerm.Empty), 0, maxLength)
        : throw new InvalidOperationException(error);

    private RegexTerm Many(CodePointSet set) => _pool.Loop(_pool.Set(set), 0, PatternNode.Unbounded);

    /// <summary>The strings of a term whose lengths lie within bounds.</summary>
    private sealed record Bounded(RegexTerm RegexTerm, int Min, int Max);
}
