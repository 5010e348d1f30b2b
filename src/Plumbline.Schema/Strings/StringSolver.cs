namespace Plumbline.Schema;

/// <summary>
/// Finds a string that meets several constraints together, or proves that there is none. One instance serves one job on
/// one thread. What it caches changes its speed, never its answers.
/// </summary>
internal sealed class StringSolver
{
    private const int MaxCachedProblems = 4096;

    private readonly Dictionary<StringConstraints, StringProblem> _problems = new(new SameApartFromExcluded());

    /// <summary>Without choices the string is the plainest to read; with them, it varies.</summary>
    public Outcome Solve(StringConstraints constraints, Choices? choices)
    {
        if (!_problems.TryGetValue(constraints, out var problem))
        {
            if (_problems.Count == MaxCachedProblems)
            {
                _problems.Clear();
            }

            // The caller may go on to change its lists.
            var key = new StringConstraints
            {
                MinLength = constraints.MinLength,
                MaxLength = constraints.MaxLength,
                Patterns = constraints.Patterns.ToArray(),
                NotPatterns = constraints.NotPatterns.ToArray(),
                Formats = constraints.Formats.ToArray(),
                NotFormats = constraints.NotFormats.ToArray(),
            };
            _problems[key] = problem = new StringProblem(key);
        }

        return problem.Solve(constraints.Excluded, choices);
    }

    private sealed class SameApartFromExcluded : IEqualityComparer<StringConstraints>
    {
        private static readonly EqualityComparer<Pattern> BySource = EqualityComparer<Pattern>.Create((left, right) => left!.Source == right!.Source);

        public bool Equals(StringConstraints? x, StringConstraints? y) =>
            x!.MinLength == y!.MinLength && x.MaxLength == y.MaxLength
            && x.Patterns.SequenceEqual(y.Patterns, BySource) && x.NotPatterns.SequenceEqual(y.NotPatterns, BySource)
            && x.Formats.SequenceEqual(y.Formats) && x.NotFormats.SequenceEqual(y.NotFormats);

        public int GetHashCode(StringConstraints constraints) => HashCode.Combine(
            constraints.MinLength,
            constraints.MaxLength,
            constraints.Patterns is [var pattern, ..] ? pattern.Source : null,
            constraints.NotPatterns is [.., var refused] ? refused.Source : null,
            constraints.Formats is [var format, ..] ? format : null,
            constraints.NotFormats.Count);
    }
}
