using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds files against one schema. XML has no types or lists of its own, so it is read as the schema describes it.</summary>
internal sealed class SchemaFileCheck(JsonSchema schema, ValidationOptions options)
{
    private Shape? _shape;

    public Report Run(IEnumerable<Input> inputs, CancellationToken cancellation) => schema.ValidateFiles(inputs, Check, options, cancellation);

    private IReadOnlyList<Finding> Check(Value document)
    {
        var source = document.Document.Source;
        if (document.Kind != ValueKind.Object || !FormatDetection.StartsLikeXml(source.Span) || !DescribesContentOfRoot(document))
        {
            return options.Observe(schema.Validate(document, options.Strict), document);
        }

        var decoded = XmlBodyReader.Read(_shape!, source);
        return options.Observe([.. decoded.Faults, .. schema.Validate(decoded.Value, options.Strict)], decoded.Value);
    }

    /// <summary>A schema may instead be written for the plain mapping, in which the root element is the only member.</summary>
    private bool DescribesContentOfRoot(Value document)
    {
        var root = document.Members.First().Name;
        var variants = (_shape ??= new Shape(schema.Root)).Variants;
        return !variants.Any(variant => variant.Declares(root) || variant.Required.Contains(root))
            && variants.Any(variant => variant.PropertyNames.Any() || variant.Required.Any() || !variant.Expected().Overlaps(Kinds.Object));
    }
}
