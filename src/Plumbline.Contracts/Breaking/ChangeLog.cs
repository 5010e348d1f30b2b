using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Takes the changes of one operation, or of one part of it, and labels them with it.</summary>
/// <param name="Findings">Where all changes of the comparison go.</param>
/// <param name="Operation">The operation that they belong to.</param>
/// <param name="Part">The part of it.</param>
internal readonly record struct ChangeLog(List<Finding> Findings, string? Operation = null, string? Part = null)
{
    /// <summary>Where the changes lie, in a comparison of HTTP operations.</summary>
    public ChangeSite? Site { get; init; }

    public ChangeLog At(Parameter? old, Parameter? @new) => this with { Site = Site is null ? null : Site with { Parameter = (old, @new) } };

    public ChangeLog At(Response? old, Response? @new) => this with { Site = Site is null ? null : Site with { Response = (old, @new) } };

    public ChangeLog At(Representation? old, Representation? @new) => this with { Site = Site is null ? null : Site with { Content = (old, @new) } };

    public ChangeLog In(string part) => this with { Part = Part is null ? part : $"{Part}, {part}" };

    public void Add(Finding change) =>
        Findings.Add(change with { Operation = Operation, Part = Part, Detail = Site is not null && change.Detail is Difference difference ? Site with { Difference = difference } : Site });

    public void Add(ChangeRule rule, Value place, string message, string? hint = null) => Add(rule.At(place, message, hint));

    /// <summary>Adds a change that rests on something being absent, which is only a guess where a flaw hides part of the list.</summary>
    public void AddUnlessHidden(bool isHidden, ChangeRule rule, Value place, string message, string? hint = null)
    {
        if (!isHidden)
        {
            Add(rule, place, message, hint);
        }
        else if (rule.Severity != Severity.Info)
        {
            Add(ChangeRule.Undecided, place, $"{message}, or a flaw in the contract hides it", "Mend the flaw, then compare again.");
        }
    }
}
