using CsCheck;

namespace Plumbline.Schema.Tests;

public class StringFormatTests
{
    public static TheoryData<string> Names { get; } =
    [
        "date-time", "date", "time", "duration", "email", "idn-email", "hostname", "idn-hostname", "ipv4", "ipv6", "uri", "uri-reference",
        "iri", "iri-reference", "uri-template", "uuid", "json-pointer", "relative-json-pointer", "regex", "byte", "base64url",
    ];

    [Fact]
    public void The_optional_suites_on_formats_pass_for_every_draft()
    {
        var cases = SuiteCases();

        Assert.True(cases.Count > 500);
        Assert.Empty(cases.Where(test => test.Format.IsValid(Utf8Text.Encode(test.Text)) != test.IsValid).ToList());
    }

    [Theory]
    [InlineData("byte", "", true)]
    [InlineData("byte", "YQ==", true)]
    [InlineData("byte", "YQ", false)]
    [InlineData("byte", "Y===", false)]
    [InlineData("byte", "a-b_", false)]
    [InlineData("base64url", "a-b_YQ", true)]
    [InlineData("base64url", "YQ==", true)]
    [InlineData("base64url", "YQ=", false)]
    [InlineData("base64url", "a+b/", false)]
    [InlineData("base64url", "abcde", false)]
    public void Base64_follows_RFC_4648(string name, string text, bool expected) => Assert.Equal(expected, StringFormat.Find(name).IsValid(Utf8Text.Encode(text)));

    [Fact]
    public void A_built_in_name_has_one_instance_and_another_has_none()
    {
        Assert.Same(StringFormat.Find("uuid"), StringFormat.Find("uuid"));
        Assert.Null(StringFormat.Find("int32"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Checking_an_ordinary_value_allocates_nothing(string name)
    {
        var format = StringFormat.Find(name);
        var sample = Utf8Text.Encode(FormatLanguage.Of(format).Sample);
        format.IsValid(sample);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var isValid = format.IsValid(sample);

        Assert.Equal((true, before), (isValid, GC.GetAllocatedBytesForCurrentThread()));
    }

    // Proofs rest on this, so it is tried on values from all over the grammar and on their near misses.
    [Theory]
    [MemberData(nameof(Names))]
    public void The_grammars_enclose_the_check(string name)
    {
        var (format, choices) = (StringFormat.Find(name), new Choices(7));
        var language = FormatLanguage.Of(format);
        var (over, under) = (TestPatterns.Parse($"^(?:{language.Over})$"), TestPatterns.Parse($"^(?:{language.Under})$"));
        var space = StringSpaceBuilder.Build(new() { Formats = [format], MaxLength = 300 }, StringStyle.Whole);
        var seeds = Enumerable.Range(0, 400).Select(_ => space.Draw(space.DrawLength(choices).Value, choices))
            .Concat(SuiteCases().Where(test => test.Format == format).Select(test => test.Text));

        foreach (var text in seeds.SelectMany(seed => Enumerable.Range(0, 12).Select(_ => Mutate(seed, choices)).Append(seed)))
        {
            var utf8 = Utf8Text.Encode(text);
            var fits = Utf8Text.CountCodePoints(utf8) <= language.MaxLength;
            Assert.True(format.IsValid(utf8) ? fits && over.IsMatch(utf8) : !(fits && under.IsMatch(utf8)), JsonText.Quote(text));
        }
    }

    [Fact]
    public void The_regex_format_agrees_with_the_strict_parser()
    {
        var token = Gen.OneOf("a", "z", "-", "[", "[^", "]", "(", "(?:", ")", "|", "^", "$", "*", "?", "{", "}", "{2}", "{2,1}", "{1,}", @"\", @"\d", @"\-", "é");

        token.Array[1, 7].Select(tokens => string.Concat(tokens)).ForAll(5000, source =>
            Assert.Equal(PatternParser.IsStrictlyValid(source), StringFormat.Find("regex").IsValid(Utf8Text.Encode(source))));
    }

    private static string Mutate(string text, Choices choices)
    {
        const string Characters = "0123569afgTZ:-./@%[]{}\"\\#?=~+*, é";
        var place = choices.Next(text.Length + 1);
        var removed = Math.Min(choices.Next(3), text.Length - place);
        return text.Remove(place, removed).Insert(place, choices.Chance(75) ? Characters[choices.Next(Characters.Length)].ToString() : "");
    }

    private static List<(StringFormat Format, string Text, bool IsValid)> SuiteCases() =>
    [
        .. (from draft in Directory.EnumerateDirectories(SharedData.PathOf("suites/json-schema/tests"), "draft*").Order()
            from path in Directory.EnumerateFiles(Path.Combine(draft, "optional", "format")).Order()
            from @group in Value.Parse(File.ReadAllText(path)).Items
            let format = StringFormat.Find(@group["schema"]["format"].GetString())
            from test in @group["tests"].Items
            where format is not null && test["data"].Kind == ValueKind.String
            select (format, test["data"].GetString(), test["valid"].GetBoolean())).Distinct(),
    ];
}
