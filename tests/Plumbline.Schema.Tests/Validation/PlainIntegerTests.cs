namespace Plumbline.Schema.Tests;

public sealed class PlainIntegerTests
{
    [Theory]
    [InlineData("minimum")]
    [InlineData("maximum")]
    [InlineData("exclusiveMinimum")]
    [InlineData("exclusiveMaximum")]
    public void The_short_way_for_integers_agrees_with_exact_arithmetic(string keyword)
    {
        string[] integers = ["0", "1", "2", "10", "99999999999999999", "999999999999999999", "1000000000000000000", "9223372036854775807", "9223372036854775808"];
        integers = [.. integers, .. integers.Select(integer => "-" + integer)];
        foreach (var bound in integers.Concat(["1.5", "-1.5", "1e-30", "1e1", "1e400", "-1e400"]))
        {
            var schema = JsonSchema.Parse($$"""{ "{{keyword}}": {{bound}} }""");

            Assert.All(integers, integer => Assert.Equal(schema.IsValid(Value.Parse(integer + ".0")), schema.IsValid(Value.Parse(integer))));
        }
    }
}
