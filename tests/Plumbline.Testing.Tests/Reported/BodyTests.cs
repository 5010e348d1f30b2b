using System.Text;
using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;


public sealed class BodyTests
{
    private const string Pet = """
        { type: object, xml: { name: pet }, required: [name, age], additionalProperties: false,
          properties: { name: { type: string, enum: [R&D] }, age: { type: integer, minimum: 1, maximum: 9 } } }
        """;

    [Theory]
    [InlineData("application/json", Pet, """^\{(,?"name":"R&D"|,?"age":\d){2}\}$""")]
    [InlineData("application/x-www-form-urlencoded", Pet, @"^(&?name=R%26D|&?age=\d){2}$")]
    [InlineData("multipart/form-data", Pet, @"^(--\S+\r\nContent-Disposition: form-data; name=""(name|age)""\r\n(.+\r\n)?\r\n(R&D|\d)\r\n){2}--\S+--\s*$")]
    [InlineData("application/xml", Pet, @"^(<\?xml.*\?>\s*)?<pet>(<name>R&amp;D</name>|<age>\d</age>){2}</pet>\s*$")]
    [InlineData("application/yaml", Pet, """^\{(,?"name":"R&D"|,?"age":\d){2}\}$""")] // YAML's flow style
    [InlineData("text/plain", "{ type: string, pattern: '^[a-z]{3} [0-9]$' }", @"^[a-z]{3} \d$")]
    [InlineData("application/octet-stream", "{ type: string, format: binary, minLength: 3, maxLength: 8 }", @"(?s)^.{3,32}\z")]
    [InlineData("text/csv", $"{{ type: array, minItems: 1, items: {Pet} }}", @"^(name,age\r?\n(R&D,\d\r?\n)+|age,name\r?\n(\d,R&D\r?\n)+)$")]
    public async Task A_body_is_written_in_its_media_type(string type, string schema, string pattern)
    {
        using var server = Serving("POST");

        var report = await server.TestAsync(Posting(schema, type), Usual with { Mode = TestMode.Positive });

        Assert.Empty(report.Alarms);
        Assert.InRange(server.Arrivals.DistinctBy(arrival => arrival.Text).Count(), 5, int.MaxValue);
        Assert.All(server.Arrivals, arrival => Assert.StartsWith(type, arrival["Content-Type"]));
        Assert.All(server.Arrivals, arrival => Assert.Matches(pattern, arrival.Text));
    }

    [Fact]
    public async Task A_serializer_sees_invalid_values_and_may_return_no_body()
    {
        using var server = Serving("POST", arrival => Http.WireServer.Reply(arrival.Body.Length > 0 ? 200 : 400));
        List<Value> ages = [];
        byte[] Write(TestCase testCase)
        {
            ages.Add(testCase.Body["age"]);
            return ages[^1] == Value.Of(9) ? null : Encoding.UTF8.GetBytes($"age {ages[^1].AsText()}");
        }

        var report = await server.TestAsync(Posting(Pet, "application/x-pet"),
            Usual with { Hooks = new() { Serializers = [new(["text/x-pet", "application/x-pet"], Write)] } });

        Assert.Empty(report.Alarms);
        Assert.Contains(Value.Of(9), ages);
        Assert.Contains(server.Arrivals, arrival => arrival.Text == "age 10" && arrival["Content-Type"] == "application/x-pet");
        Assert.Contains(server.Arrivals, arrival => arrival is { Method: "POST", Body: [] } && arrival["Content-Type"] is null);
        Assert.DoesNotContain(server.Arrivals, arrival => arrival.Text == "age 9");
    }
}
