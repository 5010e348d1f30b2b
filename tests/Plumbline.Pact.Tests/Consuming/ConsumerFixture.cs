namespace Plumbline.Pact.Tests.Consuming;

/// <summary>A folder for one test's pacts.</summary>
public abstract class ConsumerFixture : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Plays a consumer that sends exactly the examples.</summary>
    private protected static Task SendExamplesAsync(PactBuilder pact, params IEnumerable<RequestBuilder> described)
    {
        List<PactRequest> requests = [.. described.Select(builder => builder.Build().Request)];
        return pact.VerifyAsync(async mock =>
        {
            using var client = mock.CreateClient();
            foreach (var example in requests)
            {
                using var request = new HttpRequestMessage(new HttpMethod(example.Method), $"{example.Path}?{example.Query.ToQueryString()}");
                request.Content = example.Body is null ? null : new ByteArrayContent(example.Body.Bytes);
                Assert.All(example.Headers, header =>
                    Assert.True(request.Headers.TryAddWithoutValidation(header.Name, header.Values) || request.Content.Headers.TryAddWithoutValidation(header.Name, header.Values)));
                using var response = await client.SendAsync(request);
            }
        });
    }

    private protected static Task WriteGetAsync(PactBuilder pact, string description, object body = null)
    {
        var request = pact.UponReceiving(description).WithRequest(HttpMethod.Get, "/");
        request.WillRespond().WithJsonBody(body ?? new { });
        return SendExamplesAsync(pact, request);
    }

    private protected static PactFile Read(string path) => PactReader.Read(Input.From(path).Read().Root);

    private protected static string[] DescriptionsIn(string path) => [.. Read(path).Interactions.Select(interaction => interaction.Description)];

    private protected PactBuilder NewPact(PactSpecification version = PactSpecification.V4, string consumer = "kiosk", string provider = "library") =>
        new(consumer, provider, new PactOptions { Specification = version, Folder = Folder.Root });
}
