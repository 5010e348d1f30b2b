namespace Plumbline.Export;

/// <summary>Writes a contract as code, a collection, a pact or a page: <c>plumb export</c>.</summary>
public static class ContractExporter
{
    /// <summary>Reads a contract and writes it as a target.</summary>
    /// <param name="input">An OpenAPI or CTR contract; or a HAR file or the folder of a drift store, from which one is learned.</param>
    /// <param name="target">What to write.</param>
    /// <param name="options">How to read and write it.</param>
    /// <param name="cancellationToken">Stops the export.</param>
    /// <exception cref="PlumblineException">The input cannot be read, or an option does not suit the target.</exception>
    public static ExportResult Export(Input input, ExportTarget target, ExportOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var notes = new List<Finding>();
        var job = new ExportJob(ContractLearner.Read(input, options.Url, options.Reading, notes, cancellationToken), options, cancellationToken);
        return new ExportResult(WriterOf(target)(job), [.. notes, .. job.Warnings]);
    }

    private static Func<ExportJob, string> WriterOf(ExportTarget target) => target switch
    {
        ExportTarget.TypeScript => TypeScriptWriter.Write,
        ExportTarget.CSharp => CSharpWriter.Write,
        ExportTarget.OpenApi => OpenApiExporter.Write,
        ExportTarget.Pact => PactExporter.Write,
        ExportTarget.Postman => PostmanCollection.Write,
        ExportTarget.Html => ReferencePage.Write,
        _ => throw new ArgumentOutOfRangeException(nameof(target)),
    };
}
