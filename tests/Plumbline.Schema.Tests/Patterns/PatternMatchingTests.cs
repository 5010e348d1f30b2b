namespace Plumbline.Schema.Tests;

public class PatternMatchingTests
{
    [Fact]
    public void The_automaton_agrees_with_the_backtracker_on_every_short_text()
    {
        var texts = TestPatterns.AllTexts(4).Concat(["aaaaa", "aaaaaaa", "ababab", "aab-aab"]).Select(Utf8Text.Encode).ToList();
        TestPatterns.Regular.ForAll(600, source =>
        {
            var pattern = TestPatterns.Parse(source);
            var backtracker = new BacktrackingMatcher(pattern.Root);
            Assert.Empty(texts.Where(text => pattern.IsMatch(text) != backtracker.IsMatch(text, null)).Select(text => Utf8Text.Decode(text)));
        });
    }

    [Theory]
    [InlineData("^(a+)+$", 100_000, "!", false)]
    [InlineData("^(a|aa|a?)*b", 100_000, "", false)]
    [InlineData(@"^(?=(a+)+$)\w+", 100_000, "!", false)]
    [InlineData("^.{1,65535}$", 65_535, "", true)]
    [InlineData("^.{1,65535}$", 65_535, "é", false)]
    [InlineData("^a.{1,65535}$", 65_535, "é", true)]
    [InlineData("^(a{1000}){1000}$", 1_000_000, "", true)]
    [InlineData("(a{300}){300}", 89_999, "", false)]
    [InlineData(@"^(\w{1,50}\s?){1,500}$", 20_000, "!", false)]
    [InlineData("a.{5000}b", 20_000, "b", true)]
    [InlineData(@"^(a)\1*$", 500_000, "", true)]
    public void Long_texts_and_large_counts_get_an_answer(string source, int run, string ending, bool expected) =>
        Assert.Equal(expected, TestPatterns.Parse(source).Matches(new string('a', run) + ending));

    [Fact]
    public void A_very_long_pattern_needs_no_deep_recursion()
    {
        var pattern = TestPatterns.Parse("^(" + string.Concat(Enumerable.Repeat("ab", 20_000)) + @")+\b$");

        Assert.True(pattern.Matches(string.Concat(Enumerable.Repeat("ab", 40_000))));
    }

    [Fact]
    public void Runaway_backtracking_is_stopped()
    {
        var pattern = TestPatterns.Parse(@"^(a+)+\1$");

        Assert.Equal(pattern.Source, Assert.Throws<PatternBudgetException>(() => pattern.Matches(new string('a', 60) + "!")).Pattern);
    }

    [Fact]
    public void An_unpaired_surrogate_is_one_character()
    {
        Assert.True(TestPatterns.Parse(@"^\uD83D.$").Matches("\uD83Da"));
        Assert.False(TestPatterns.Parse(@"\uD83D").Matches("🐲"));
    }

    [Fact]
    public void Threads_share_an_automaton_while_it_grows_and_is_dropped()
    {
        var pattern = TestPatterns.Parse("^[ab]*a[ab]{16}$");

        Parallel.For(0, 4, seed =>
        {
            var choices = new Choices((ulong)seed);
            for (var round = 0; round < 100; round++)
            {
                var text = string.Concat(Enumerable.Range(0, 100).Select(_ => "ab"[choices.Next(2)]));
                Assert.Equal(text[^17] == 'a', pattern.Matches(text));
            }
        });
    }

    [Theory]
    [InlineData(@"^[a-zé]+(-\d+)?$")]
    [InlineData("^.{1,40}$")]
    public void A_warm_match_allocates_nothing(string source)
    {
        var pattern = TestPatterns.Parse(source);
        pattern.IsMatch("café-12"u8);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var matches = pattern.IsMatch("café-12"u8);

        Assert.Equal((true, before), (matches, GC.GetAllocatedBytesForCurrentThread()));
    }
}
