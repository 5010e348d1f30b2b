using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Edits that are made together or not at all.</summary>
/// <param name="Description">What it does, to follow a place in a report.</param>
/// <param name="Place">Where a reader would look for it.</param>
/// <param name="Edits">In one file or several.</param>
/// <param name="Mends">The problems that it should end.</param>
internal sealed record Fix(string Description, Place Place, IReadOnlyList<Edit> Edits, IReadOnlyList<Problem> Mends)
{
    /// <summary>The operations that it adds calls of.</summary>
    public IReadOnlyList<Operation> Adds { get; init; } = [];

    public string Rule => Mends is [var first, ..] ? first.Rule : ConsumerRules.UnusedOperation;

    /// <summary>Whether a check of the edited source shows that it did what it was meant to.</summary>
    public bool Worked(ConsumerCheck before, ConsumerCheck after) =>
        Mends.All(problem => after.Problems.Count(Like(problem)) < before.Problems.Count(Like(problem)))
        && Adds.All(operation => after.Matches.Exists(match => match.Operation == operation));

    private static Func<Problem, bool> Like(Problem problem) => other =>
        (other.Rule, other.Operation, other.Part, other.Pointer, other.Place.File?.FullPath) == (problem.Rule, problem.Operation, problem.Part, problem.Pointer, problem.Place.File?.FullPath);
}
