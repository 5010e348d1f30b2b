using System.CommandLine;
using System.Globalization;

namespace Plumbline.Cli;

/// <summary>The --since option: a length of time back from now, or a date.</summary>
internal sealed class SinceOption : Option<string>
{
    public SinceOption(string byDefault)
        : base("--since")
    {
        HelpName = "TIME";
        Description = $"Go back this far, such as 90m, 24h or 7d, or to a date such as 2030-01-31 or 2030-01-31T12:00 (UTC). Default: {byDefault}.";
    }

    /// <summary>A length of time with its unit; null for any other text. Unlike a time-out, it may be years long.</summary>
    public static TimeSpan? LengthOf(string text) =>
        text is [.. var digits, var unit] && double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
        && count * (unit switch { 's' => 1, 'm' => 60, 'h' => 3600, 'd' => 86_400, 'w' => 604_800, _ => 0 }) is >= 1 and < 1e10 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : null;

    public DateTimeOffset? ValueFrom(ParseResult parse, DateTimeOffset now) => parse.GetValue(this) switch
    {
        null => null,
        var text when LengthOf(text) is { } length => now - length,
        var text when Quantities.Date(text.Replace(' ', 'T')) is { } date =>
            date <= now ? date : throw new UsageException($"--since is in the future: '{text}'"),
        var text => throw new UsageException($"--since takes a time such as 90m, 24h or 7d, or a date such as 2030-01-31 or 2030-01-31T12:00, not '{text}'"),
    };
}
