using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Steps over the fields of a <see cref="JavaDateFormat"/> in a text. Like the reference, it lets a number go without its leading zeros.</summary>
internal sealed class DateFieldReader(string text)
{
    private const int MaxOffsetHours = 18;

    private static readonly string[] Months = DateTimeFormatInfo.InvariantInfo.MonthNames[..12];
    private static readonly string[] ShortMonths = DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames[..12];
    private static readonly string[] Days = DateTimeFormatInfo.InvariantInfo.DayNames;
    private static readonly string[] ShortDays = DateTimeFormatInfo.InvariantInfo.AbbreviatedDayNames;
    private static readonly string[] Areas = ["Africa/", "America/", "Antarctica/", "Arctic/", "Asia/", "Atlantic/", "Australia/", "Brazil/", "Canada/", "Etc/", "Europe/", "Indian/", "Pacific/", "US/"];

    private int _number;
    private int _year = 2000;
    private int _month = 1;
    private int _day = 1;

    public int Position { get; set; }

    /// <summary>Whether the month that was read has the day that was read. With no year, February has 29.</summary>
    public bool IsInCalendar => _day <= DateTime.DaysInMonth(2000 + (_year % 400), _month);

    private ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public bool Read(DateField field) => field.Letter switch
    {
        'G' => Word("AD", "BC"),
        'y' or 'u' or 'Y' => Number(field.Count == 1 ? 4 : Math.Min(field.Count, 9), 0, int.MaxValue) && Keep(ref _year),
        'M' or 'L' => (field.Count <= 2 ? Number(2, 1, 12) : Word(field.Count == 3 ? ShortMonths : Months)) && Keep(ref _month),
        'd' => Number(2, 1, 31) && Keep(ref _day),
        'D' => Number(3, 1, 366),
        'Q' or 'q' => field.Count <= 2 ? Number(2, 1, 4) : field.Count == 3 ? Word("Q1", "Q2", "Q3", "Q4") : Word(DateFieldWriter.Quarters),
        'w' => Number(2, 1, 53),
        'W' or 'F' => Number(2, 0, 5),
        'e' or 'c' when field.Count <= 2 => Number(field.Count, 1, 7),
        'E' or 'e' or 'c' => Word(field.Count <= 3 ? ShortDays : Days),
        'a' => Word("AM", "PM"),
        'H' => Number(2, 0, 23),
        'k' => Number(2, 1, 24),
        'K' => Number(2, 0, 11),
        'h' => Number(2, 1, 12),
        'm' => Number(2, 0, 59),
        's' => Number(2, 0, 60),
        'S' => Digits(field.Count),
        'n' or 'A' or 'N' => Digits(int.MaxValue),
        'X' => Take("Z") || Offset(field.Count),
        'x' => Offset(field.Count),
        'Z' when field.Count != 4 => field.Count < 4 ? Offset(2) : Take("Z") || Offset(3),
        'Z' or 'O' => GmtOffset(),
        'z' => GmtOffset() || ZoneName(field.Count),
        'V' => (Word(Areas) && Run(letter => char.IsAsciiLetterOrDigit(letter) || letter is '/' or '_' or '-' or '+') > 0) || GmtOffset() || Take("Z") || Offset(3),
        _ => Take(field.Text),
    };

    /// <param name="form">1 is +08 or +0830, 2 is +0830 and 3 is +08:30; 4 and 5 are the last two with optional seconds.</param>
    private bool Offset(int form)
    {
        if (!SignedHours())
        {
            return false;
        }

        var separator = form is 3 or >= 5 ? ":" : "";
        var hasMinutes = Sixtieths(separator);
        if (hasMinutes && form >= 4)
        {
            Sixtieths(separator);
        }

        return hasMinutes || form == 1;
    }

    private bool GmtOffset() => (Take("GMT") || Take("UTC")) && (Rest is not ['+' or '-', ..] || (SignedHours() && (Rest is not [':', ..] || Sixtieths(":"))));

    private bool SignedHours() => (Take("+") || Take("-")) && Number(2, 0, MaxOffsetHours);

    // Names come and go with each release of the zone database, so only their form is checked: CEST, or Pacific Standard Time.
    private bool ZoneName(int count)
    {
        var start = Position;
        return count < 4
            ? Run(char.IsAsciiLetterUpper) is >= 3 and <= 5 && (text[Position - 1] == 'T' || text[start..Position] is "MSK" or "WIB" or "WITA")
            : Rest.IndexOf(" Time") is > 0 and var length && Take(Rest[..(length + " Time".Length)].ToString());
    }

    private bool Sixtieths(string separator)
    {
        var start = Position;
        var isThere = Take(separator) && Number(2, 0, 59);
        Position = isThere ? Position : start;
        return isThere;
    }

    private bool Number(int width, int min, int max)
    {
        var start = Position;
        return Digits(width) && (_number = int.Parse(text.AsSpan(start..Position), CultureInfo.InvariantCulture)) >= min && _number <= max;
    }

    /// <summary>Notes the last number, or the last word's place in its list.</summary>
    private bool Keep(ref int field)
    {
        field = _number;
        return true;
    }

    private bool Digits(int width) => Run(char.IsAsciiDigit, width) > 0;

    private int Run(Func<char, bool> belongs, int width = int.MaxValue)
    {
        var start = Position;
        while (Position - start < width && Position < text.Length && belongs(text[Position]))
        {
            Position++;
        }

        return Position - start;
    }

    private bool Word(params string[] words) => (_number = 1 + Array.FindIndex(words, word => Take(word, StringComparison.OrdinalIgnoreCase))) > 0;

    private bool Take(string expected, StringComparison comparison = StringComparison.Ordinal)
    {
        var isNext = Rest.StartsWith(expected, comparison);
        Position += isNext ? expected.Length : 0;
        return isNext;
    }
}
