using System.Text.RegularExpressions;

namespace Plumbline.Schema;

/// <summary>Names the operation of a recorded call, as in <c>GET /users/{id}</c>, <c>POST /graphql GetUser</c> or <c>GET /users/{id} 404</c>.</summary>
internal static partial class OperationKeys
{
    private const string Id = "{id}";

    public static string Of(HarRequest request, RequestTarget target, int status)
    {
        string?[] words = [request.Method, Template(target.Path), CallNames.Of(request, target), status is >= 200 and < 300 ? null : $"{status}"];
        return string.Join(' ', words.OfType<string>());
    }

    /// <summary>Whether a user's key names the operation, whatever it calls its variables or puts in their place.</summary>
    public static bool Match(string key, string operation) => key == operation || Normalized(key) == operation;

    private static string? Normalized(string key) =>
        key.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var method, var url, .. var rest] && RequestTarget.Parse(url) is { } target
            ? string.Join(' ', [method.ToUpperInvariant(), Template(Variable().Replace(target.Path, Id)), .. rest.Where(word => !IsSuccess(word))])
            : null;

    private static bool IsSuccess(string word) => word is ['2', >= '0' and <= '9', >= '0' and <= '9'];

    /// <summary>No other call has a say, so a URL gives the same key in every recording.</summary>
    public static string Template(string path)
    {
        var segments = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return "/" + string.Join('/', segments.Select((segment, index) => IsVersion(segments, index) ? segment : Generalized(segment)));
    }

    private static bool IsVersion(string[] segments, int index) =>
        index < segments.Length - 1 && (index == 0 || segments[index - 1] == "api") && VersionNumber().IsMatch(segments[index]);

    private static string Generalized(string segment)
    {
        // What follows a semicolon is a parameter, often a session's id.
        segment = segment.Split(';')[0];
        var text = Uri.UnescapeDataString(segment);
        if (Affixed().Match(text) is { Success: true } parts && IsId(parts.Groups["id"].Value) && !text.Contains('@', StringComparison.Ordinal))
        {
            return parts.Groups["before"].Value + Id + parts.Groups["after"].Value;
        }

        // Recorders differ in what they escape, and a space would end the path within the key.
        return IsId(text) ? Id : string.Concat(text.Select(next => next is <= ' ' or '/' or '?' or '#' or '%' or ';' ? $"%{(int)next:X2}" : $"{next}"));
    }

    private static bool IsId(string text) => text.Split(',').All(Identifiers.IsId);

    [GeneratedRegex(@"\{[^/{}]*\}|<[^/<>]*>|(?<=/):\w+")]
    public static partial Regex Variable();

    [GeneratedRegex(@"^([0-9]{1,2}(\.[0-9]{1,2})*|[0-9]{4}-[0-9]{2}(-[0-9]{2})?)$")]
    private static partial Regex VersionNumber();

    /// <summary>An id with an extension or a verb after it, or in OData's brackets: <c>7.json</c>, <c>7:cancel</c>, <c>Users(7)</c>.</summary>
    [GeneratedRegex(@"^(?<id>.+)(?<after>\.[a-z]{2,6}|:[a-z][A-Za-z]{1,30})$|^(?<before>[A-Za-z]+\()'?(?<id>[^']+)'?(?<after>\))$")]
    private static partial Regex Affixed();
}
