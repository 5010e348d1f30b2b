using Plumbline.Contracts;

namespace Plumbline.Export.Tests;

/// <summary>Contracts for the targets that show example requests, and the judge of those requests.</summary>
internal static class SampleJobs
{
    public static string Library => Repository.PathOf("samples/LendingLibrary/openapi.yaml");

    public static string Awkward => Repository.PathOf("tests/Plumbline.Export.Tests/Samples/awkward.yaml");

    public static IEnumerable<string> Corpus() => Directory.EnumerateFiles(SharedData.PathOf("corpora/specs"), "*", SearchOption.AllDirectories)
        .Where(file => Path.GetExtension(file) is ".json" or ".yaml").Order(StringComparer.Ordinal);

    public static ExportJob Of(Input input) =>
        new(ContractReader.Read(ContractReader.Open(input, default), input, new(), default), new(), TestContext.Current.CancellationToken);

    public static ExportJob Of(string yaml) => Of(Input.FromText(yaml, "api.yaml"));

    /// <summary>What the contract finds wrong with a request, and the operation that it reaches.</summary>
    public static (string Operation, List<Finding> Findings) Judge(
        Contract contract, string method, string target, IEnumerable<(string Name, string Text)> headers, byte[] body)
    {
        var (findings, parts) = (new List<Finding>(), target.Split('?', 2));
        var list = new HeaderList(headers.Select(header => (header.Name, header.Text, default(Value))));
        var message = new RequestMessage(
            method, new RequestTarget("", parts[0], parts.ElementAtOrDefault(1) ?? ""), list, Field.OfCookies(list["Cookie"] ?? ""), new MessageBody(list["Content-Type"], body));
        var check = new ExchangeCheck(contract, method, message.Target, strict: false, findings.Add);
        check.CheckRequest(message);
        return (check.Match.Operation?.Name, findings);
    }
}
