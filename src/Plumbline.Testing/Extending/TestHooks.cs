namespace Plumbline.Testing;

/// <summary>A user's additions to a test run. With several workers, they are called from several threads.</summary>
public sealed record TestHooks
{
    /// <summary>Checks that run on every response, beside the built-in ones.</summary>
    public IReadOnlyList<CustomCheck> Checks { get; init; } = [];

    /// <summary>Writers of bodies. They take precedence over the built-in ones.</summary>
    public IReadOnlyList<BodySerializer> Serializers { get; init; } = [];

    /// <summary>Changes to each request, made after its credentials are added.</summary>
    public IReadOnlyList<Action<TestCase, ApiRequest>> BeforeRequest { get; init; } = [];
}

/// <summary>A user's check.</summary>
/// <param name="Name">The rule id of its findings.</param>
/// <param name="Check">Gives null for a response that passes, and otherwise what is wrong.</param>
public sealed record CustomCheck(string Name, Func<TestCase, ApiResponse, string?> Check);

/// <summary>A user's writer of bodies.</summary>
/// <param name="MediaTypes">The types that it writes. A range such as <c>text/*</c> is allowed.</param>
/// <param name="Serialize">Gives the bytes for the case's body, which may be invalid; or null to send no body.</param>
public sealed record BodySerializer(IReadOnlyList<string> MediaTypes, Func<TestCase, byte[]?> Serialize);
