using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public class SampleAuditTests
{
    private static readonly Contract Shop = Contract.Load(Input.From(Repository.PathOf("samples/consumers/v2.yaml")));

    [Theory]
    [InlineData("test_shop.py")]
    [InlineData("shop.test.ts")]
    [InlineData("ShopTests.cs")]
    public void Each_planted_assumption_is_found_on_its_line(string name)
    {
        var path = Repository.PathOf($"samples/consumers/tests/{name}");
        Audited.HoldToMarkers(TestAudit.Run(Shop, [path]), File.ReadAllText(path));
    }
}
