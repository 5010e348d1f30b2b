namespace Plumbline.Consumers;

/// <summary>A call or a construction, with its arguments evaluated.</summary>
internal sealed record Invocation(Interpreter Interpreter, Place Place, IReadOnlyList<Argument> Arguments)
{
    /// <summary>The value whose method is called. Null for a plain function, an external name and a construction.</summary>
    public Symbolic? Receiver { get; init; }

    /// <summary>The consumer's own object, where the receiver is the library's object that it derives from.</summary>
    public ObjectValue? Derived { get; init; }

    /// <summary>The method, or the last part of <see cref="FullName"/>.</summary>
    public string Name { get; init; } = "";

    /// <summary>Where a method's name is written.</summary>
    public Place NamePlace { get; init; }

    /// <summary>The <see cref="ExternalValue.Name"/> of what is called or constructed.</summary>
    public string? FullName { get; init; }

    /// <summary>True for <c>?.</c> before the method.</summary>
    public bool IsOptional { get; init; }

    public IReadOnlyList<TypeReference> TypeArguments { get; init; } = [];

    /// <summary>The type after <c>new</c>, or of a composite literal.</summary>
    public TypeReference? Constructed { get; init; }

    /// <summary>The consumer's own class that is being constructed. Libraries are asked first, for Python's <c>User(**data)</c>.</summary>
    public ClassValue? Class { get; init; }

    /// <summary>The named entries of an initializer. They are also assigned to whatever the library returns.</summary>
    public ObjectValue? Initializer { get; init; }

    /// <summary>The requests that were sent while the receiver was evaluated: those that a <c>.catch</c> handles.</summary>
    public IReadOnlyList<ReplyValue> SentByReceiver { get; init; } = [];

    /// <summary>True where something unknown is spread among the arguments, so that a missing one may be there.</summary>
    public bool IsOpen => Arguments.Any(argument => argument.IsSpread);

    /// <summary>The call as the place where a request gets its URL.</summary>
    public Handover Here => new(Place, Interpreter.Frame);

    /// <summary>The argument at a position; null if there is none.</summary>
    public Symbolic? this[int position] =>
        position < Arguments.Count && Arguments[position] is { Name: null, IsSpread: false } argument ? argument.Value : null;

    public Symbolic? this[string name] => Arguments.FirstOrDefault(argument => argument.Name?.Text == name)?.Value;

    public Symbolic? this[int position, string name] => this[name] ?? this[position];

    /// <summary>Whether the external name is this one, or ends with it after a dot.</summary>
    public bool Is(string name) => FullName is { } full && full.EndsWith(name, StringComparison.Ordinal) && (full.Length == name.Length || full[^(name.Length + 1)] == '.');
}

/// <summary>One argument. Known lists and dictionaries are spread already, so <see cref="IsSpread"/> marks what could not be.</summary>
internal sealed record Argument(Symbolic Value, FieldName? Name = null)
{
    public bool IsSpread { get; init; }

    /// <summary>True where what is spread is Python's <c>**x</c>, which adds no positions.</summary>
    public bool SpreadsNames { get; init; }

    /// <summary>True for a named argument that is there only sometimes.</summary>
    public bool IsConditional { get; init; }

    public Place Place { get; init; }
}

/// <summary>Where a request gets its URL, and the calls that led there.</summary>
internal readonly record struct Handover(Place Site, Frame Frame);
