namespace Plumbline.Testing;

/// <summary>Edits a query or a Cookie header pair by pair, and leaves the spelling of the other pairs alone.</summary>
internal static class Pairs
{
    public static string[] InQuery(ApiRequest? request) => request is null or { Query: "" } ? [] : request.Query.Split('&');

    public static string[] InCookies(ApiRequest? request) => request is not null && request.Headers.TryGetValue("Cookie", out var header) ? InCookies(header) : [];

    public static string[] InCookies(string header) => header.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static string Name(string pair) => Uri.UnescapeDataString(pair.Split('=', 2)[0]);

    public static string Value(string pair) => pair[(pair.IndexOf('=') + 1)..];

    public static string Encode(string name, string value) => $"{Uri.EscapeDataString(name)}={Uri.EscapeDataString(value)}";

    public static void SetQuery(ApiRequest request, string name, string value) =>
        request.Query = string.Join('&', InQuery(request).Where(pair => Name(pair) != name).Append(Encode(name, value)));

    public static void SetCookie(ApiRequest request, string name, string value) =>
        SetCookies(request, InCookies(request).Where(pair => Name(pair) != name).Append($"{name}={value}"));

    public static void SetCookies(ApiRequest request, IEnumerable<string> pairs)
    {
        if (string.Join("; ", pairs) is { Length: > 0 } header)
        {
            request.Headers["Cookie"] = header;
        }
        else
        {
            request.Headers.Remove("Cookie");
        }
    }
}
