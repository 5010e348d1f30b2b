using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds a body against the media types that a request or a response may have.</summary>
internal sealed class BodyCheck(IReadOnlyList<Representation> content, PartReport report)
{
    public bool IsRequired { get; init; }

    /// <summary>False where a flaw may hide media types, so that an unknown one proves nothing.</summary>
    public bool IsComplete { get; init; } = true;

    /// <summary>The findings of each item of a sequence, with pointers into the whole.</summary>
    public static IEnumerable<Finding> ItemFindings(SchemaNode itemSchema, Value items, bool strict, long firstPosition = 0) =>
        items.Items.SelectMany((item, position) => Validator.Findings(itemSchema, item, strict).Select(finding => finding with
        {
            Pointer = $"/{firstPosition + position}{finding.Pointer}",
            Message = $"item {firstPosition + position + 1}: {finding.Message}",
        }));

    /// <summary>Whether <see cref="Payload"/> may stay undefined for a valid body, which is cheaper.</summary>
    public bool DropsValidPayload { get; init; }

    /// <summary>What <see cref="Run"/> read; undefined where it read nothing.</summary>
    public Value Payload { get; private set; }

    /// <exception cref="PlumblineException">The body is past a limit on size, depth or time.</exception>
    public void Run(MessageBody body)
    {
        var mediaType = RecentMediaTypes.Parse(body.ContentType);
        var entry = Representation.BestFor(content, mediaType ?? MediaType.Any);
        if (body is { Bytes: [], Fields: null } && (!IsRequired || entry is null || !CanBeEmpty(entry, mediaType)))
        {
            if (IsRequired)
            {
                report.Error(ContractRules.MissingBody, "expected a body, found none");
            }
        }
        else if (entry is null)
        {
            ReportUndescribed(body, mediaType);
        }
        else if (body.Fields is { } fields && mediaType?.Syntax is BodySyntax.Form or BodySyntax.Multipart)
        {
            OmittedUploads.Excusing(ReportOn(entry), body)
                .Check(entry.Shape.IsString() ? Decoded.Opaque : FormReader.Read(BodyPlan.Of(entry), fields, Escaping.None), entry.Schema);
        }
        else if (body.Bytes is { } bytes)
        {
            mediaType ??= BodyEncoder.Concrete(entry.MediaType, entry.Shape);
            if (Passes(entry, mediaType, bytes))
            {
                return;
            }

            var decoded = BodyDecoder.Decode(entry, body.IsUtf8 ? mediaType.With("charset", "utf-8") : mediaType, bytes);
            Payload = decoded.Value;
            if (!report.Passes(decoded, entry.Schema))
            {
                OmittedUploads.Excusing(ReportOn(entry), body).Check(decoded, entry.Schema);
            }

            CheckItems(entry, decoded.Value, 0);
        }
    }

    /// <summary>Whether <see cref="Run"/> is sure to find nothing in bytes that are only lent, so that they need no copy.</summary>
    public bool Passes(string? contentType, ArraySegment<byte> bytes) => bytes.Count > 0 && RecentMediaTypes.Parse(contentType) is { } mediaType
        && Representation.BestFor(content, mediaType) is { } entry && Passes(entry, mediaType, bytes);

    /// <summary>The entry that describes a body with this Content-Type, or with none.</summary>
    public Representation? EntryFor(string? contentType) => Representation.BestFor(content, MediaType.Parse(contentType) ?? MediaType.Any);

    /// <summary>Checks some whole items of a sequence that is still arriving, and gives their number.</summary>
    public int RunOnItems(Representation entry, byte[] utf8, long firstPosition)
    {
        var decoded = SequenceReader.Read(entry.MediaType.Syntax, TextDecoding.ToUtf8(utf8), BodyDecoder.Unnamed);
        ReportOn(entry).Check(decoded, SchemaNode.Anything);
        CheckItems(entry, decoded.Value, firstPosition);
        return decoded.Value.Count;
    }

    public void Report(Finding finding) => report.Report(finding);

    private static bool CanBeEmpty(Representation entry, MediaType? mediaType) =>
        mediaType is not null && (mediaType.IsSequence || (BodyPlan.Of(entry).SyntaxFor(mediaType) is var syntax
            && (syntax is BodySyntax.Form or BodySyntax.Csv || (syntax is BodySyntax.Text or BodySyntax.Binary && entry.Shape.Expected().Overlaps(Kinds.String)))));

    private bool Passes(Representation entry, MediaType mediaType, ArraySegment<byte> bytes) =>
        DropsValidPayload && !report.Strict && ScratchJson.IsValid(entry, mediaType, bytes);

    private PartReport ReportOn(Representation entry) => report with { Part = $"{report.Part} ({entry.MediaType})" };

    private void CheckItems(Representation entry, Value items, long firstPosition)
    {
        foreach (var finding in entry.ItemSchema is { } itemSchema ? ItemFindings(itemSchema, items, report.Strict, firstPosition) : [])
        {
            ReportOn(entry).Report(finding);
        }
    }

    private void ReportUndescribed(MessageBody body, MediaType? mediaType)
    {
        var isKnown = body.Bytes is not null || body.Fields is not null;
        if (IsComplete && content.Count == 0 && isKnown)
        {
            // Contracts often leave out the bodies of errors, so this alone fails nothing.
            report.Report(new Finding(ContractRules.UnexpectedBody, Severity.Warning, "the contract describes no body here, but there is one"));
        }
        else if (IsComplete && content.Count > 0 && (isKnown || body.ContentType is not null))
        {
            var expected = Phrases.List([.. content.Select(entry => entry.MediaType.ToString())], "or");
            var found = mediaType is null ? (body.ContentType is null ? "no Content-Type" : JsonText.Quote(body.ContentType))
                : content.Any(entry => entry.MediaType.Essence == mediaType.Essence) ? mediaType.ToString()
                : mediaType.Essence;
            report.Error(ContractRules.UnknownMediaType, $"expected {expected}, found {found}");
        }
    }
}
