using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Finds bodies: the contract's examples where they are valid, and else a generated one. Each is judged as it is on the wire.</summary>
internal sealed class SampleBodies(Contract contract, SampleValues values)
{
    private const int LargestGenerated = 256 * 1024;

    private readonly Dictionary<Representation, IReadOnlyList<SampleBody>> _found = [];

    /// <summary>Empty where no valid body can be written.</summary>
    public IReadOnlyList<SampleBody> Of(Representation media) => _found.TryGetValue(media, out var found) ? found : _found[media] = Find(media);

    /// <summary>One body for a message, in JSON if it may be.</summary>
    public SampleBody? Best(IEnumerable<Representation> content) =>
        content.OrderBy(media => (media.MediaType.Syntax != BodySyntax.Json, media.MediaType.IsRange)).SelectMany(Of).FirstOrDefault();

    private List<SampleBody> Find(Representation media)
    {
        try
        {
            // A schema's examples are often older than those beside it, so they only stand in.
            var examples = Example.Of(contract, media).DistinctBy(example => example.Value)
                .Select(example => Write(media, example.Value, mayBeText: true) is { } body ? body with { Name = example.Name } : null).OfType<SampleBody>().ToList();
            return examples.Count > 0 ? [examples[0], .. examples.Skip(1).Where(body => body.Name.Length > 0)]
                : [.. values.Candidates(media.WholeShape, "").Select(value => Write(media, value, mayBeText: false))
                    .OfType<SampleBody>().Take(1).Where(body => body.Bytes.Length <= LargestGenerated)];
        }
        catch (PlumblineException)
        {
            // The schema is past a limit on depth or time.
            return [];
        }
    }

    private static SampleBody? Write(Representation media, Value value, bool mayBeText)
    {
        var type = BodyEncoder.Concrete(media.MediaType, media.Shape);
        var isValid = media.Shape.Accepts(value);
        var asText = mayBeText && value.Kind == ValueKind.String && type.Syntax is not (BodySyntax.Json or BodySyntax.Binary or BodySyntax.Multipart)
            ? new EncodedBody(type, Encoding.UTF8.GetBytes(value.GetString()))
            : null;
        EncodedBody?[] forms = [asText, isValid ? BodyEncoder.Encode(media, value, type) : null];
        return Array.Find(forms, body => body is not null && Conforms(media, body, mustBeRead: !isValid)) is { } found
            ? new SampleBody(media, found.MediaType, value, found.Bytes)
            : null;
    }

    private static bool Conforms(Representation media, EncodedBody body, bool mustBeRead)
    {
        var isValid = body.Bytes.Length > 0 || body.MediaType.Syntax == BodySyntax.Form;
        var check = new BodyCheck([media], new PartReport(finding => isValid &= finding.Severity != Severity.Error, Strict: false)) { IsRequired = true };
        check.Run(new MessageBody(body.MediaType.ToString(), body.Bytes));
        return isValid && (!mustBeRead || check.Payload.Exists);
    }
}
