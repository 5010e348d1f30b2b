using System.Diagnostics;
using System.Text.Json;

namespace Plumbline.Diff.Tests;

/// <summary>The options that docs/deepdiff.md maps, run beside DeepDiff itself.</summary>
public sealed class DeepDiffParityTests
{
    private const string Script = """
        import inspect, json, sys
        from deepdiff import DeepDiff
        from deepdiff.helper import CannotCompare
        from deepdiff.operator import BaseOperator

        class SameLength(BaseOperator):
            def give_up_diffing(self, level, diff_instance):
                return len(level.t1) == len(level.t2)

        def same_id(old, new, level=None):
            if 'id' not in old or 'id' not in new:
                raise CannotCompare()
            return old['id'] == new['id']

        reports = [json.loads(DeepDiff(json.loads(old), json.loads(new), verbose_level=2, **eval(f'dict({options})')).to_json())
                   for options, old, new in json.load(sys.stdin)]
        json.dump({'reports': reports, 'options': list(inspect.signature(DeepDiff.__init__).parameters)}, sys.stdout)
        """;

    private const string Ones = """{"a":1,"b":{"c":1,"d":"x"},"e":1}""";
    private const string Twos = """{"a":2,"b":{"c":2,"d":"y"},"e":2}""";
    private const string Records = """[{"id":1,"v":"a","k":"p"},{"id":2,"v":"b","k":"q"}]""";
    private const string Reordered = """[{"id":2,"v":"b","k":"q"},{"id":1,"v":"z","k":"p"}]""";

    private static readonly Func<Value, Value, bool?> SameId = (old, @new) => old["id"].Exists && @new["id"].Exists ? old["id"] == @new["id"] : null;

    /// <summary>Both give the same report, values included.</summary>
    private static readonly Case[] Alike =
    [
        new("", new(), Ones, """{"e":1,"b":{"d":"x","c":1},"a":1}"""),
        new("", new(), Ones, """{"a":2,"b":{"c":1,"f":[null]},"e":1}"""),
        new("", new(), """{"a":1,"b":null,"c":true,"d":[],"e":"1","f":1}""", """{"a":1.5,"b":"x","c":1,"d":{},"e":1,"f":false}"""),
        new("", new(), "[1,2,3,4]", "[0,1,2,3]"),
        new("", new(), "1", "2"),
        new("", new(), """{"t":"1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12\n"}""", """{"t":"0\n1\n2\n3\n4\n5\n6\n7\n8\n9\nten\n11\n12\n"}"""),
        new("", new(), """{"t":"","u":"a\r\nb","v":"a\nb"}""", """{"t":"a\nb","u":"a\nb","v":"a"}"""),
        new("", new() { StrictNumbers = true }, """{"a":1,"b":2}""", """{"a":1.0,"b":2}"""),
        new("ignore_numeric_type_changes=True", new(), """{"a":1,"b":2}""", """{"a":1.0,"b":3}"""),
        new("ignore_type_in_groups=[(int, float)]", new(), """{"a":1,"b":2}""", """{"a":1.0,"b":3}"""),
        new("ignore_order=True", new() { IgnoreRepeats = true }, "[1,1,2,[3,4]]", "[[4,3],2,1]"),
        new("ignore_order=True", new() { IgnoreRepeats = true }, "[1,2]", "[2,3,1]"),
        new("ignore_order=True, report_repetition=True", new() { IgnoreOrder = true }, "[1,1,2,7]", "[2,1,1]"),
        new("ignore_order_func=lambda level: level.path() == \"root['a']\"", new() { IgnoreOrderAt = ["root['a']"] }, """{"a":[1,2],"b":[1]}""", """{"a":[2,1],"b":[1,2]}"""),
        new("exclude_paths=[\"root['b']['c']\"]", new() { Exclude = ["root['b']['c']"] }, Ones, Twos),
        new("include_paths=[\"root['b']\"]", new() { Include = ["root['b']"] }, Ones, Twos),
        new(@"exclude_regex_paths=[r""\['[ac]'\]""]", new() { ExcludePatterns = [@"\['[ac]'\]"] }, Ones, Twos),
        new("exclude_types=[str]", new() { ExcludeKinds = [ValueKind.String] }, Ones, Twos),
        new("exclude_obj_callback=lambda value, path: value == 'x'", Comparer((old, @new) => old.AsString() == "x" || @new.AsString() == "x" ? true : null), Ones, Twos),
        new("exclude_obj_callback_strict=lambda value, path: type(value) is int", Comparer((old, @new) => old.IsInteger && @new.IsInteger ? true : null), Ones, Twos),
        new("custom_operators=[SameLength(types=[str])]", new() { Comparers = [new((old, @new) => old.GetString().Length == @new.GetString().Length) { Kind = ValueKind.String }] }, """{"a":"x","b":"x"}""", """{"a":"y","b":"yy"}"""),
        new("ignore_string_case=True", new() { IgnoreCase = true }, """{"a":"Tea","c":"x"}""", """{"a":"TEA","c":"y"}"""),
        new("math_epsilon=0.01", new() { Tolerance = 0.01m }, """{"a":1.001,"b":1.5}""", """{"a":1.009,"b":1.52}"""),
        new("significant_digits=2", new() { SignificantDigits = 2 }, """{"a":1.001,"b":1.004}""", """{"a":1.002,"b":1.006}"""),
        new("significant_digits=2, number_format_notation='e'", new() { SignificantDigits = 2, ScientificNotation = true }, """{"a":1001,"b":1010}""", """{"a":1002,"b":1020}"""),
        new("significant_digits=1, ignore_order=True", new() { SignificantDigits = 1, IgnoreRepeats = true }, "[1.01,2.02]", "[2.01,1.02]"),
        new("significant_digits=0, number_to_string_func=lambda number, **_: str(abs(number))", new() { NormalizeNumber = number => Value.Parse(number.ToString().TrimStart('-')) }, """{"a":1,"b":2}""", """{"a":-1,"b":-3}"""),
        new("ignore_private_variables=False", new(), """{"__t":1}""", """{"__t":2}"""),
        new("ignore_private_variables=True", new() { ExcludePatterns = ["/__"] }, """{"__t":1,"a":1}""", """{"__t":2,"a":2}"""),
        new("iterable_compare_func=same_id", new() { PairItems = SameId }, """[{"id":1,"v":1},{"id":2,"v":1}]""", """[{"id":1,"v":2}]"""),
        new("group_by='id'", new() { MatchBy = [new("id")], IgnoreOrder = true }, """[{"id":1},{"id":2}]""", """[{"id":2},{"id":1}]"""),
    ];

    /// <summary>The reports differ as the manual says, or by <c>new_path</c>, which older releases of DeepDiff lack.</summary>
    private static readonly (Case Case, string Theirs, string Ours)[] Unlike =
    [
        (new("ignore_order=True", new() { IgnoreRepeats = true }, Records, Reordered), "values_changed root[0]['v']", "values_changed root[0]['v']"),
        (new("", new(), """{"a":1}""", """{"a":1.0}"""), "type_changes root['a']", ""),
        (new("ignore_string_case=True", new() { IgnoreCase = true }, """{"B":1}""", """{"b":1}"""), "dictionary_item_added root['b'], dictionary_item_removed root['B']", ""),
        (new("iterable_compare_func=same_id", new() { PairItems = SameId }, """[{"id":1}]""", """[{"id":2}]"""), "values_changed root[0]", "iterable_item_added root[0], iterable_item_removed root[0]"),
        (new("", new(), """{"__t":1}""", """{"__t":2}"""), "", "values_changed root['__t']"),
        (new("ignore_order=True, report_repetition=True", new() { IgnoreOrder = true }, "[1,1]", "[1]"), "repetition_change root[0]", "iterable_item_removed root[1]"),
        (new("group_by='id'", new() { MatchBy = [new("id")], IgnoreOrder = true }, Records, Reordered), "values_changed root[1]['v']", "values_changed root[0]['v']"),
        (new("", new(), """[{"a":1}]""", """[{"a":0},{"a":1}]"""), "iterable_item_added root[1], values_changed root[0]['a']", "iterable_item_added root[0]"),
        (new("iterable_compare_func=same_id", new() { PairItems = SameId }, """[{"id":1},{"id":2},{"id":3}]""", """[{"id":2},{"id":3},{"id":1}]"""),
            "iterable_item_moved root[0], iterable_item_moved root[1], iterable_item_moved root[2]", "iterable_item_moved root[0]"),
    ];

    private static readonly Lazy<Value> Answers = new(AskDeepDiff);

    [Fact]
    public void Mapped_options_give_the_report_that_DeepDiff_gives()
    {
        var reports = Answers.Value["reports"];

        Assert.All(Alike, (pair, i) => Assert.True(reports[i] == pair.Report(), $"{pair.Python} on {pair.Old}\nDeepDiff: {reports[i]}\nours: {pair.Report()}"));
    }

    [Fact]
    public void Reports_differ_only_as_the_manual_says()
    {
        var reports = Answers.Value["reports"];

        Assert.All(Unlike, (known, i) => Assert.Equal((known.Theirs, known.Ours), (Places(reports[Alike.Length + i]), Places(known.Case.Report()))));
    }

    [Fact]
    public void The_manual_maps_every_option_of_DeepDiff()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/deepdiff.md"));
        var options = Answers.Value["options"].Items.Select(option => option.GetString()).Where(name => name is not ("self" or "kwargs" or ['_', ..]));

        Assert.All(options, option => Assert.Contains($"`{option}`", manual));
    }

    private static DiffOptions Comparer(Func<Value, Value, bool?> areEqual) => new() { Comparers = [new(areEqual)] };

    private static string Places(Value report) =>
        string.Join(", ", report.Members.SelectMany(section => section.Value.Members.Select(entry => $"{section.Name} {entry.Name}")).Order(StringComparer.Ordinal));

    private static Value AskDeepDiff()
    {
        var python = Environment.GetEnvironmentVariable("PLUMBLINE_PYTHON");
        Assert.SkipWhen(string.IsNullOrEmpty(python), "Set PLUMBLINE_PYTHON to a Python that has deepdiff.");
        using var process = Process.Start(new ProcessStartInfo(python, ["-c", Script]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(JsonSerializer.Serialize(Alike.Concat(Unlike.Select(known => known.Case)).Select(pair => new[] { pair.Python, pair.Old, pair.New })));
        process.StandardInput.Close();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.Result);
        return Value.Parse(output.Result);
    }

    private sealed record Case(string Python, DiffOptions Options, string Old, string New)
    {
        public Value Report()
        {
            using var text = new StringWriter();
            DocumentDiff.Compare(Value.Parse(Old), Value.Parse(New), Options).Write(text, DiffFormat.DeepDiff);
            return Value.Parse(text.ToString());
        }
    }
}
