using System.Text.Json.Nodes;

namespace Plumbline.Monitor.Tests.Alerts;

internal static class AlertSamples
{
    /// <summary>What an API could answer to reach people, forge a header or end a mail early.</summary>
    public const string Hostile = "<!channel> <@U1> <https://x.test|bank> &amp; *b* :fire: \r\nBcc: x@x.test\r\n.\r\n\u001b[31m\u202e é😀";

    public static DateTimeOffset Noon { get; } = new(2031, 3, 1, 12, 0, 0, TimeSpan.Zero);

    public static AlertPolicy Policy(string yaml, AlertPolicy inherited = null) => AlertSettings.Read(
        Document.Parse(yaml, "checks.yaml").Root,
        new SettingValues(new Variables(name => name == "HOOK" ? "https://hooks.example.test/s3cr3t" : null, "absent.env")),
        inherited ?? AlertPolicy.Default);

    public static AlertChannel Channel(string yaml) => (AlertChannel)Assert.Single(Policy(yaml).Channels);

    public static Alert Alert(int count = 1, string message = "title is missing", int findings = 1, string name = "GET /items/", AlertState state = AlertState.Opened)
    {
        Value list = new JsonArray([.. Enumerable.Range(1, findings).Select(number => new JsonObject
        {
            ["rule"] = "missing-field",
            ["severity"] = number == findings ? "error" : "warning",
            ["message"] = message,
            ["pointer"] = "/title",
        })]);
        var items = Enumerable.Range(1, Math.Min(count, Monitor.Alert.MostItems))
            .Select(number => new AlertItem(number, "Catalogue", $"{name}{number}", "http://127.0.0.1/items", Noon, state == AlertState.Recovered ? Noon.AddMinutes(5) : null, list));
        return new Alert($"key-{state}", state, Noon, count, [.. items]);
    }
}
