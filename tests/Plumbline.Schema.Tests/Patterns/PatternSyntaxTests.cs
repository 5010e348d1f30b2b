namespace Plumbline.Schema.Tests;

public class PatternSyntaxTests
{
    [Theory]
    [InlineData(@"^\u{1F432}\uD83D\uDC32.$", "🐲🐲🐲", "🐲🐲ab")]
    [InlineData(@"^\x41\cJ\0$", "A\n\0", "A\n0")]
    [InlineData(@"^\p{Lu}\p{Lowercase_Letter}\P{L}$", "Éé1", "éé1")]
    [InlineData(@"^\p{Script=Greek}\p{sc=Hani}$", "λ中", "l中")]
    [InlineData(@"^\p{scx=Hira}\P{sc=Hira}$", "ーー", "ーあ")]
    [InlineData(@"^\p{Alphabetic}\p{Emoji_Presentation}\p{White_Space}$", "ß😀\u0085", "ß#\u0085")]
    [InlineData(@"^(?<quote>['""]).*\k<quote>$", "'a'", "'a\"")]
    [InlineData(@"^(?:(?<x>a)|(?<x>b))\k<x>$", "bb", "ba")]
    [InlineData(@"^(?:(a)|b)*\1$", "ab", "aba")]
    [InlineData(@"(?<=\1(a))b", "aab", "cab")]
    [InlineData(@"^(?=(a+?))\1b", "ab", "aab")]
    [InlineData(@"^a(?i:b)c$", "aBc", "aBC")]
    [InlineData("^a$", "a", "a\n")]
    [InlineData("^.$", "\u0085", "\u2028")]
    [InlineData(@"\bé", "aé", " é")]
    public void Strict_patterns_mean_what_ECMA_262_says(string source, string matching, string other)
    {
        Assert.True(StringFormat.Find("regex").IsValid(Utf8Text.Encode(source)));
        Assert.Equal((true, false), (TestPatterns.Parse(source).Matches(matching), TestPatterns.Parse(source).Matches(other)));
    }

    [Theory]
    [InlineData(@"^\-\_\@$", "-_@", @"\-\_\@")]
    [InlineData(@"^[\w-.]+$", "a-.", "a,")]
    [InlineData("^{a}]x{,2}$", "{a}]x{,2}", "{a}]xx")]
    [InlineData(@"^\101\8\c$", @"A8\c", "A8c")]
    [InlineData(@"^(?=a)*b$", "b", "a")]
    [InlineData(@"^[\uD83D\uDE00-\uDE4F]$", "😎", "🐲")]
    [InlineData(@"^\p{Alnum}\p{XDigit}\p{IsLatin}\pL$", "1féж", "éféж")]
    [InlineData("^[[:alpha:][:digit:]_]+$", "a1_", "a]")]
    [InlineData(@"^\x{1F432}$", "🐲", "x")]
    [InlineData(@"(?i)^[a-c]é[^x](b)\1$", "BÉybB", "BÉXbB")]
    [InlineData("(?s)^a.b$", "a\nb", "ab")]
    [InlineData("(?m)^b$", "a\nb\nc", "a\nbc")]
    [InlineData("^(?P<n>.)(?#twice)(?P=n)$", "aa", "ab")]
    [InlineData(@"\Aa\z", "a", "a\n")]
    [InlineData(@"\Aa\Z", "a\n", "AaZ")]
    public void Untidy_patterns_are_read_as_meant_but_are_not_of_the_regex_format(string source, string matching, string other)
    {
        Assert.False(StringFormat.Find("regex").IsValid(Utf8Text.Encode(source)));
        Assert.Equal((true, false), (TestPatterns.Parse(source).Matches(matching), TestPatterns.Parse(source).Matches(other)));
    }

    [Theory]
    [InlineData("a(b", "'(' is never closed at character 2")]
    [InlineData("ab)", "')' closes no group at character 3")]
    [InlineData("a[b", "'[' is never closed at character 2")]
    [InlineData("*a", "'*' has nothing to repeat at character 1")]
    [InlineData("a|{2}", "'{2}' has nothing to repeat at character 3")]
    [InlineData("[z-a]", "the range 'z-a' runs backwards at character 2")]
    [InlineData("a{3,2}", "the repeat's minimum is above its maximum at character 2")]
    [InlineData(@"a\", @"'\' has nothing to escape at character 2")]
    [InlineData(@"\p{Leter}", "the Unicode property 'Leter' is not known at character 1")]
    [InlineData(@"(?<a>.)\k<b>", "no group is named 'b' at character 8")]
    [InlineData("(?x)a", "'(?' starts no kind of group that ECMA-262 knows at character 1")]
    public void An_error_gives_the_cause_and_the_position(string source, string expected)
    {
        Assert.False(Pattern.TryParse(source, out _, out var error));
        Assert.Equal(expected, error);
    }

    [Fact]
    public void Deep_nesting_is_an_error()
    {
        Assert.False(Pattern.TryParse(new string('(', 100_000), out _, out var error));
        Assert.Equal("groups are nested more than 100 deep at character 101", error);
    }
}
