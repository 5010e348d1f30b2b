namespace Plumbline;

/// <summary>The names that OpenAPI allows.</summary>
internal static class OpenApiNames
{
    /// <summary>Whether a path item has a field for this method.</summary>
    public static bool IsMethod(string name) => name.ToLowerInvariant() is "get" or "put" or "post" or "delete" or "options" or "head" or "patch" or "trace" or "query";

    public static bool IsComponent(string name) => name.Length > 0 && name.All(IsAllowed);

    /// <summary>The name in the characters that a component may have: <c>Page«User»</c> gives <c>Page_User</c>.</summary>
    public static string Cleaned(string name) =>
        string.Join('_', string.Concat(name.Select(letter => IsAllowed(letter) ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("Item"));

    private static bool IsAllowed(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_';
}
