using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>The examples of a contract's responses that are valid, and a warning for each that is not.</summary>
internal sealed class ServedExamples
{
    public const string Rule = "invalid-example";

    private readonly Dictionary<object, List<Example>> _valid = [];

    public ServedExamples(Contract contract)
    {
        var report = new ReportBuilder { Title = "Mock" };
        var warned = new HashSet<(Document, int)>();
        contract.Flaws.ToList().ForEach(report.Add);
        foreach (var (operation, response) in contract.Operations.SelectMany(operation => operation.Responses, (operation, response) => (operation, response)))
        {
            var owners = response.Content.Select(entry => ((object)entry, $"{response.Status} response body ({entry.MediaType})", Example.Of(contract, entry)))
                .Concat(response.Headers.Select(header => ((object)header, $"{response.Status} response header {header.Name}", Example.Of(contract, header))));
            foreach (var (owner, part, examples) in owners.Where(entry => _valid.TryAdd(entry.Item1, [])))
            {
                foreach (var example in examples)
                {
                    if (FaultOf(owner, example.Value) is not { } fault)
                    {
                        _valid[owner].Add(example);
                    }
                    else if (warned.Add((example.Source.Document, example.Source.Index)))
                    {
                        var name = example.Name.Length == 0 ? "this example" : $"the example {JsonText.Quote(example.Name)}";
                        report.Add(new Finding(Rule, Severity.Warning, $"{name} is not served: {fault}") { Operation = operation.Name, Part = part, Location = example.Source.Location });
                    }
                }
            }
        }

        Warnings = report.Build();
    }

    public Report Warnings { get; }

    public IReadOnlyList<Example> Of(Representation entry) => _valid.GetValueOrDefault(entry) ?? [];

    public IReadOnlyList<Example> Of(Parameter header) => _valid.GetValueOrDefault(header) ?? [];

    private static string? FaultOf(object owner, Value value)
    {
        try
        {
            return owner switch
            {
                Parameter header => Validator.Findings(header.Schema, value) is [var first, ..] ? first.Message : null,
                Representation entry when value.Kind == ValueKind.String && entry.MediaType.Syntax != BodySyntax.Json
                    && ReplyMaker.Encode(entry, BodyEncoder.Concrete(entry.MediaType, entry.Shape), value) is not null => null,
                _ => Validator.Findings(((Representation)owner).Schema, value) is [var first, ..] ? first.Message : null,
            };
        }
        catch (PlumblineException pastLimit)
        {
            return pastLimit.Cause;
        }
    }
}
