using LendingLibrary;

namespace Plumbline.Testing.Tests.Sample;

/// <summary>Where a fault of the sample shows, and the least that shows it.</summary>
/// <param name="Fault">The switch.</param>
/// <param name="Operation">The finding's operation, or only its path where any method will do.</param>
/// <param name="Rule">The check that must report it.</param>
/// <param name="Requests">The length of the shortest sequence.</param>
/// <param name="Names">Every query parameter and body field of the deciding request.</param>
/// <param name="Trigger">Whether the deciding request has the trigger at its simplest.</param>
internal sealed record KnownFault(Fault Fault, string Operation, string Rule, int Requests, string Names = "", Func<ParsedRequest, bool>? Trigger = null)
{
    /// <summary>Stands in <see cref="Names"/> for one field of any name.</summary>
    public const string AnyName = "*";

    public bool Concerns(Finding finding) =>
        finding.Rule == Rule && (finding.Operation == Operation || (Operation[0] == '/' && finding.Operation?.Split(' ')[^1] == Operation));

    public bool IsMinimum(IReadOnlyList<ParsedRequest> sequence)
    {
        if (sequence.Count != Requests)
        {
            return false;
        }

        // A lost update ends with the read that reveals it.
        var request = sequence[Rule == "lost_update" ? ^2 : ^1];
        var names = Names.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return request.Fields.Count == names.Length && names.All(name => name == AnyName || request.Fields.ContainsKey(name)) && Trigger?.Invoke(request) != false;
    }
}
