using System.Globalization;
using System.Security.Cryptography;

namespace Plumbline.Testing;

/// <summary>A pattern for an input that no earlier run has had, so that runs do not collide on names that an API keeps unique.</summary>
internal sealed class UniqueValue
{
    private static readonly string[] Kinds = ["uuid", "text", "integer", "email", "timestamp"];

    // Counting from a random start keeps a process's numbers apart for certain, and within 32 bits.
    private static int _lastNumber = RandomNumberGenerator.GetInt32(100_000_000, 2_000_000_000);

    private readonly string _pattern;

    /// <exception cref="PlumblineException">It is no kind of value, and holds none.</exception>
    public UniqueValue(Value written)
    {
        var text = written.AsString() ?? "";
        _pattern = Kinds.Contains(text) ? $"{{{text}}}" : text;
        if (!Array.Exists(Kinds, kind => _pattern.Contains($"{{{kind}}}", StringComparison.Ordinal)))
        {
            throw SettingValues.Expected($"one of {string.Join(", ", Kinds)}, or text that holds one in braces, such as \"order-{{text}}\"", written);
        }
    }

    /// <param name="clock">For a timestamp.</param>
    /// <param name="isText">Whether a number must be a string.</param>
    public Value Next(TimeProvider clock, bool isText)
    {
        var text = Kinds.Aggregate(_pattern, (filled, kind) => filled.Replace($"{{{kind}}}", Make(kind, clock), StringComparison.Ordinal));
        return _pattern == "{integer}" && !isText ? Value.Parse(text) : Value.Of(text);
    }

    private static string Make(string kind, TimeProvider clock) => kind switch
    {
        "uuid" => Guid.NewGuid().ToString(),
        "text" => RandomNumberGenerator.GetString("abcdefghijklmnopqrstuvwxyz", 12),
        "integer" => Interlocked.Increment(ref _lastNumber).ToString(CultureInfo.InvariantCulture),
        "email" => $"{Make("text", clock)}@example.com",
        _ => clock.GetUtcNow().ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture),
    };
}
