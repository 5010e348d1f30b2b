using System.Globalization;
using static Plumbline.Pact.PactSpecification;

namespace Plumbline.Pact.Tests.Consuming;

/// <param name="Name">The interaction's description.</param>
/// <param name="Since">The first version that can hold it.</param>
/// <param name="Describe">Is given the path under which the provider knows the case.</param>
/// <param name="Arrives">A pattern for the rest of the path, the query, the X-Value header and the body that a verifier sends, with a | between them.</param>
internal sealed record RequestCase(string Name, PactSpecification Since, Action<RequestBuilder, string> Describe, string Arrives);

/// <summary>Every part of a request, and every generator. The provider's state gives the id 42. No generator's example meets its pattern here.</summary>
internal static class RequestCases
{
    private static readonly string ThisYearOrNext = $"({DateTime.UtcNow.Year.ToString(CultureInfo.InvariantCulture)}|{(DateTime.UtcNow.Year + 1).ToString(CultureInfo.InvariantCulture)})";

    public static RequestCase[] All { get; } =
    [
        new("path", V2, (request, path) => request.WithRequest(HttpMethod.Post, Match.Regex($@"^{path}/\d+$", $"{path}/7")), @"/7\|\|\|"),
        new("query", V2, (request, _) => request.WithQuery("q", new[] { "a b", "c&d" }), @"\|q=a%20b&q=c%26d\|\|"),
        new("query regex", V2, (request, _) => request.WithQuery("page_size", Match.Regex(@"^\d+$", "5")), @"\|page_size=5\|\|"),
        new("odd query names", V3, (request, _) => request.WithQuery("page[size]", Match.Integer(5)).WithQuery("$top", Match.Integer(6)),
            @"\|(page%5Bsize%5D=5&%24top=6|%24top=6&page%5Bsize%5D=5)\|\|"),
        new("form body", V2, (request, _) => request.WithFormBody(new { a = "b c" }), @"\|\|\|a=b%20c"),
        new("path from state", V3, (request, path) => request.WithRequest(HttpMethod.Post, Generate.FromProviderState(path + "/${id}", $"{path}/1")), @"/42\|\|\|"),
        new("query from state", V3, (request, _) => request.WithQuery("id", Generate.FromProviderState("${id}", 1)), @"\|id=42\|\|"),
        new("header from state", V3, (request, _) => request.WithHeader("X-Value", Generate.FromProviderState("id ${id}", "id 1")), @"\|\|id 42\|"),
        Body("number from state", Generate.FromProviderState("${id}", Match.Integer(1)), "42"),
        Body("text from state", Generate.FromProviderState("${id}", "1"), "\"42\""),
        Body("random in a list", Match.EachLike(Generate.Integer(1, 1_000_000_000), min: 2), @"\[\d{2,},\d{2,}\]"),
        Body("random decimal", Generate.Decimal(12), @"(?!1\.5{11})\d+\.\d+"),
        Body("random hexadecimal", Generate.Hexadecimal(16), "\"(?!A{16})[0-9A-Fa-f]{16}\""),
        Body("random string", Generate.String(12), "\"(?!a{12})[0-9A-Za-z]{12}\""),
        Body("random regex", Generate.Regex("^[a-z]{12}$", "abcdefghijkl"), "\"(?!abcdefghijkl)[a-z]{12}\""),
        Body("random uuid", Generate.Uuid(), $"\"(?!{StockExamples.Uuid})[-0-9a-f]{{36}}\""),
        Body("random booleans", Match.EachLike(Generate.Boolean(), min: 40), @"\[.*false.*\]"),
        Body("today", Generate.Date(), $"\"{ThisYearOrNext}-\\d\\d-\\d\\d\""),
        Body("midnight", Generate.Time("HH:mm", "midnight"), "\"00:00\""),
        Body("tomorrow at noon", Generate.DateTime("yyyy HH:mm", "tomorrow @ noon"), $"\"{ThisYearOrNext} 12:00\""),
    ];

    private static RequestCase Body(string name, Template value, string arrives) =>
        new(name, V3, (request, _) => request.WithJsonBody(new { v = value }), $$"""\|\|\|\{"v":{{arrives}}\}""");
}
