using System.Text.RegularExpressions;

namespace Plumbline.Contracts.Tests;

/// <summary>Compares small contracts, built around the one part that a test is about. <c>@Name</c> refers to a component schema.</summary>
internal static class Changes
{
    public static Contract Contract(string paths, string rest = "", string version = "1.0.0", string openapi = "3.1.0") => Contracts.Contract.Parse(
        Regex.Replace($"openapi: {openapi}\ninfo: {{title: Kiln, version: '{version}'}}\npaths: {paths}\n{rest}", @"@(\w+)", "{$ref: '#/components/schemas/$1'}"));

    public static string Post(string operation) => $"{{/pots: {{post: {{{operation}}}}}}}";

    public static string Json(string schema) => $"{{description: d, content: {{application/json: {{schema: {schema}}}}}}}";

    public static string Sending(string schema) => Post($"requestBody: {Json(schema)}");

    public static string Returning(string schema) => Post($"responses: {{200: {Json(schema)}}}");

    public static List<Finding> Between(Contract old, Contract @new, BreakingOptions options = null) =>
        [.. BreakingChanges.BetweenContracts(old, @new, options).Findings.Where(finding => finding.Rule != "version-too-low")];

    /// <summary>Each finding as its rule, and its pointer where it has one, in the order of the alphabet.</summary>
    public static string Summary(string oldPaths, string newPaths, string oldRest = "", string newRest = "") =>
        Summary(Between(Contract(oldPaths, oldRest), Contract(newPaths, newRest)));

    public static string Summary(IEnumerable<Finding> findings) =>
        string.Join(", ", findings.Select(finding => $"{finding.Rule} {finding.Pointer}".TrimEnd()).Order(StringComparer.Ordinal));
}
