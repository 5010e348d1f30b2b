using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>A value to try at a site.</summary>
/// <param name="Value">The value; undefined leaves the site out.</param>
/// <param name="IsEdgy">Whether a sound API may refuse it although the contract allows it.</param>
internal readonly record struct Trial(Value Value, bool IsEdgy = false);

/// <summary>Values that real servers mishandle. Several troubles share a text, since shrinking finds the one that mattered.</summary>
internal static class Awkward
{
    public static IReadOnlyList<Trial> Texts { get; } =
    [
        .. Of(false, "a b", "Ab", "it's", "é", "ßİ", "日本語", "😀", "e\u0301", "0", "007", "a,b;c", "a-b_c.d"),
        .. Of(true, " ", " a ", "\"", "\\", "%", "%s%d", "a+b&c=d#e?", "<b>&amp;", "a/b", "../..",
            "([*+?", "{{a}}${b}$&", "a:b|c@", "a\nb", "\r\t", "\0", "\u202eאב\u200b\u2028",
            "-1", "1e999", "null", "NaN", "true", "constructor", "__proto__", "=1+1", ".", "[]"),
        .. Of(true, new string('a', 65), new string('a', 300), new string('a', 1100), new string('é', 200)),
    ];

    public static IReadOnlyList<Trial> Numbers { get; } =
    [
        .. Parsed(false, "0", "1", "2", "3", "7", "10", "100", "0.5", "0.1", "19.99"),
        .. Parsed(true, "-1", "-0.5", "0.005", "1e-7", "0.30000000000000004", "256", "1000", "65536", "1000001", "2147483647", "2147483648", "-2147483649",
            "4294967296", "9007199254740991", "9007199254740993", "9223372036854775808", "1e21", "1e308"),
    ];

    /// <summary>Valid for the format, and seldom thought of.</summary>
    public static IEnumerable<Trial> In(string? format) => format switch
    {
        "date" => Days.Select(day => new Trial(Value.Of(day), true)),
        "date-time" => Of(true,
        [
            .. Days.Select(day => $"{day}T00:00:00Z"), "2031-03-12T23:59:59+05:30", "2031-03-12T00:30:00-08:00", "2031-03-12T10:00:00+00:00", "2031-03-12T10:00:00.123Z",
            "2031-03-12T10:00:00.123456789Z", "2031-03-12t10:00:00z", "2016-12-31T23:59:60Z", "9999-12-31T23:59:59Z",
        ]),
        "time" => Of(true, "00:00:00Z", "23:59:59.999Z", "23:59:60Z", "12:00:00+05:30"),
        "duration" => Of(true, "PT0S", "P1W", "P1Y2M3DT4H5M6S", "P9999Y"),
        "email" or "idn-email" => Of(true, "a+b@example.com", "A.B@EXAMPLE.COM", "o'b@a.b.example.com", "a@example.museum", $"{new string('a', 64)}@example.com"),
        "uuid" => Of(true, "00000000-0000-0000-0000-000000000000", "3F2B8C1E-5A47-4D09-9C6E-7B1D2E4F6A80", "ffffffff-ffff-ffff-ffff-ffffffffffff"),
        "uri" or "url" or "iri" or "uri-reference" => Of(true,
            "https://example.com", "https://a:b@example.com:8443/a%20b?c=d&e#f", "http://[2001:db8::1]/", "mailto:a@example.com", "urn:a:b", "ftp://example.com/a"),
        "ipv4" => Of(true, "192.0.2.0", "192.0.2.255"),
        "byte" => Of(true, "AA==", "/+8="),
        _ => [],
    };

    /// <summary>Invalid for the format: first nothing like it, then near misses.</summary>
    public static IEnumerable<Trial> Outside(string? format) => format switch
    {
        null or "binary" or "password" => [],
        "date" => Of(true, "not a date", "2031-02-30", "2031-13-01"),
        "date-time" => Of(true, "not a date", "2031-02-30T10:00:00Z", "2031-13-01T10:00:00Z", "2031-03-12T25:00:00Z", "2031-03-12"),
        _ => Of(true, "not valid"),
    };

    /// <summary>A value of each JSON type, for places that want another.</summary>
    public static IEnumerable<Trial> Types(Value usual) =>
    [
        new(Value.Null), new(Value.Of("wrong")), new(Value.Of(1)), new(Value.Parse("1.5")), new(Value.True), new(Value.ObjectOf([])), new(Value.ArrayOf([usual])),
        .. usual.Kind is ValueKind.Number or ValueKind.Boolean ? Of(false, usual.AsText()!) : [],
    ];

    /// <summary>For a place that takes anything.</summary>
    public static IEnumerable<Trial> Structures(Kinds kinds) =>
        new[] { Nested("{\"a\":", "}", 2), Nested("{\"a\":", "}", 12), Nested("{\"a\":", "}", 40), Nested("{\"a\":", "}", 200), Nested("[", "]", 12), Nested("[", "]", 200) }
            .Concat(Parsed(true, """{"a":null}""", """{"a":[]}""", """{"a":[[1],{"b":null}]}""", """{"":"a"}""", """{"a.b":1,"é $":true}""", "[null]", """[1,"a"]""").Select(trial => trial.Value))
            .Where(value => kinds.Overlaps(KindNames.KindOf(value))).Select(value => new Trial(value, true));

    private static string[] Days => ["2032-02-29", "2031-01-31", "2031-12-31", "2031-01-01", "2031-03-30",
        "2020-02-29", "1970-01-01", "1969-12-31", "1899-12-31", "2038-01-20", "0001-01-01", "9999-12-31"];

    private static Value Nested(string open, string close, int depth) =>
        Value.Parse(string.Concat([.. Enumerable.Repeat(open, depth), "1", .. Enumerable.Repeat(close, depth)]));

    private static IEnumerable<Trial> Of(bool isEdgy, params string[] texts) => texts.Select(text => new Trial(Value.Of(text), isEdgy));

    private static IEnumerable<Trial> Parsed(bool isEdgy, params string[] json) => json.Select(text => new Trial(Value.Parse(text), isEdgy));
}
