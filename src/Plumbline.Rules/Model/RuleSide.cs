using System.Globalization;

namespace Plumbline.Rules;

/// <summary>The request, or the responses with a status in a range.</summary>
internal readonly record struct RuleSide(int From, int To)
{
    public static RuleSide Request => new(0, 0);

    public static RuleSide Success => new(200, 299);

    /// <exception cref="PlumblineException">It is no side.</exception>
    public static RuleSide Parse(string text) => text.ToLowerInvariant() switch
    {
        "request" => Request,
        "response" => Success,
        [>= '1' and <= '5' and var first, 'x', 'x'] => new((first - '0') * 100, ((first - '0') * 100) + 99),
        _ when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var status) && status is >= 100 and < 600 => new(status, status),
        _ => throw new PlumblineException(
            $"expected request, response, a status or a range such as 4XX, found {JsonText.Quote(text)}{Suggestion.For(text, ["request", "response"])}"),
    };

    public bool Covers(int? status) => (status ?? 0) >= From && (status ?? 0) <= To;
}
