using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public partial class CSharpClientTests
{
    private static readonly string Folder = Repository.PathOf("tests/Plumbline.Consumers.Tests/CSharp/Clients");
    private static readonly Contract Shop = Contract.Load(Input.From(Repository.PathOf("samples/consumers/v2.yaml")));

    public static TheoryData<string> Styles => [.. Directory.GetFiles(Folder).Select(Path.GetFileName)];

    /// <summary>A comment <c>// ! rule</c> marks each line that has a finding. Skipped calls are marked too, and unhandled errors only in the file about them.</summary>
    [Theory]
    [MemberData(nameof(Styles))]
    public void Each_mistake_is_found_on_its_line_and_nothing_else_is(string style)
    {
        var text = File.ReadAllText(Path.Combine(Folder, style));
        var marked = $"Client.cs\n{text}".Split("\n=== ").Select(file => file.Split('\n'))
            .SelectMany(lines => lines.Index().SelectMany(line => Marker().Match(line.Item).Groups[1].Captures.Select(rule => $"{lines[0]}:{line.Index} {rule}"))).ToList();
        var consumer = Followed.Source("Client.cs", text);

        var found = ConsumerCheck.Run(Shop, [consumer]).Problems.Where(problem => problem.Rule != ConsumerRules.UnhandledError || style == "failures.txt")
            .ToLookup(problem => $"{problem.Place.File.Name}:{problem.Place.Location.Line} {problem.Rule}", problem => problem.Message);

        Assert.Empty(consumer.SkippedFiles);
        string[] faults = [.. marked.Where(mark => !found.Contains(mark)).Select(mark => $"missed {mark}"), .. found.Where(same => !marked.Contains(same.Key)).Select(same => $"false {same.Key}: {same.First()}")];
        Assert.True(faults is [], string.Join('\n', faults));
    }

    [GeneratedRegex("// !(?: ([a-z-]+))+")]
    private static partial Regex Marker();
}
