using System.Text.Json;
using Json.Schema;

namespace Plumbline.Schema.Tests;

public class StringVarietyTests
{
    private readonly StringSolver _solver = new();

    [Fact]
    public void Free_text_reaches_its_bounds_and_awkward_characters()
    {
        var texts = Draw(Wanted.Text([], max: 500), 400);

        Assert.Contains("", texts);
        Assert.Contains(texts, text => Utf8Text.CountCodePoints(Utf8Text.Encode(text)) == 500);
        Assert.True(texts.Count(text => text.Length <= 12) > 200);
        Assert.All([" ", "\"", "é", "😀"], awkward => Assert.Contains(texts, text => text.Contains(awkward, StringComparison.Ordinal)));
    }

    [Fact]
    public void Every_alternative_is_reached() =>
        Assert.Equal(["cat", "dog", "hippopotamus", "é"], Draw(Wanted.Text(["/^(cat|dog|hippopotamus|é)$"]), 200).Distinct().Order(StringComparer.Ordinal));

    [Fact]
    public void A_pattern_that_allows_ASCII_gets_only_that() =>
        Assert.All(Draw(Wanted.Text([@"/^\W.[^a]\S+$"]), 200), text => Assert.Matches(@"\A[ -~]+\z", text));

    [Fact]
    public void No_choices_give_the_simplest_string() =>
        Assert.Equal("aa-0", _solver.Solve(Wanted.Text([@"/^[a-z]{2,9}-\d+$"]), new Choices([])).Value.GetString());

    [Fact]
    public void Recorded_choices_give_the_same_string_in_a_new_solver()
    {
        var constraints = Wanted.Text([@"/[a-z]+\d"], min: 3);
        Draw(constraints, 20);
        var choices = new Choices(5);

        var text = _solver.Solve(constraints, choices).Value;

        Assert.Equal(text, new StringSolver().Solve(constraints, new Choices(choices.Made)).Value);
    }

    [Theory]
    [MemberData(nameof(StringFormatTests.Names), MemberType = typeof(StringFormatTests))]
    public void Values_of_a_format_vary_and_another_validator_accepts_them(string name)
    {
        var texts = Draw(Wanted.Text([name]), 100);

        Assert.True(texts.Distinct().Count() > 30);
        Assert.DoesNotContain(texts.Append(_solver.Solve(Wanted.Text([name]), null).Value.GetString()), text => !PeerAccepts(name, text));
    }

    [Theory]
    [InlineData("date-time")]
    [InlineData("duration")]
    [InlineData("email")]
    [InlineData("hostname")]
    [InlineData("ipv6")]
    [InlineData("uri")]
    [InlineData("uri-reference")]
    [InlineData("uuid")]
    [InlineData("json-pointer")]
    public void Another_validator_refuses_what_breaks_a_format(string name) =>
        Assert.DoesNotContain(Draw(Wanted.Text(["!" + name]), 50), text => PeerAccepts(name, text));

    [Theory]
    [InlineData("date", "2023-02-29")]
    [InlineData("ipv4", "192.0.2.256")]
    [InlineData("email", "user@")]
    public void A_format_is_also_broken_narrowly(string name, string nearMiss) => Assert.Contains(nearMiss, Draw(Wanted.Text(["!" + name]), 100));

    [Theory]
    [InlineData(@"/^(\w+)-\1$")]
    [InlineData(@"/^<(?<tag>[a-z]{2,6})>\d*</\k<tag>>$")]
    public void Values_of_a_pattern_with_a_back_reference_vary(string pattern) => Assert.True(Draw(Wanted.Text([pattern], min: 7), 50).Distinct().Count() > 40);

    private static bool PeerAccepts(string format, string text) =>
        new JsonSchemaBuilder().Format(format).Build()
            .Evaluate(JsonSerializer.SerializeToElement(text), new EvaluationOptions { RequireFormatValidation = true }).IsValid;

    private List<string> Draw(StringConstraints constraints, int count)
    {
        var choices = new Choices(1);
        var texts = Enumerable.Range(0, count).Select(_ => _solver.Solve(constraints, choices).Value.GetString()).ToList();
        Assert.All(texts, text => Assert.True(constraints.IsMetBy(text)));
        return texts;
    }
}
