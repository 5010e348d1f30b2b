using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Plumbline.Cli.Tests;

public sealed partial class LayeringTests
{
    /// <summary>What each project may use, besides what those use in turn.</summary>
    private static readonly Dictionary<string, string[]> Uses = new()
    {
        ["Core"] = [],
        ["Diff"] = ["Core"],
        ["Schema"] = ["Core"],
        ["Rules"] = ["Core"],
        ["Drift"] = ["Schema"],
        ["Contracts"] = ["Schema"],
        ["Testing"] = ["Contracts", "Diff", "Rules"],
        ["Pact"] = ["Testing"],
        ["Consumers"] = ["Pact", "Drift"],
        ["Export"] = ["Pact", "Drift"],
        ["AspNetCore"] = ["Contracts", "Rules"],
        ["Mock"] = ["AspNetCore"],
        ["Monitor"] = ["Testing", "Drift"],
        ["Cli"] = ["Core", "Diff", "Schema", "Rules", "Drift", "Contracts", "Testing", "Pact", "Consumers", "Export", "AspNetCore", "Mock", "Monitor"],
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Repository.Root, path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_references_only_what_its_row_allows(string project)
    {
        var referenced = Items(project, "ProjectReference").Select(NameOf);

        Assert.Contains(NameOf(project), Uses.Keys);
        Assert.Empty(referenced.Except(Allowed(NameOf(project))));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_command_sees_only_public_api(string project) =>
        Assert.Empty(Items(project, "InternalsVisibleTo").Intersect(["plumb", "Plumbline.Cli"]));

    [Fact]
    public void No_library_writes_to_the_console()
    {
        var sources = Directory.GetDirectories(Repository.PathOf("src"), "Plumbline.*")
            .Where(folder => Path.GetFileName(folder) != "Plumbline.Cli")
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            .ToList();

        Assert.NotEmpty(sources);
        Assert.DoesNotContain(sources, path => ConsoleUse().IsMatch(File.ReadAllText(path)));
    }

    private static IEnumerable<string> Allowed(string project) => Uses[project].SelectMany(used => Allowed(used).Append(used));

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument.Load(Repository.PathOf(project)).Descendants(kind).Select(item => (string)item.Attribute("Include"));

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(path.Replace('\\', '/')).Replace("Plumbline.", "");

    // After a quote, it is the text of a code sample.
    [GeneratedRegex(@"\bSystem\.Console\b|(?<![\w.""])Console\.(?!OpenStandardInput\b)[A-Z]")]
    private static partial Regex ConsoleUse();
}
