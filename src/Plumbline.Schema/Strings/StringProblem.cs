namespace Plumbline.Schema;

/// <summary>
/// One set of constraints and the automata built for it. Candidates come from ever less plain parts of the language, and
/// last from a superset of it, which alone can prove that there is no answer.
/// </summary>
internal sealed class StringProblem
{
    private const int DrawsPerSpace = 3;
    private const int VariedPercent = 40;
    private const int NearMissPercent = 50;
    private const int WalksPerDraw = 20;

    private readonly StringConstraints _constraints;
    private readonly bool _isContradiction;
    private readonly Pattern? _irregular;
    private readonly Lazy<StringSpace>[] _preferred;
    private readonly Lazy<StringSpace>? _varied;
    private readonly Lazy<StringSpace> _whole;
    private Outcome? _plainest;

    public StringProblem(StringConstraints constraints)
    {
        _constraints = constraints;
        _isContradiction = constraints.MinLength > constraints.MaxLength
            || constraints.Patterns.Any(pattern => constraints.NotPatterns.Any(refused => refused.Source == pattern.Source))
            || constraints.Formats.Any(format => constraints.NotFormats.Any(refused => FormatLanguage.IsWithin(format, refused)));
        _irregular = constraints.Patterns.FirstOrDefault(pattern => !pattern.IsRegular);
        _preferred = [.. StringStyle.InOrderOfPreference(constraints).Select(SpaceOf)];
        _varied = constraints is { Patterns.Count: > 0, Formats.Count: 0 } && !HasNegations ? SpaceOf(StringStyle.Varied) : null;
        _whole = SpaceOf(StringStyle.Whole);
    }

    private bool HasNegations => _constraints.NotPatterns.Count + _constraints.NotFormats.Count > 0;

    private bool IsFreeText => _constraints.Patterns.Count + _constraints.Formats.Count == 0 && !HasNegations;

    // Negations come from inclusion questions, which are mostly answered by a proof, so for those it is tried first.
    private bool IsProvedEmptyEarly => HasNegations && _whole.Value.IsEmpty;

    public Outcome Solve(IReadOnlySet<string> excluded, Choices? choices)
    {
        if (_isContradiction)
        {
            return Outcome.Empty;
        }

        if (choices is not null && !IsProvedEmptyEarly && Draw(new CandidateJudge(_constraints, excluded), choices) is { } drawn)
        {
            return Outcome.Found(Value.Of(drawn));
        }

        return excluded.Count == 0 ? _plainest ??= FindPlainest(excluded) : FindPlainest(excluded);
    }

    private Lazy<StringSpace> SpaceOf(StringStyle style) => new(() => StringSpaceBuilder.Build(_constraints, style), LazyThreadSafetyMode.None);

    private string? Draw(CandidateJudge judge, Choices choices)
    {
        if (_constraints.Formats.FirstOrDefault(format => format.CustomExamples is not null) is { } custom
            && choices.Rotate(custom.CustomExamples!).FirstOrDefault(judge.Accepts) is { } example)
        {
            return example;
        }

        if (_constraints is { NotFormats: [var broken], Formats.Count: 0 } && NearMisses.Of(broken) is [_, ..] misses && choices.Chance(NearMissPercent)
            && choices.Rotate(misses).FirstOrDefault(judge.Accepts) is { } miss)
        {
            return miss;
        }

        for (var walks = 0; _irregular is not null && walks < WalksPerDraw; walks++)
        {
            if (PatternWalk.Draw(_irregular, choices) is { } walked && judge.Accepts(walked))
            {
                return walked;
            }
        }

        var spaces = _preferred.Append(_whole);
        foreach (var space in _varied is not null && choices.Chance(VariedPercent) ? spaces.Prepend(_varied) : spaces)
        {
            for (var attempt = 0; attempt < DrawsPerSpace && space.Value.DrawLength(choices) is { } length; attempt++)
            {
                var text = IsFreeText ? FreeText.Draw(length, choices) : space.Value.Draw(length, choices);
                if (judge.Accepts(text))
                {
                    return text;
                }
            }

            // Rather than move on to stranger strings because these are taken, go through the rest of them in order.
            if (space.Value.HasDrawableLengths)
            {
                return judge.FindIn(space.Value, out _);
            }
        }

        return null;
    }

    private Outcome FindPlainest(IReadOnlySet<string> excluded)
    {
        var judge = new CandidateJudge(_constraints, excluded);
        var samples = _constraints.Formats.SelectMany(format => format.CustomExamples ?? [FormatLanguage.Of(format)!.Sample]);
        var text = samples.FirstOrDefault(judge.Accepts);
        if (text is null && IsProvedEmptyEarly)
        {
            return Outcome.Empty;
        }

        // Where the whole space is too large to show a string, its larger parts will be too.
        var isTooLarge = text is null && HasNegations && _whole.Value.NextLength(0) is null;
        var sawAll = false;
        text ??= _preferred.Take(isTooLarge ? 1 : _preferred.Length).Select(space => judge.FindIn(space.Value, out _)).FirstOrDefault(found => found is not null)
            ?? judge.FindIn(_whole.Value, out sawAll)
            ?? (judge.Accepts("") ? "" : null);
        return text is not null ? Outcome.Found(Value.Of(text))
            : sawAll && !judge.IsInDoubt ? Outcome.Empty
            : Outcome.Unknown(DescribeDoubt());
    }

    private string DescribeDoubt()
    {
        var patterns = _constraints.Patterns.Concat(_constraints.NotPatterns).ToList();
        var formats = _constraints.Formats.Concat(_constraints.NotFormats).ToList();
        return _whole.Value.HasOnlyOverlongStrings ? "the string would be longer than 1,000,000 characters"
            : formats.Find(format => format.CustomExamples is not null) is { } custom ? $"the custom format '{custom.Name}' cannot be analysed"
            : patterns.Find(pattern => !pattern.IsRegular) is { } irregular ? $"the pattern {Brief(irregular)} has a back-reference"
            : _whole.Value.IsComplete
                && formats.Find(format => !FormatLanguage.Of(format)!.IsExact) is { } rough ? $"the format '{rough.Name}' cannot be analysed exactly"
            : patterns.MaxBy(pattern => pattern.Source.Length) is { } longest ? $"the pattern {Brief(longest)} is too complex to analyse with the other constraints"
            : "the string constraints are too complex to analyse together";

        static string Brief(Pattern pattern) => JsonText.Brief(Value.Of(pattern.Source));
    }
}
