namespace Plumbline.Schema;

/// <summary>How schemas are read and where their references may lead.</summary>
public sealed record SchemaOptions
{
    /// <summary>The dialect of a schema that has no <c>$schema</c>. A contract's own version overrides it.</summary>
    public SchemaDialect Dialect { get; init; } = SchemaDialect.Draft202012;

    /// <summary>
    /// The way that a single schema's values travel, which makes <c>readOnly</c> and <c>writeOnly</c> constraints. By
    /// default they are annotations. A contract's operations have their own directions.
    /// </summary>
    public Direction? Direction { get; init; }

    /// <summary>Whether <c>format</c> is a constraint, as it is by default, or only an annotation.</summary>
    public bool AssertFormats { get; init; } = true;

    /// <summary>Folders that stand for URI prefixes in references.</summary>
    public IReadOnlyDictionary<string, string> RefMap { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether references may be fetched over HTTP. A document that was itself fetched may always refer to its own origin.</summary>
    public bool AllowRemoteRefs { get; init; }

    /// <summary>The client that fetches remote references.</summary>
    public HttpClient? HttpClient { get; init; }

    /// <summary>String formats to add, or to use in place of the built-in ones of the same names.</summary>
    public IReadOnlyList<CustomFormat> Formats { get; init; } = [];

    /// <summary>Keywords to add.</summary>
    public IReadOnlyList<CustomKeyword> Keywords { get; init; } = [];
}

/// <summary>A user's string format.</summary>
/// <param name="Name">The value of <c>format</c>.</param>
/// <param name="IsValid">The test. It may be called from several threads at once.</param>
public sealed record CustomFormat(string Name, Func<string, bool> IsValid)
{
    /// <summary>Valid strings, which generation and inclusion use since they cannot see into the test.</summary>
    public IReadOnlyList<string> Examples { get; init; } = [];
}

/// <summary>A user's keyword.</summary>
/// <param name="Name">The keyword.</param>
/// <param name="Compile">
/// Takes the keyword's value in a schema and gives the check for payload values, which answers null for a value that
/// passes and otherwise what is wrong. It throws <see cref="ArgumentException"/> to refuse the schema.
/// </param>
public sealed record CustomKeyword(string Name, Func<Value, Func<Value, string?>> Compile);
