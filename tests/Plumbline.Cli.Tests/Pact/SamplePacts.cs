using System.Text.Json;

namespace Plumbline.Cli.Tests;

internal static class SamplePacts
{
    public static string Of(string consumer, string provider, params string[] interactions) => $$"""
        {
          "consumer": { "name": {{JsonSerializer.Serialize(consumer)}} },
          "provider": { "name": {{JsonSerializer.Serialize(provider)}} },
          "interactions": [
            {{string.Join(",\n    ", interactions.DefaultIfEmpty(Get("/pots/1")))}}
          ],
          "metadata": { "pactSpecification": { "version": "3.0.0" } }
        }
        """;

    public static string V4(params string[] interactions) => Of("web", "pottery", interactions).Replace("3.0.0", "4.0");

    /// <summary>Expects <c>{"id":1}</c>.</summary>
    public static string Get(string path, string more = "") =>
        $$$"""{"description": "get {{{path}}}", {{{more}}} "request": {"method": "GET", "path": "{{{path}}}"}, "response": {"status": 200, "body": {"id": 1} }}""";
}
