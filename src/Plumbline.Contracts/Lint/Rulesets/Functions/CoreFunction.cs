using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>A core function with its options. As in Spectral, one that is for a kind of value passes any other kind.</summary>
internal delegate IEnumerable<FunctionFault> CoreFunction(FunctionTarget target, FunctionContext context);

/// <summary>What a function found wrong.</summary>
/// <param name="Words">Makes the sentence from its subject, which is the place's name.</param>
/// <param name="At">The place, where it is not the target's.</param>
internal readonly record struct FunctionFault(Func<string, string> Words, Value At = default);

/// <summary>The contract that a function runs on.</summary>
internal sealed record FunctionContext(Value Root, ResolvedReferences References)
{
    /// <summary>The values that have been copied out of references for schemas to check.</summary>
    public long Expanded { get; set; }
}

/// <summary>A function's name and options, as a ruleset writes them.</summary>
internal sealed record FunctionCall(Value Name, Value Options, Input Origin, SchemaOptions Reading, CancellationToken Cancellation)
{
    /// <summary>Refuses an option that is not among those given.</summary>
    public FunctionCall Taking(params string[] names)
    {
        RulesetValues.CheckKeys(Options, names, gaps: null);
        return this;
    }

    public Value Required(string option) => Options[option] is { Kind: > ValueKind.Null } value ? value : throw Needs($"\"{option}\"");

    public PlumblineException Needs(string what) => new($"the function {JsonText.Brief(Name)} needs {what} in its functionOptions", Name.Location);
}
