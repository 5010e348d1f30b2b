using System.Text.Unicode;
using static Plumbline.Pact.JsonShape;

namespace Plumbline.Pact;

/// <summary>An answer, ready to be written.</summary>
internal sealed record PactReply(int Status, (string Name, string Text)[] Headers, byte[] Body)
{
    private const int MostListed = 20;

    // These describe one transfer, and a pact may have them from a recording.
    private static readonly string[] Framing = ["Content-Length", "Transfer-Encoding", "Connection"];

    /// <summary>An interaction's response, with its generators applied.</summary>
    public static PactReply Of(HttpInteraction interaction, IncomingRequest incoming, TimeProvider clock)
    {
        try
        {
            return Of(PactGeneration.Apply(interaction.Response, new GenerationContext(Random.Shared, clock) { MockServerUrl = incoming.Origin }), incoming.Request.Method == "HEAD");
        }
        catch (PlumblineException fault)
        {
            return Problem(500, $"{Candidate.Describe(interaction)} cannot be served: {fault.Message}");
        }
    }

    public static PactReply NoMatch(int status, IncomingRequest incoming, Candidate nearest) => Problem(status, $"No interaction matches {incoming}",
        ("nearest", Text(Candidate.Describe(nearest.Interaction))),
        ("mismatches", Value.ArrayOf(nearest.Mismatches.Take(MostListed).Select(mismatch =>
            Object(("place", Text(Candidate.PlaceOf(mismatch))), ("expected", Text(mismatch.Expected)), ("actual", Text(mismatch.Actual)))))));

    public static PactReply Problem(int status, string title, params (string, Value)[] details) =>
        new(status, [("Content-Type", "application/problem+json")], Indented(Object([("title", Text(title)), ("status", Number(status)), .. details])));

    private static PactReply Of(PactResponse response, bool isHead)
    {
        var body = response.Status is 204 or 205 or 304 ? [] : response.Body?.Bytes ?? [];
        var headers = response.Headers
            .Where(header => !Framing.Contains(header.Name, StringComparer.OrdinalIgnoreCase) || (isHead && body.Length == 0 && IsLength(header)))
            .Where(header => !header.Name.Equals("Content-Encoding", StringComparison.OrdinalIgnoreCase) || !Utf8.IsValid(body))
            .SelectMany(header => header.Values, (header, text) => (header.Name, Text: text)).ToList();
        if (body.Length > 0 && response.Headers.Header("Content-Type") is null)
        {
            headers.Add(("Content-Type", response.Body!.ContentType ?? response.Body.MediaType.ToString()));
        }

        return response.Status is < 200 or > 999 ? throw new PlumblineException($"no response can end with the status {response.Status}")
            : headers.Find(header => !MediaType.IsToken(header.Name) || header.Text.Any(letter => char.IsControl(letter) && letter != '\t')).Name is { } name
            ? throw new PlumblineException($"header {JsonText.Quote(name)} has a character that HTTP forbids")
            : new PactReply(response.Status, [.. headers], body);
    }

    private static bool IsLength(NamedValue header) => header.Name.Equals(Framing[0], StringComparison.OrdinalIgnoreCase) && header.Values is [var text] && uint.TryParse(text, out _);
}
