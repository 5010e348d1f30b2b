using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Works out a moment such as <c>tomorrow + 1 hour</c> or <c>next monday @ noon</c>, one phrase after another.</summary>
internal sealed class DateExpression
{
    private readonly string _expression;
    private readonly Queue<string> _words = new();

    private DateExpression(string expression)
    {
        _expression = expression;
        var text = expression.ToLowerInvariant();
        for (int start = 0, end = 1; start < text.Length; start = end++)
        {
            while (end < text.Length && (char.IsAsciiDigit(text[start]) ? char.IsAsciiDigit(text[end]) : char.IsLetter(text[start]) && (char.IsLetter(text[end]) || text[end] == '\'')))
            {
                end++;
            }

            if (!char.IsWhiteSpace(text[start]) && text[start] != '@')
            {
                _words.Enqueue(text[start..end]);
            }
        }
    }

    /// <exception cref="PlumblineException">The text is not an expression, or leads out of the calendar.</exception>
    public static DateTimeOffset Evaluate(string expression, DateTimeOffset now)
    {
        var reader = new DateExpression(expression);
        try
        {
            while (reader._words.TryDequeue(out var word))
            {
                now = reader.Apply(word, now);
            }

            return now;
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new PlumblineException($"{JsonText.Quote(expression)} leads beyond the years 1 to 9999");
        }
    }

    private static DateTimeOffset At(DateTimeOffset moment, int hour) => moment - moment.TimeOfDay + TimeSpan.FromHours(hour);

    private static int IndexOfName(string[] names, string word) =>
        Array.FindIndex(names, name => word.Length >= 3 && name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private DateTimeOffset Apply(string word, DateTimeOffset moment) => word switch
    {
        "now" or "today" => moment,
        "tomorrow" => moment.AddDays(1),
        "yesterday" => moment.AddDays(-1),
        "midnight" => At(moment, 0),
        "noon" => At(moment, 12),
        "+" or "-" => Move(moment, (word == "+" ? 1 : -1) * Number(Next("a number")), Next("a unit")),
        "next" or "last" => Step(moment, word == "next" ? 1 : -1, Next("a unit, a day or a month")),
        [>= '0' and <= '9', ..] => OClock(moment, Number(word)),
        _ => throw Error("today, tomorrow, yesterday, now, noon, midnight, next, last, + or -", word),
    };

    private DateTimeOffset Move(DateTimeOffset moment, int count, string unit) => unit.TrimEnd('s') switch
    {
        "year" => moment.AddYears(count),
        "month" => moment.AddMonths(count),
        "fortnight" => moment.AddDays(14.0 * count),
        "week" => moment.AddDays(7.0 * count),
        "day" => moment.AddDays(count),
        "hour" => moment.AddHours(count),
        "minute" => moment.AddMinutes(count),
        "second" => moment.AddSeconds(count),
        "millisecond" => moment.AddMilliseconds(count),
        _ => throw Error("a unit such as day or hours", unit),
    };

    private DateTimeOffset Step(DateTimeOffset moment, int direction, string word)
    {
        if (IndexOfName(DateTimeFormatInfo.InvariantInfo.DayNames, word) is >= 0 and var day)
        {
            return Enumerable.Range(1, 7).Select(days => moment.AddDays(days * direction)).First(other => (int)other.DayOfWeek == day);
        }

        return IndexOfName(DateTimeFormatInfo.InvariantInfo.MonthNames, word) is >= 0 and var month
            ? Enumerable.Range(1, 12).Select(months => moment.AddDays(1 - moment.Day).AddMonths(months * direction)).First(other => other.Month == month + 1)
            : Move(moment, direction, word);
    }

    // The hour is counted from midnight or from noon, so 12 o'clock am is noon. With neither, it is today's next.
    private DateTimeOffset OClock(DateTimeOffset moment, int hour)
    {
        if (Next("o'clock") is var word && (word != "o'clock" || hour is < 1 or > 12))
        {
            throw Error("an hour from 1 to 12 and o'clock", $"{hour} {word}");
        }

        var isAfterNoon = _words.TryPeek(out var half) && half is "am" or "pm" ? _words.Dequeue() == "pm" : At(moment, hour) < moment;
        return At(moment, isAfterNoon ? hour + 12 : hour);
    }

    private string Next(string expected) => _words.TryDequeue(out var word) ? word : throw Error(expected, null);

    private int Number(string word) => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : throw Error("a number", word);

    private PlumblineException Error(string expected, string? word) =>
        new($"{JsonText.Quote(_expression)} is not a date-time expression: expected {expected}, got {(word is null ? "nothing more" : JsonText.Quote(word))}");
}
