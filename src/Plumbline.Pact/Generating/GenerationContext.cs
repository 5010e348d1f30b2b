namespace Plumbline.Pact;

/// <summary>What generators draw on. One serves one thread.</summary>
internal sealed record GenerationContext(Random Random, TimeProvider Time)
{
    /// <summary>The values that provider states gave, as an object. Undefined on the consumer's side, where such generators leave their examples.</summary>
    public Value StateValues { get; init; }

    /// <summary>Null on the provider's side, where MockServerURL generators leave their examples.</summary>
    public string? MockServerUrl { get; init; }

    /// <summary>Gets each name that a generator asked for and <see cref="StateValues"/> lacks. Its example is sent instead, as the reference does.</summary>
    public ISet<string> MissingStateValues { get; } = new SortedSet<string>(StringComparer.Ordinal);
}
