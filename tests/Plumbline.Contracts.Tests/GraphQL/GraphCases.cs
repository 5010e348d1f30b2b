using System.Text.Json;
using System.Text.RegularExpressions;
using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

/// <summary>The GraphQL tests' data, and the ways to put it to us and to graphql-js.</summary>
internal static partial class GraphCases
{
    public static string ZooText { get; } = File.ReadAllText(PathOf("zoo.graphql"));

    public static Contract Zoo { get; } = Load(ZooText);

    public static Contract Load(string text, string name = "schema.graphql") => Contract.Load(Input.FromText(text, name));

    /// <summary>Each line's text, and the words after its arrow.</summary>
    public static List<(string Text, string[] Words)> Lines(string file) =>
    [
        .. File.ReadLines(PathOf(file)).Where(line => !line.StartsWith('#')).Select(line => line.Split(" =>"))
            .Select(parts => (parts[0], parts[1].Split(' ', StringSplitOptions.RemoveEmptyEntries))),
    ];

    public static Report Validate(params (string Name, string Text)[] files) => Validate(null, files);

    public static Report Validate(BodyTarget target, params (string Name, string Text)[] files) =>
        Zoo.ValidateGraphQL(files.Select(file => Input.FromText(file.Text, file.Name)), target, new ValidationOptions());

    public static bool HasError(Report report) => report.Findings.Any(finding => finding.Severity == Severity.Error);

    /// <summary>Unlike Assert.Empty, it shows each item whole.</summary>
    public static void AssertNone(IEnumerable<string> disagreements)
    {
        var text = string.Join('\n', disagreements);
        Assert.True(text.Length == 0, text);
    }

    /// <summary>Asks Data/peer.js everything in one process.</summary>
    public static async Task<string[][]> AskAsync(IEnumerable<string[]> questions)
    {
        using var folder = new TempFolder();
        var result = await NodePeer.RunScriptAsync("@graphql-inspector/core", PathOf("peer.js"), [folder.Write("questions.json", JsonSerializer.Serialize(questions))]);
        Assert.True(result.ExitCode == 0, result.Stderr);
        return JsonSerializer.Deserialize<string[][]>(result.Stdout);
    }

    /// <summary>The texts with one token dropped, doubled, made non-null, or replaced by another of its kind. PLUMBLINE_SOAK multiplies the count.</summary>
    public static IEnumerable<string> Mutations(IReadOnlyList<string> texts, int count)
    {
        var (random, tokens) = (new Random(9), texts.Select(text => Token().Matches(text)).ToList());
        var vocabulary = tokens.SelectMany(matches => matches).Where(token => token.Length > 1).GroupBy(token => char.IsUpper(token.Value[0])).ToDictionary(same => same.Key, same => same.ToList());
        return Enumerable.Range(0, Soak(count)).Select(i => i % texts.Count).Select(i => (Text: texts[i], Token: tokens[i][random.Next(tokens[i].Count)]))
            .Select(site => Mutate(site.Text, site.Token, vocabulary[char.IsUpper(site.Token.Value[0])], random)).Distinct();
    }

    private static string Mutate(string text, Match token, List<Match> alike, Random random)
    {
        var replacement = random.Next(8) switch
        {
            0 => "",
            1 => $"{token} {token}",
            2 when char.IsUpper(token.Value[0]) => $"{token}!",
            3 when char.IsUpper(token.Value[0]) => $"[{token}]",
            _ => token.Length == 1 && !char.IsLetterOrDigit(token.Value[0]) ? "" : alike[random.Next(alike.Count)].Value,
        };
        return text[..token.Index] + replacement + text[(token.Index + token.Length)..];
    }

    public static int Soak(int count) => count * int.Parse(Environment.GetEnvironmentVariable("PLUMBLINE_SOAK") ?? "1", System.Globalization.CultureInfo.InvariantCulture);

    private static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "GraphQL", "Data", file);

    [GeneratedRegex("\"\"\".*?\"\"\"(?! c)|\"(\\\\.|[^\"])*\"|[$@]?\\w+|!")]
    private static partial Regex Token();
}
