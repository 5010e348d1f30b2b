namespace Plumbline.Pact;

/// <summary>A part of a request, a response or a message. Rules, generators and mismatches each belong to one.</summary>
internal enum PactCategory
{
    Method,
    Path,
    Query,
    Header,
    Status,

    /// <summary>Also the contents of a message.</summary>
    Body,
    Metadata,
}

/// <summary>The matchers for one place.</summary>
/// <param name="Category">The part.</param>
/// <param name="Key">As V3 writes it: a path such as <c>$.items[*].id</c> in a body, a name in a query, headers or metadata, and otherwise empty.</param>
/// <param name="Matchers">All must hold, unless <see cref="AnyOf"/> is set.</param>
internal sealed record MatchingRule(PactCategory Category, string Key, IReadOnlyList<Matcher> Matchers)
{
    private RulePath? _path;

    /// <summary>Whether the matchers are combined with OR.</summary>
    public bool AnyOf { get; init; }

    public Value Source { get; init; }

    /// <summary>The key, parsed.</summary>
    public RulePath Path => _path?.Text == Key ? _path : _path = RulePath.Of(Category, Key);
}
