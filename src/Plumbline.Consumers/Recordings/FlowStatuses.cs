using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What the criteria of a flow's step say of the status.</summary>
/// <param name="Outcome">The replies that pass them.</param>
/// <param name="Expected">The one status that passes, or one of those that do where all are failures.</param>
/// <param name="Named">The statuses that they test for by number.</param>
internal sealed partial record FlowStatuses(Outcome Outcome, int? Expected, List<(int Status, Place Place)> Named)
{
    public static FlowStatuses Of(Value criteria)
    {
        var (passing, named, isTested) = (Enumerable.Range(200, 400).ToList(), new List<(int, Place)>(), false);
        foreach (var criterion in criteria.Items.Where(criterion => criterion["condition"].AsText() is not null))
        {
            var text = criterion["condition"].AsText()!;
            var tests = Comparison().Matches(text).Select(match => (Sign: match.Groups[1].Value, Status: int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture))).ToList();
            if (tests.Count > 0)
            {
                var needsOne = text.Contains("||", StringComparison.Ordinal);
                passing.RemoveAll(status => !(needsOne ? tests.Exists(test => Holds(status, test)) : tests.TrueForAll(test => Holds(status, test))));
                named.AddRange(tests.Where(test => test.Sign == "==").Select(test => (test.Status, RecordingFile.PlaceOf(criterion["condition"]))));
                isTested = true;
            }
            else if (criterion["context"].AsText()?.Trim('{', '}') == "$statusCode" && Pattern.TryParse(text.Trim(), out var pattern, out _))
            {
                passing.RemoveAll(status => !pattern.IsMatch(Utf8Text.Encode(status.ToString(CultureInfo.InvariantCulture))));
                isTested = true;
            }
        }

        return passing switch
        {
            _ when !isTested => new(Outcome.Success, null, named),
            [var only] => new(Outcome.Of(only), only, named),
            [>= 300, ..] => new(Outcome.Failure, passing.Find(status => status >= 400) is > 0 and var refusal ? refusal : passing[0], named),
            _ => new(passing is [.., < 400] ? Outcome.Success : default, null, named),
        };
    }

    private static bool Holds(int status, (string Sign, int Status) test) => test.Sign switch
    {
        "==" => status == test.Status,
        "!=" => status != test.Status,
        "<" => status < test.Status,
        "<=" => status <= test.Status,
        ">" => status > test.Status,
        _ => status >= test.Status,
    };

    [GeneratedRegex("""\$statusCode\}?\s*([=!]=|[<>]=?)=?\s*['"]?([0-9]{3})\b""")]
    private static partial Regex Comparison();
}
