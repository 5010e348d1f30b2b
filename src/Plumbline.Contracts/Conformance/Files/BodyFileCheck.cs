using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds files against one body of one operation.</summary>
internal sealed class BodyFileCheck
{
    private readonly Operation _operation;
    private readonly string _part;
    private readonly IReadOnlyList<Representation> _content;
    private readonly MediaType? _mediaType;
    private readonly PayloadOrigin _origin;
    private readonly ValidationOptions _options;
    private readonly ReportBuilder _report;

    /// <exception cref="PlumblineException">The contract has no such operation, status, body or media type.</exception>
    public BodyFileCheck(Contract contract, BodyTarget target, ValidationOptions options, ReportBuilder report)
    {
        (_operation, _part, _content) = BodyLookup.Find(contract, target);
        (_options, _report) = (options, report);
        _origin = new PayloadOrigin(_operation.Name, _operation.OperationId, BodyLookup.StatusOf(_operation, target));
        if (target.MediaType is { } text)
        {
            _mediaType = MediaType.Parse(text) ?? throw new PlumblineException($"{JsonText.Quote(text)} is not a media type");
            _content = [Representation.BestFor(_content, _mediaType)
                ?? throw new PlumblineException($"the {_part} of {_operation} is {Offered}, not {_mediaType}", _content[0].Key.Location)];
        }
    }

    private string Offered => Phrases.List([.. _content.Select(entry => entry.MediaType.ToString())], "or");

    /// <summary>Adds one input's findings to the report, and gives the number of documents in it.</summary>
    public long Run(Input input, CancellationToken cancellation)
    {
        try
        {
            var format = input.FormatUnder(ReadOptions.Payload) ?? Sniff(input, cancellation);
            var entry = Choose(format)
                ?? throw new PlumblineException($"{input.Name}: the {_part} of {_operation} is {Offered}; name the media type that this file is in");
            var mediaType = _mediaType ?? (entry.MediaType.IsRange && format == DocumentFormat.Xml ? MediaType.Parse("application/xml")! : entry.MediaType);
            mediaType = BodyEncoder.Concrete(mediaType, entry.Shape);

            // JSON and YAML hold values as they are, so they can also stand for a form that has already been decoded.
            var syntax = BodyPlan.Of(entry).SyntaxFor(mediaType);
            var holdsValues = syntax is BodySyntax.Json or BodySyntax.JsonLines or BodySyntax.Yaml
                || (syntax is not (BodySyntax.Text or BodySyntax.Binary) && format is DocumentFormat.Json or DocumentFormat.JsonLines or DocumentFormat.Yaml);
            return holdsValues ? CheckValues(input, entry, format, cancellation) : CheckBytes(input, entry, mediaType, cancellation);
        }
        catch (PlumblineException failure)
        {
            _report.AddFailure(failure);
            return 0;
        }
    }

    // Only where there is a choice to make: looking means reading the whole input, which a stream of lines must be spared.
    private DocumentFormat? Sniff(Input input, CancellationToken cancellation) =>
        _content.Count > 1 && First(BodySyntax.Xml) is not null && FormatDetection.StartsLikeXml(TextDecoding.ToUtf8(input.ReadBytes(cancellation)))
            ? DocumentFormat.Xml
            : null;

    private Representation? Choose(DocumentFormat? format) => _content is [var only] ? only : format switch
    {
        DocumentFormat.Xml => First(BodySyntax.Xml),
        DocumentFormat.Yaml => First(BodySyntax.Yaml) ?? First(BodySyntax.Json),
        DocumentFormat.JsonLines => First(BodySyntax.JsonLines) ?? First(BodySyntax.JsonSequence) ?? First(BodySyntax.Json),
        _ => _content.FirstOrDefault(entry => entry.MediaType.Essence == MediaType.Json.Essence) ?? First(BodySyntax.Json),
    } ?? _content.Where(entry => entry.MediaType.IsRange).MaxBy(entry => entry.MediaType.Specificity);

    private Representation? First(BodySyntax syntax) => _content.FirstOrDefault(entry => entry.MediaType.Syntax == syntax);

    private long CheckValues(Input input, Representation entry, DocumentFormat? format, CancellationToken cancellation)
    {
        // The lines of a sequence are streamed, so they are held to what it says of each item, not of the whole.
        var item = entry.MediaType.IsSequence ? new SchemaNode(entry.Schema.Source) { AllOf = [.. BodyPlan.Of(entry).Item(entry.Shape.TupleLength).Roots] }.Seal() : null;
        return PayloadFiles.Check([input], Check, _report, cancellation);

        IReadOnlyList<Finding> Check(Value value)
        {
            var isWhole = item is null || (format is DocumentFormat.Json or DocumentFormat.Yaml && value.Kind == ValueKind.Array);
            var refused = isWhole ? FindingsOf(entry, value) : Validator.Findings(item!, value, _options.Strict);
            var findings = _options.Observe(refused, value, _origin);
            return findings.Count == 0 ? findings : [.. findings.Select(finding => Label(finding, entry))];
        }
    }

    private long CheckBytes(Input input, Representation entry, MediaType mediaType, CancellationToken cancellation)
    {
        var bytes = input.ReadBytes(cancellation);
        if (mediaType.Syntax == BodySyntax.Multipart && mediaType["boundary"] is null && MultipartReader.BoundaryOf(bytes) is { } boundary)
        {
            mediaType = mediaType.With("boundary", boundary);
        }

        // An editor ends the file with a line break, which is not part of the last field.
        var decoded = BodyDecoder.Decode(entry, mediaType, mediaType.Syntax == BodySyntax.Form ? [.. bytes.AsSpan().TrimEnd("\r\n"u8)] : bytes, input.Name);
        IReadOnlyList<Finding> findings = decoded.Outcome switch
        {
            WireOutcome.Read => _options.Observe([.. decoded.Faults, .. FindingsOf(entry, decoded.Value)], decoded.Value, _origin),
            WireOutcome.Opaque => throw new PlumblineException($"{input.Name}: a body of type {mediaType} cannot be taken apart to be held against its schema"),
            _ => decoded.Faults,
        };
        foreach (var finding in findings)
        {
            // A value that was made from text, such as a form's, has no place of its own in the file.
            var location = finding.Location?.File == input.Name ? finding.Location : new SourceLocation(input.Name, 1, 1);
            _report.Add(Label(finding, entry) with { Location = location });
        }

        return 1;
    }

    private IReadOnlyList<Finding> FindingsOf(Representation entry, Value value) => entry.ItemSchema is { } itemSchema
        ? [.. Validator.Findings(entry.Schema, value, _options.Strict), .. BodyCheck.ItemFindings(itemSchema, value, _options.Strict)]
        : Validator.Findings(entry.Schema, value, _options.Strict);

    private Finding Label(Finding finding, Representation entry) => finding with { Operation = _operation.Name, Part = $"{_part} ({entry.MediaType})" };
}
