using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

/// <summary>Holds Python source against a contract, and its findings against the <c>expect:</c> comments in it.</summary>
internal static partial class Marked
{
    private const string Prelude = "import os, requests; BASE = os.environ['API_URL']\n";

    public static Contract Contract(string rest) => Contracts.Contract.Parse($"openapi: 3.1.0\ninfo: {{title: Shop, version: '1'}}\n{rest}");

    public static Consumer Python(string source, string name = "client.py") => Followed.Source(name, Prelude + source);

    /// <summary>Each line must give exactly the findings that it names. Error handling is judged only where some line expects that.</summary>
    public static ConsumerCheck Holds(Contract contract, string source, Basis basis = Basis.Stated)
    {
        var check = ConsumerCheck.Run(new HeldContract(contract, basis), [Python(source)]);
        var expected = In("client.py", Prelude + source).ToList();
        Assert.Empty(check.Consumers[0].SkippedFiles);
        var findings = ConsumerReport.FindingsOf(check)
            .Where(finding => finding.Rule != ConsumerRules.UnhandledError || source.Contains(ConsumerRules.UnhandledError));
        Agree(expected, findings);
        return check;
    }

    public static IEnumerable<string> In(string file, string text) => text.Split('\n')
        .SelectMany((line, i) => Marker().Match(line).Groups["rule"].Captures.Select(rule => $"{file}:{i + 1} {rule.Value}"));

    public static void Agree(IEnumerable<string> expected, IEnumerable<Finding> findings)
    {
        var found = findings.ToLookup(finding => Lines([finding]), finding => finding.Message);
        var faults = expected.Where(line => !found.Contains(line)).Select(line => $"missed {line}")
            .Concat(found.ExceptBy(expected, line => line.Key).Select(line => $"unexpected {line.Key}: {line.First()}")).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    public static string Lines(IEnumerable<Finding> findings) => string.Join('\n', findings
        .Select(finding => $"{finding.Location?.File}:{finding.Location?.Line} {finding.Rule}").Distinct().Order(StringComparer.Ordinal));

    [GeneratedRegex(@"(//|#|/\*) expect: (?<rule>[a-z-]+)(, (?<rule>[a-z-]+))*")]
    private static partial Regex Marker();
}
