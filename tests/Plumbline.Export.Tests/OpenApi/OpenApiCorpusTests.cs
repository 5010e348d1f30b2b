namespace Plumbline.Export.Tests;

public sealed class OpenApiCorpusTests
{
    // The only ones in 3.1 that use what changes meaning without it: mutual TLS, and unevaluatedProperties.
    private static readonly string[] Beyond30 = ["3.1/security.yaml", "3.1/train-travel.yaml"];

    [Theory]
    [InlineData("3.0")]
    [InlineData("3.1")]
    public void No_contract_changes_or_gains_an_error_by_being_exported(string version)
    {
        var faults = new List<string>();
        foreach (var path in Exported.Corpus())
        {
            var name = $"{Path.GetFileName(Path.GetDirectoryName(path))}/{Path.GetFileName(path)}";
            var exported = new Exported(Input.From(path), version, yaml: name.StartsWith('2'));
            var isLossy = version == "3.0" && Beyond30.Contains(name) && exported.Losses.Count > 0;
            var found = isLossy ? [] : exported.Changes();
            if (Exported.GetsEveryCheck(path))
            {
                found.AddRange(exported.AddedErrors());
                found.AddRange(exported.Again() == exported.Result.Text ? [] : ["a second export differs"]);
            }

            faults.AddRange(found.Take(8).Select(fault => $"{name}: {fault}"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
