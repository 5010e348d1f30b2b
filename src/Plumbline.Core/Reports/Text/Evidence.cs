using System.Globalization;

namespace Plumbline;

/// <summary>The proof of a failed request as plain lines, which every format shows alike. None is escaped yet.</summary>
internal static class Evidence
{
    private const int BodyLength = 2000;
    private const int BodyLines = 30;

    public static IEnumerable<string> Of(Finding finding)
    {
        if (finding.Mismatch is { } mismatch)
        {
            yield return $"expected: {Shortened(mismatch.Expected)}";
            yield return $"actual:   {Shortened(mismatch.Actual)}";
        }

        foreach (var command in finding.Reproduction?.Curl.Split('\n') ?? [])
        {
            yield return command;
        }

        foreach (var line in finding.Reproduction?.Response is { } response ? Lines(response) : [])
        {
            yield return $"< {line}".TrimEnd();
        }
    }

    private static IEnumerable<string> Lines(ReceivedResponse response)
    {
        yield return response.Status.ToString(CultureInfo.InvariantCulture);
        foreach (var (name, value) in response.Headers)
        {
            yield return $"{name}: {Shortened(value)}";
        }

        if (string.IsNullOrWhiteSpace(response.Body))
        {
            yield break;
        }

        var lines = Shortened(response.Body.TrimEnd()).Split(["\r\n", "\n"], StringSplitOptions.None);
        foreach (var line in lines.Length > BodyLines ? [.. lines[..BodyLines], "…"] : lines)
        {
            yield return line;
        }
    }

    private static string Shortened(string text) =>
        text.Length <= BodyLength ? text : $"{text[..(char.IsLowSurrogate(text[BodyLength]) ? BodyLength - 1 : BodyLength)]}…";
}
