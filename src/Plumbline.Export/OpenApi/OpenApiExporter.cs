using System.Globalization;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Writes a contract as one OpenAPI 3.0 or 3.1 document.</summary>
internal static class OpenApiExporter
{
    /// <exception cref="PlumblineException">The options ask for a version that cannot be written.</exception>
    public static string Write(ExportJob job)
    {
        var target = job.Options.OpenApiVersion switch
        {
            null => job.Source.Version == OpenApiVersion.OpenApi30 ? OpenApiVersion.OpenApi30 : OpenApiVersion.OpenApi31,
            "3.0" => OpenApiVersion.OpenApi30,
            "3.1" => OpenApiVersion.OpenApi31,
            var other => throw new PlumblineException($"the OpenAPI version to write must be 3.0 or 3.1, not {JsonText.Quote(other)}"),
        };
        var bundle = new Bundle(job, target);
        var declared = bundle.Components.Count;
        var document = new DocumentCopier(bundle).Copy();

        // A part may have been written in its place before a reference made it a component. The second time, that place refers to it too.
        var root = (bundle.Components.Count == declared ? document : new DocumentCopier(bundle).Copy()).Build();
        if (job.Options.Yaml)
        {
            return YamlText.Write(root);
        }

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        new JsonLayout(text).AddIndented(null, root);
        return text.ToString();
    }
}
