using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Holds an expected status against those of an operation.</summary>
internal static class StatusJudge
{
    /// <summary>The statuses that meet an expectation; null where it cannot be read.</summary>
    public static int[]? Meeting(Expectation expected) =>
        Holds(expected, 200) is null ? null : [.. Enumerable.Range(100, 500).Where(status => Holds(expected, status) == true)];

    /// <summary>The default response says what any other status would carry, not which there are.</summary>
    public static bool IsDocumented(Operation operation, int status) => operation.ResponseFor(status) is { Status: not Response.Default };

    public static Verdict? Judge(int[] statuses, Operation operation, Phrasebook advice)
    {
        if (statuses.Length == 0 || statuses.Any(status => IsDocumented(operation, status)) || operation.Lost.HasFlag(LostParts.Responses))
        {
            return null;
        }

        // A test that takes a whole class of statuses is as loose as the default response.
        if (statuses.Length >= 100 && operation.ResponseFor(statuses[0]) is not null)
        {
            return null;
        }

        var wanted = statuses.Length > 5 ? $"a status from {statuses[0]} to {statuses[^1]}" : $"status {Phrases.List([.. statuses.Select(status => $"{status}")], "or")}";
        var listed = operation.Responses.Select(response => response.Status).ToList();
        var sibling = listed.Where(status => status[0] - '0' == statuses[0] / 100 && statuses[0] < 400).ToList();
        return new(AuditRule.Status, [], $"the test expects {wanted}")
        {
            Says = listed.Count == 0 ? null : $"is silent on it, and lists only {Phrases.List(listed, "and")}",
            Cited = operation.Source.KeyOf("responses") is { Exists: true } key ? key : operation.Key,
            Looser = sibling is [var only] ? advice.StatusIs(only) : statuses.Length < 100 ? advice.StatusClass(statuses[0] / 100) : null,
            Change = $"document {wanted}",
        };
    }

    private static bool? Holds(Expectation expected, int status) => expected switch
    {
        Not not => !Holds(not.Inner, status),
        AllOf all => all.Parts.Select(part => Holds(part, status)).Aggregate((bool?)true, (sum, part) => sum is null || part is null ? null : sum & part),
        AnyOf any => !Holds(any.Negated(), status),
        EqualTo { Literal.Exists: true } equal => equal.Literal.AsText() == $"{status}",
        Bound { Limit.Kind: ValueKind.Number } bound when ((ExactNumber)status).CompareTo(bound.Limit.GetNumber()) is var order =>
            bound.Operator switch { "<" => order < 0, "<=" => order <= 0, ">" => order > 0, _ => order >= 0 },
        TextLike { Pattern: { } source } when Pattern.TryParse(source, out var pattern, out _) => pattern.IsMatch(Utf8Text.Encode($"{status}")),
        Present or Truthy => true,
        _ => null,
    };
}
