using System.Text.RegularExpressions;

namespace Plumbline.Tests;

public sealed class JsonPathSuiteTests
{
    [Fact]
    public void Every_case_of_the_compliance_suite_gives_its_values_at_its_paths()
    {
        var cases = Value.Parse(File.ReadAllText(SharedData.PathOf("suites/jsonpath/cts.json")))["tests"];

        Assert.Equal(703, cases.Count);
        Assert.Empty(cases.Items.Where(test => !Passes(test)).Select(test => $"{test["name"]} {test["selector"]}"));
    }

    private static bool Passes(Value test)
    {
        JsonPath path;
        try
        {
            path = JsonPath.Parse(test["selector"].GetString());
        }
        catch (PlumblineException)
        {
            return test["invalid_selector"].IsTrue;
        }

        var document = test["document"];
        var found = path.Select(document).ToList();
        var allowed = test["result"].Exists ? [(test["result"], test["result_paths"])] : test["results"].Items.Zip(test["results_paths"].Items);
        return allowed.Any(((Value Values, Value Paths) expected) => found.SequenceEqual(expected.Values.Items)
            && found.Select(value => JsonPointer.Between(document, value)).SequenceEqual(expected.Paths.Items.Select(PointerOf)));
    }

    private static string PointerOf(Value normalizedPath) => JsonPointer.From(
        Regex.Matches(normalizedPath.GetString(), @"\[(?:(?<step>\d+)|'(?<step>(?:[^'\\]|\\.)*)')\]").Select(match => Regex.Unescape(match.Groups["step"].Value)));
}
