namespace Plumbline.Consumers;

/// <summary>One call of one of the consumer's functions.</summary>
internal sealed class Frame(Frame? caller, FunctionValue? function, Place site, IReadOnlyList<Argument> arguments)
{
    public Frame? Caller { get; } = caller;

    /// <summary>Null for the statements of a module.</summary>
    public FunctionValue? Function { get; } = function;

    /// <summary>The call. It does not exist where the function is followed without a caller, or is called by a library.</summary>
    public Place Site { get; } = site;

    public IReadOnlyList<Argument> Arguments { get; } = arguments;

    public int Depth { get; } = caller is null ? 0 : caller.Depth + 1;

    /// <summary>How many of the calls down to it had nothing to do with HTTP.</summary>
    public int IdleDepth { get; init; }

    public TypeReference? ReturnType { get; set; }

    /// <summary>The dictionary that its <c>**kwargs</c> made of the caller's arguments.</summary>
    public ObjectValue? NamedRest { get; set; }

    public Symbolic? Result { get; set; }

    /// <summary>What holds at every return so far. Null until there is one.</summary>
    public Facts? FactsAtReturn { get; set; }

    public ListValue? Yielded { get; set; }

    public bool IsWithin(Frame other) => this == other || (Caller?.IsWithin(other) ?? false);
}
