using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Decides whether one request is valid from what its receiver would decode: the number 5 for a string is valid once it is text.</summary>
internal sealed class RequestJudge(OperationPlan plan)
{
    public const string Missing = "missing";

    private Flaw? _flaw;

    /// <summary>False when a valid value would arrive as an invalid one, which would be our fault and not the API's.</summary>
    public bool Admits(int part, Parameter parameter, Value value, string? text)
    {
        if (text is null)
        {
            if (parameter.Required)
            {
                Note(new Flaw(new Spot(part), Missing, $"the required {parameter.Label} is missing",
                    IsPlain: !parameter.Shape.Default.Exists && !parameter.Is("Authorization", ParameterLocation.Header)
                    && !Credentials.IsKey(plan.Contract, parameter.Name, parameter.In)));
            }

            return true;
        }

        var isEmptyByLeave = parameter.AllowEmptyValue && value is { Kind: ValueKind.String, Utf8.IsEmpty: true };
        var medium = parameter.Content?.MediaType.Syntax == BodySyntax.Json ? Medium.Json : parameter.Required ? Medium.RequiredText : Medium.Text;
        return isEmptyByLeave || Admits(part, parameter.Schema, value, ParameterDecoder.Decode(parameter, text), medium);
    }

    public bool Admits(Representation media, Value value, EncodedBody body)
    {
        var syntax = BodyPlan.Of(media).SyntaxFor(body.MediaType);
        var decoded = syntax == BodySyntax.Json ? Decoded.Of(value) : BodyDecoder.Decode(media, body.MediaType, body.Bytes);
        var itemsAreValid = media.ItemSchema is not { } items || value.Items.All(item => Validator.IsValid(items, item));
        return itemsAreValid && Admits(plan.BodyPart, media.Schema, value, decoded, syntax == BodySyntax.Json ? Medium.Json : Medium.Text)
            && (body.Bytes.Length > 0 || Note(plan.Operation.Body!.Required ? new Flaw(new Spot(plan.BodyPart), Missing, "the body is empty", IsPlain: false) : null));
    }

    /// <summary>A user's serializer may mend a value, and we cannot read its bytes.</summary>
    public void NoteCustomBody(Representation media, Value value, bool wasWritten)
    {
        if (!wasWritten)
        {
            NoteNoBody();
        }
        else if (Validator.Explain(media.Schema, value) is [var first, ..])
        {
            Note(FlawOf(plan.BodyPart, value, first, isPlain: false));
        }
    }

    // Many frameworks read no body as an empty object.
    public void NoteNoBody() => Note(plan.Operation.Body is { Required: true, Content: [_, ..] content }
        ? new Flaw(new Spot(plan.BodyPart), Missing, "the required body is missing",
            IsPlain: content.All(media => !media.Shape.Expected().Overlaps(Kinds.String) && !Validator.IsValid(media.Schema, Value.ObjectOf([]))))
        : null);

    public Flaw? Conclude(Draft draft) => draft.Probe switch
    {
        { Kind: ProbeKind.Method } => new Flaw(null, "method", $"the path has no method {draft.Probe.Text}", IsPlain: false),
        { Kind: ProbeKind.RawBody } => new Flaw(new Spot(plan.BodyPart), "syntax", "the body is not well-formed", IsPlain: true),
        { Kind: ProbeKind.ContentType } => new Flaw(null, "media-type", "the body is not labelled with a media type of the operation", IsPlain: false),
        { Kind: ProbeKind.RepeatedQuery } => new Flaw(null, "repeated", "each query parameter is sent twice", IsPlain: false),
        _ => _flaw,
    };

    private bool Admits(int part, SchemaNode schema, Value sent, Decoded decoded, Medium medium)
    {
        if (decoded.Outcome != WireOutcome.Read || decoded.Faults.Count > 0)
        {
            return decoded.Outcome == WireOutcome.Opaque && Validator.IsValid(schema, sent);
        }

        var violations = Validator.Explain(schema, decoded.Value);
        if (violations.Count == 0)
        {
            return true;
        }

        var plain = violations.FirstOrDefault(violation => Fairness.IsPlain(violation, medium, isParameter: part != plan.BodyPart));
        return (decoded.Value == sent || !Validator.IsValid(schema, sent)) && Note(FlawOf(part, decoded.Value, plain ?? violations[0], plain is not null));
    }

    private Flaw FlawOf(int part, Value root, Violation violation, bool isPlain)
    {
        var spot = new Spot(part, JsonPointer.Between(root, violation.At));
        var statement = violation.Message ?? ViolationText.Describe(violation, hidesValue: false);
        return new Flaw(spot, violation.Keyword, $"{plan.NameOf(spot)}: {statement}", isPlain)
        {
            Value = violation.At,
            Detail = violation.Keyword is "required" or "dependentRequired" ? statement : violation.At.Kind == ValueKind.Null ? "null" : "",
            Source = violation.Schema.Source[violation.Keyword] is { Exists: true } keyword ? keyword : violation.Schema.Source,
        };
    }

    private bool Note(Flaw? flaw)
    {
        _flaw = _flaw is null || (flaw?.IsPlain == true && !_flaw.IsPlain) ? flaw : _flaw;
        return true;
    }
}
