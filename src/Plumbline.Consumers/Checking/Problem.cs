using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>One thing that is wrong with one call. Findings, fixes and the matrix are all made from these.</summary>
/// <param name="Rule">One of <see cref="ConsumerRules"/>.</param>
/// <param name="Severity">Before any settings.</param>
/// <param name="Message">It does not name the operation, so that one line's problem with several reads as one.</param>
/// <param name="Place">In the consumer.</param>
/// <param name="Match">The call that it belongs to.</param>
internal sealed record Problem(string Rule, Severity Severity, string Message, Place Place, CallMatch Match)
{
    /// <summary>The way through the code that shows it.</summary>
    public ApiCall Call { get; init; } = Match.Call;

    public Consumer Consumer => Match.Consumer;

    public Operation? Operation => Match.Operation;

    /// <summary>Such as <c>query parameter limit</c>, <c>request body</c> or <c>response body</c>.</summary>
    public string? Part { get; init; }

    /// <summary>Into the body, as the consumer spells it.</summary>
    public string? Pointer { get; init; }

    /// <summary>The field or parameter, where the consumer spells it.</summary>
    public FieldName? Name { get; init; }

    /// <summary>True where its place is in the declaration of a type, which many operations may share.</summary>
    public bool IsDeclared { get => field || (Name is { Form: NameForm.Declared } && Name.Place == Place); init; }

    /// <summary>In a finding: the other problems of the same declaration, which it stands for.</summary>
    public IReadOnlyList<Problem> Alike { get; init; } = [];

    /// <summary>What the contract seems to call <see cref="Name"/>.</summary>
    public NewName? NewName { get; init; }

    /// <summary>What takes the place of a deprecated operation.</summary>
    public Operation? Successor { get; init; }

    /// <summary>The place in the contract that says otherwise.</summary>
    public Value Evidence { get; init; }

    /// <summary>What to do, as a sentence.</summary>
    public string? Advice { get; init; }
}
