namespace Plumbline.Tests;

public class GraftTests
{
    [Theory]
    [InlineData("/a/1", "5", """{"a":[1,5],"b":2}""")]
    [InlineData("/a/0", null, """{"a":[2],"b":2}""")]
    [InlineData("/b", null, """{"a":[1,2]}""")]
    [InlineData("/c", "5", """{"a":[1,2],"b":2,"c":5}""")]
    [InlineData("/c/d", "5", """{"a":[1,2],"b":2}""")]
    public void One_place_changes(string pointer, string? value, string expected) =>
        Assert.Equal(expected, Graft.At(Value.Parse("""{"a":[1,2],"b":2}"""), pointer, value is null ? default : Value.Parse(value)).ToString());
}
