namespace Plumbline.Diff.Tests;

public sealed class ValuePathTests
{
    [Fact]
    public void A_path_prints_in_both_forms()
    {
        var path = ValuePath.Root.Member("a/b").Item(0).Member("it's");

        Assert.Equal(("/a~1b/0/it's", "root['a/b'][0][\"it's\"]"), (path.ToPointer(), path.ToDeepDiff()));
    }
}
