using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>A request that cannot be answered as it stands. Its sender is shown the message.</summary>
internal sealed class RequestException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>The parameters of a request. One that is empty counts as absent, and one that is wrong throws <see cref="RequestException"/>.</summary>
internal sealed class Query(IQueryCollection parameters)
{
    /// <summary>A relative link, without the parameters that have no value.</summary>
    public static string Link(string page, params (string Name, string? Value)[] parameters) => page + string.Concat(parameters
        .Where(parameter => !string.IsNullOrEmpty(parameter.Value))
        .Select((parameter, index) => $"{(index == 0 ? '?' : '&')}{parameter.Name}={Uri.EscapeDataString(parameter.Value!)}"));

    public string? Text(string name) => parameters[name] is [.., { Length: > 0 } last] ? last : null;

    public int? Number(string name, int most) => Text(name) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most ? number
        : throw Wrong(name, string.Create(CultureInfo.InvariantCulture, $"a whole number from 1 to {most:N0}"));

    public string? Choice(string name, params string[] choices) =>
        Text(name) is var text && (text is null || choices.Contains(text)) ? text : throw Wrong(name, $"one of {string.Join(", ", choices)}");

    /// <summary>A moment in the past, or how long ago it was.</summary>
    public DateTimeOffset? Moment(string name, DateTimeOffset now)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        var unit = text[^1] switch { 's' => 1, 'm' => 60, 'h' => 3600, 'd' => 86_400, _ => 0 };
        if (unit > 0 && int.TryParse(text.AsSpan()[..^1], NumberStyles.None, CultureInfo.InvariantCulture, out var count))
        {
            return now.AddSeconds(-Math.Min((long)count * unit, now.ToUnixTimeSeconds()));
        }

        return text is [_, _, _, _, '-', ..] && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) && moment <= now
            ? moment
            : throw Wrong(name, "a time in the past, such as 90m, 24h, 7d or 2026-01-31T08:00:00Z");
    }

    private RequestException Wrong(string name, string expected) => new(StatusCodes.Status400BadRequest, $"{name} must be {expected}, not {JsonText.Quote(Text(name)!)}");
}
