using System.Text.RegularExpressions;
using Plumbline.Contracts;
using Plumbline.Export;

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

    [Fact]
    public void An_exported_client_fits_its_contract_and_breaks_where_that_changed()
    {
        var old = Input.From(Repository.PathOf("samples/consumers/v1.yaml"));
        var client = ContractExporter.Export(old, ExportTarget.CSharp).Text;
        var consumer = Followed.Source("Shop.cs", $"{client}\n=== Use.cs\nusing Shop; class Use(ShopClient shop) {{ async Task<string> A() => (await shop.GetProductAsync(1)).Body.Sku; }}");

        Assert.DoesNotContain(ConsumerCheck.Run(Contract.Load(old), [consumer]).Problems, problem => problem.Severity != Severity.Info);
        Assert.Superset(
            new HashSet<string> { "Use.cs no-such-field /sku", "Shop.cs no-such-field /unit_price", "Shop.cs type-conflict /total", "Shop.cs no-such-parameter /product_id", "Shop.cs no-such-method " },
            ConsumerCheck.Run(Shop, [consumer]).Problems.Select(problem => $"{problem.Place.File.Name} {problem.Rule} {problem.Pointer}").ToHashSet());
    }

    [GeneratedRegex("// !(?: ([a-z-]+))+")]
    private static partial Regex Marker();
}
