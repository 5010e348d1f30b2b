namespace Plumbline.Pact.Tests;

public sealed class MatchingPropertyTests
{
    private const int Seeds = 300;

    private static readonly string[] Names = ["a", "b", "0", "", "a b", "a.b", "it's", "*", "x]", "\\", "$", "é/~", "'].x"];
    private static readonly string[] Scalars = ["null", "true", "0", "-7", "1.50", "1e3", "\"\"", "\"x\"", "\"😀\\n\""];

    [Fact]
    public void A_value_matches_itself_and_a_change_to_one_leaf_is_found_there_unless_a_rule_for_that_leaf_allows_it()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var value = Value.ArrayOf([RandomValue(random, 4), Value.Null]);
            var leaves = Leaves(value, "", "$").ToList();
            var (pointer, path) = leaves[random.Next(leaves.Count)];
            var changed = Graft.At(value, pointer, Value.Of("changed"));

            Assert.Empty(Compare(value, value));
            Assert.Empty(Compare(value, value, new MatchingRule(PactCategory.Body, "$", [new TypeMatcher()])));
            Assert.Equal(pointer, Assert.Single(Compare(value, changed)).Path);
            Assert.Empty(Compare(value, changed, new MatchingRule(PactCategory.Body, path, [new IncludeMatcher("hang")])));
        }
    }

    [Theory]
    [InlineData(@"\d{3}-[A-Z]{2,5}")]
    [InlineData(@"^(red|green|blue)(,\w+)*$")]
    [InlineData(@"(?=.*\d)(?=.*[a-z]).{8,12}")]
    [InlineData(@"[a-z&&[^aeiou]]\h+\Q.*\E")]
    [InlineData(@"(\w)-\1")]
    [InlineData(@"\p{Greek}+")]
    [InlineData(".*")]
    [InlineData("")]
    public void An_example_matches_its_regex(string source)
    {
        var regex = PactRegex.Of(source);

        Assert.All(Enumerable.Range(0, 30).Select(seed => regex.Example(new Random(seed))).Append(regex.Example()), example => Assert.True(regex.IsMatch(example), example));
    }

    [Fact]
    public void A_regex_that_nothing_matches_has_no_example() => Assert.Throws<PlumblineException>(() => PactRegex.Of("a(?=b)c").Example());

    [Fact]
    public void A_pattern_accepts_what_it_writes()
    {
        var fields = "G yy yyyy u M MM MMM MMMM d dd D Q QQQ QQQQ w W E EEEE e ee a h K k HH mm ss S SSSSSSSSS n A N X XX XXX XXXXX x xxxx Z ZZZZ ZZZZZ O OOOO z zzzz VV".Split(' ');
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var moment = DateTimeOffset.UnixEpoch.AddTicks(random.NextInt64(TimeSpan.TicksPerDay * 40_000)).ToOffset(TimeSpan.FromMinutes(random.Next(3) == 0 ? 0 : 15 * random.Next(-48, 57)));
            var format = JavaDateFormat.Of(string.Join('|', random.GetItems(fields, 6)));

            Assert.True(format.Accepts(format.Format(moment)), $"{format}: {format.Format(moment)}");
        }
    }

    [Fact]
    public void Generated_values_meet_their_matchers()
    {
        (Value Example, ValueGenerator Generator, Matcher Matcher)[] pairs =
        [
            (Value.Of(1), new RandomIntGenerator(long.MinValue, long.MaxValue), new IntegerMatcher()),
            (Value.Of(1), new RandomDecimalGenerator(2), new DecimalMatcher()),
            (Value.Of(""), new RandomHexadecimalGenerator(40), new RegexMatcher(@"\h{40}")),
            (Value.Of(""), new RandomStringGenerator(1), new NotEmptyMatcher()),
            (Value.Null, new RandomBooleanGenerator(), new BooleanMatcher()),
            (Value.Of(""), new RegexGenerator(@"[1-9]\.\d\.\d(-rc)?"), new SemverMatcher()),
            .. Enum.GetValues<TemporalKind>().Select(kind => (Value.Of(""), (ValueGenerator)new TemporalGenerator(kind), (Matcher)new TemporalMatcher(kind, null))),
        ];
        var expected = new PactMessage
        {
            Body = PactBody.OfJson(Value.ArrayOf(pairs.Select(pair => pair.Example))),
            Generators = [.. pairs.Select((pair, index) => new GeneratorRule(PactCategory.Body, $"$[{index}]", pair.Generator))],
            Rules = [.. pairs.Select((pair, index) => new MatchingRule(PactCategory.Body, $"$[{index}]", [pair.Matcher]))],
        };

        Assert.NotEmpty(PactMatching.Compare(expected, expected));
        Assert.All(Enumerable.Range(0, Seeds), seed => Assert.Empty(PactMatching.Compare(expected, PactGeneration.Apply(expected, new GenerationContext(new Random(seed), TimeProvider.System)))));
    }

    [Fact]
    public void A_damaged_part_is_refused_with_its_place_or_can_be_used()
    {
        var parts = ParityTable.Cases.DistinctBy(row => row.Expected).ToList();
        var refused = 0;
        for (var seed = 0; seed < Seeds * 10; seed++)
        {
            var random = new Random(seed);
            var row = parts[random.Next(parts.Count)];
            var whole = Value.Parse(row.Expected);
            var steps = JsonPointer.Steps(random.GetItems(Leaves(whole, "", "$").DefaultIfEmpty(("/body", "")).ToArray(), 1)[0].Item1).ToList();
            var damaged = Graft.At(whole, JsonPointer.From(steps.Take(1 + random.Next(steps.Count))), random.Next(5) == 0 ? default : RandomValue(random, 1));
            try
            {
                (row with { Expected = damaged.ToString() }).Compare();
            }
            catch (PlumblineException error)
            {
                Assert.NotNull(error.Location);
                refused++;
            }
            catch (UnsupportedFeatureException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, Seeds, Seeds * 9);
    }

    private static IReadOnlyList<PactMismatch> Compare(Value expected, Value actual, params MatchingRule[] rules) => PactMatching.Compare(
        new PactRequest("POST", "/") { Body = PactBody.OfJson(expected), Rules = rules }, new PactRequest("POST", "/") { Body = PactBody.OfText(actual.ToString(), "application/json") });

    private static Value RandomValue(Random random, int depth) => random.Next(depth == 0 ? 1 : 3) switch
    {
        0 => Value.Parse(Scalars[random.Next(Scalars.Length)]),
        1 => Value.ArrayOf([.. Enumerable.Range(0, random.Next(4)).Select(_ => RandomValue(random, depth - 1))]),
        _ => Value.ObjectOf([.. random.GetItems(Names, random.Next(4)).Distinct().Select(name => (name, RandomValue(random, depth - 1)))]),
    };

    private static IEnumerable<(string Pointer, string Path)> Leaves(Value value, string pointer, string path) => value.Kind switch
    {
        ValueKind.Array => value.Items.SelectMany((item, index) => Leaves(item, $"{pointer}/{index}", $"{path}[{index}]")),
        ValueKind.Object => value.Members.SelectMany(member => Leaves(member.Value, JsonPointer.Append(pointer, member.Name), RulePath.Append(path, member.Name))),
        _ => [(pointer, path)],
    };
}
