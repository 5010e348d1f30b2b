using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A kind of thing that a path variable names, such as what <c>/shelves/{}/books/{}</c> leads to.</summary>
/// <param name="key">The path up to the variable, without the names of variables.</param>
/// <param name="noun">The word before the variable, in the singular.</param>
internal sealed class Resource(string key, string noun)
{
    public string Key => key;

    public string Noun => noun;

    /// <summary>The parameters that name one, on any operation.</summary>
    public List<Parameter> Variables { get; } = [];

    /// <summary>The operations that make one, the surest first.</summary>
    public List<Maker> Makers { get; } = [];

    /// <summary>The operations that list them.</summary>
    public List<OperationPlan> Lists { get; } = [];

    /// <summary>The operations that have one in their path.</summary>
    public List<OperationPlan> Users { get; } = [];

    /// <summary>Set once a deleted one was seen to stay readable, marked as deleted.</summary>
    public bool KeepsTombstones { get; set; }

    /// <summary>For a PUT that creates one, the draft with an id of our own choosing in its path.</summary>
    public Draft WithNewId(OperationPlan plan, Draft draft) =>
        draft with { NewIds = [.. plan.Generated.Where(pair => Variables.Contains(pair.Parameter)).Select(pair => new Spot(pair.Part)).Except(draft.Focus)] };

    public override string ToString() => key;
}

/// <param name="Plan">The operation.</param>
/// <param name="IsSure">Whether a link or the path says so, rather than a likeness of names.</param>
/// <param name="Expression">The link's runtime expression for the id, where there is one.</param>
internal sealed record Maker(OperationPlan Plan, bool IsSure, string? Expression = null);

/// <summary>A place in an operation's request that names a resource.</summary>
internal sealed record Need(Site Site, Resource Resource)
{
    public bool IsInPath => Site.In == ParameterLocation.Path;

    /// <summary>Whether it needs one of its own, as the target of a transfer differs from its source.</summary>
    public bool IsAnother { get; init; }
}
