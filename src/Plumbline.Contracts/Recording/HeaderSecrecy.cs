namespace Plumbline.Contracts;

/// <summary>What a header's name says about its value.</summary>
internal static class HeaderSecrecy
{
    private static readonly HashSet<string> Harmless = new(StringComparer.OrdinalIgnoreCase)
    {
        "Accept", "Accept-Charset", "Accept-Encoding", "Accept-Language", "Accept-Version", "Api-Version", "Cache-Control", "Connection", "Content-Encoding",
        "Content-Language", "Content-Type", "Date", "Host", "Idempotency-Key", "If-Match", "If-Modified-Since", "If-None-Match", "If-Unmodified-Since", "Origin",
        "Pragma", "Prefer", "Range", "Traceparent", "User-Agent", "X-Api-Version", "X-Correlation-Id", "X-Request-Id", "X-Requested-With",
    };

    private static readonly string[] SecretEndings = ["auth", "-key", "_key", "session", "sessionid", "session-id", "session_id", "signature", "jwt"];

    public static bool IsHarmless(string name) => Harmless.Contains(name);

    public static bool IsCookie(string name) => name.Equals("Cookie", StringComparison.OrdinalIgnoreCase);

    public static bool IsAuthorization(string name) =>
        name.Equals("Authorization", StringComparison.OrdinalIgnoreCase) || name.Equals("Proxy-Authorization", StringComparison.OrdinalIgnoreCase);

    public static bool SuggestsSecret(string name) =>
        !IsHarmless(name) && (Secrets.LooksSecret(name) || Array.Exists(SecretEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)));
}
