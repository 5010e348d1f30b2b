using System.CommandLine;
using System.Globalization;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>Reads the numbers, times and rates that flags take. Each is null when its flag is not given.</summary>
internal static class Quantities
{
    private const int MostWorkers = 256;

    private static readonly string[] IsoTimes = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    // Timers take no more than about 49 days.
    private static readonly TimeSpan Longest = TimeSpan.FromDays(40);

    public static int? Count(this ParseResult parse, Option<string> option, int least, int most = int.MaxValue) => parse.GetValue(option) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= least && count <= most => count,
        var text => throw new UsageException($"{option.Name} takes a whole number from {least} to {most}, not '{text}'"),
    };

    public static int? Workers(this ParseResult parse, Option<string> option) =>
        parse.GetValue(option) == "auto" ? Environment.ProcessorCount : parse.Count(option, least: 1, MostWorkers);

    /// <summary>An ISO date, with or without a time, in UTC unless it has an offset. Null for other text.</summary>
    public static DateTimeOffset? Date(string text) =>
        DateTimeOffset.TryParseExact(text, IsoTimes, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date) ? date : null;

    public static long? WholeNumber(this ParseResult parse, Option<string> option) => parse.GetValue(option) switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) => number,
        var text => throw new UsageException($"{option.Name} takes a whole number, not '{text}'"),
    };

    public static TimeSpan? Duration(this ParseResult parse, Option<string> option) => parse.GetValue(option) is { } text ? Duration(option, text) : null;

    public static TimeSpan Duration(Option<string> option, string text)
    {
        var digits = text.TrimEnd('m', 's', 'h');
        var seconds = Positive(digits) * (text[digits.Length..] switch { "ms" => 0.001, "" => 1, var unit => SecondsIn(unit) });
        return seconds >= 0.001 && seconds <= Longest.TotalSeconds
            ? TimeSpan.FromSeconds(seconds.Value)
            : throw new UsageException($"{option.Name} takes a time from 1ms to {Longest.TotalHours}h, such as 30, 500ms, 30s or 5m, not '{text}'");
    }

    public static RateLimit? Rate(this ParseResult parse, Option<string> option) => parse.GetValue(option) switch
    {
        null => null,
        var text when text.Split('/') is [var count, var unit] && SecondsIn(unit) is { } seconds
            && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var requests) && requests > 0 => new(requests, TimeSpan.FromSeconds(seconds)),
        var text => throw new UsageException($"{option.Name} takes a rate such as 100/s, 500/m or 1000/h, not '{text}'"),
    };

    private static double? SecondsIn(string unit) => unit switch { "s" => 1, "m" => 60, "h" => 3600, "d" => 86400, _ => null };

    private static double? Positive(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) && number > 0 ? number : null;
}
