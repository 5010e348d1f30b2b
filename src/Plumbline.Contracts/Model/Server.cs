namespace Plumbline.Contracts;

/// <summary>Where operations are served.</summary>
/// <param name="Host">In lower case, with its port if one is written; null for a relative URL.</param>
/// <param name="BasePaths">
/// What may come before an operation's path, without a trailing slash: first with every variable at its default, then
/// with the other listed values, then with open variables left as <c>{name}</c>.
/// </param>
/// <param name="Source">The URL, or Swagger 2.0's <c>basePath</c>; undefined where the server is only implied.</param>
internal sealed record Server(string? Host, IReadOnlyList<string> BasePaths, Value Source)
{
    /// <summary>The server of a contract that names none.</summary>
    public static Server Implied { get; } = new(null, [""], default);

    /// <summary>The base path with every variable at its default, such as <c>/v1</c>; empty for the root.</summary>
    public string BasePath => BasePaths[0];
}
