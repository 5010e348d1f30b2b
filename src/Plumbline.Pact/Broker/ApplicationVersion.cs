namespace Plumbline.Pact;

/// <summary>The version of a consumer or a provider, as a broker records it.</summary>
/// <param name="Number">Any text that is unique to the build, such as its commit.</param>
public sealed record ApplicationVersion(string Number)
{
    /// <summary>The branch that it was built from.</summary>
    public string? Branch { get; init; }

    /// <summary>Its tags.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>The address of the build.</summary>
    public string? BuildUrl { get; init; }
}
