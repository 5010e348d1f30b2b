using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What is known of a body, of the query or the headers, or of one value in them.</summary>
internal sealed class SentValue
{
    public static SentValue Unknown { get; } = new();

    /// <summary>An object that is known to be empty.</summary>
    public static SentValue Nothing { get; } = new() { Kinds = Kinds.Object, IsComplete = true };

    /// <summary>The types that it may have.</summary>
    public Kinds Kinds { get; init; } = Kinds.All;

    /// <summary>The value, where it is a scalar that is written out.</summary>
    public Value Literal { get; init; }

    public IReadOnlyList<SentField> Fields { get; init; } = [];

    /// <summary>True where an object has no fields but <see cref="Fields"/>. Only then can one be missing.</summary>
    public bool IsComplete { get; init; }

    /// <summary>For an object that is not complete, tells the names that it is sure not to have all the same.</summary>
    public Func<string, bool>? Lacks { get; init; }

    /// <summary>What is known of an array's items.</summary>
    public IReadOnlyList<SentValue> Items { get; init; } = [];

    /// <summary>The outermost call that passes this value in, where a caller does.</summary>
    public Place Site { get; init; }

    /// <summary>The same object wherever the code uses the same value, so that a test's expectation can be traced to what it sent.</summary>
    public object? Identity { get; init; }
}

/// <summary>A named part of what is sent.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Value">What it holds.</param>
/// <param name="IsConditional">True where it is sent only sometimes.</param>
internal sealed record SentField(FieldName Name, SentValue Value, bool IsConditional = false);
