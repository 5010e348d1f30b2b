using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds files against some AsyncAPI messages. Any one may fit; where none does, the closest explains why.</summary>
internal sealed class MessageFileCheck
{
    private readonly List<Candidate> _candidates;
    private readonly MessagePart _part;
    private readonly ValidationOptions _options;
    private readonly ReportBuilder _report;

    /// <exception cref="PlumblineException">The contract has no such message, or none that can be read.</exception>
    public MessageFileCheck(Contract contract, BodyTarget target, ValidationOptions options, ReportBuilder report)
    {
        (_part, _options, _report) = (target.Part, options, report);
        var found = MessageLookup.Find(contract, target);
        bool IsUsable(ChannelMessage message) => MessageSchemas.IsRead(message, _part) && !(message.IsLost && !message.Payload.Source.Exists);
        _candidates = [.. found.Where(entry => IsUsable(entry.Message)).Select(entry => new Candidate(entry.Message, entry.Operation, MessageSchemas.Of(entry.Message, _part)))];
        if (_candidates.Count == 0)
        {
            throw MessageSchemas.Unusable(found[0].Message);
        }

        foreach (var unread in found.Where(entry => !IsUsable(entry.Message)).SelectMany(entry => MessageCatalogue.UnreadIn(entry.Message)))
        {
            report.Add(unread);
        }
    }

    /// <summary>Adds one input's findings to the report, and gives the number of documents in it.</summary>
    public long Run(Input input, CancellationToken cancellation)
    {
        try
        {
            // Taken as one payload, a recording would pass any open schema.
            if (input.Name.EndsWith(".har", StringComparison.OrdinalIgnoreCase))
            {
                throw new PlumblineException($"{input.Name}: a HAR file cannot be held against an AsyncAPI document; give the messages themselves, such as in JSON Lines");
            }

            // JSON and YAML hold values as they are, so they can also stand for a payload that has already been decoded.
            var format = input.FormatUnder(ReadOptions.Payload);
            var encoded = _candidates.FindAll(candidate => candidate.Message.ContentType?.Syntax is { } syntax
                && (format == DocumentFormat.Xml ? syntax == BodySyntax.Xml : syntax is BodySyntax.Xml or BodySyntax.Text or BodySyntax.Csv or BodySyntax.Form));
            return _part == MessagePart.Payload && (format == DocumentFormat.Xml ? encoded.Count > 0 : format is null && encoded.Count == _candidates.Count)
                ? CheckBytes(input, encoded, cancellation)
                : PayloadFiles.Check([input], CheckValue, _report, cancellation);
        }
        catch (PlumblineException failure)
        {
            _report.AddFailure(failure);
            return 0;
        }
    }

    private IReadOnlyList<Finding> CheckValue(Value value)
    {
        foreach (var candidate in _candidates)
        {
            if (Validator.IsValid(candidate.Schema, value) && (!_options.Strict || Validator.Findings(candidate.Schema, value, strict: true).Count == 0))
            {
                return Labelled(candidate, value, []);
            }
        }

        var closest = _candidates.Count == 1 ? _candidates[0] : _candidates.MinBy(candidate => Distance(candidate, value))!;
        return Labelled(closest, value, Validator.Findings(closest.Schema, value, _options.Strict));
    }

    private long CheckBytes(Input input, List<Candidate> candidates, CancellationToken cancellation)
    {
        // An editor ends the file with a line break, which is not part of the payload.
        var bytes = input.ReadBytes(cancellation);
        bytes = bytes is [.., (byte)'\r', (byte)'\n'] ? bytes[..^2] : bytes is [.., not 0, (byte)'\n'] ? bytes[..^1] : bytes;
        var (closest, decoded, findings) = candidates.Select(candidate =>
        {
            var reading = BodyDecoder.Decode(new Representation(candidate.Message.ContentType!, candidate.Schema), candidate.Message.ContentType!, bytes, input.Name);
            return (candidate, reading, Findings: reading.Outcome == WireOutcome.Read ? [.. reading.Faults, .. Validator.Findings(candidate.Schema, reading.Value, _options.Strict)] : reading.Faults);
        }).MinBy(trial => (trial.reading.Outcome, trial.Findings.Count));
        if (decoded.Outcome == WireOutcome.Opaque)
        {
            throw new PlumblineException($"{input.Name}: a payload of type {closest.Message.ContentType} cannot be taken apart to be held against its schema");
        }

        foreach (var finding in Labelled(closest, decoded.Value, findings))
        {
            // A value that was made from text has no place of its own in the file.
            _report.Add(finding.Location?.File == input.Name ? finding : finding with { Location = new SourceLocation(input.Name, 1, 1) });
        }

        return 1;
    }

    private (bool, bool, int, int, int) Distance(Candidate candidate, Value value)
    {
        var parts = _part == MessagePart.Both
            ? new[] { (Schema: candidate.Message.Headers.Node, Value: value["headers"u8]), (Schema: candidate.Message.Payload.Node, Value: value["payload"u8]) }
            : [(Schema: candidate.Schema, Value: value)];
        var distances = parts.Where(part => part.Value.Exists).Select(part => ClosestBranch.Distance(part.Schema, part.Value, [.. Validator.Explain(part.Schema, part.Value)])).ToList();
        var isOtherKind = !new Shape(candidate.Schema).Types.Overlaps(KindNames.KindOf(value));
        return (isOtherKind, distances.Exists(far => far.Item1), distances.Sum(far => far.Item2), distances.Sum(far => far.Item3), distances.Sum(far => far.Item4));
    }

    private IReadOnlyList<Finding> Labelled(Candidate candidate, Value value, IReadOnlyList<Finding> findings)
    {
        var (message, operation, _) = candidate;
        findings = value.Exists ? _options.Observe(findings, value, new PayloadOrigin(operation?.Name, operation?.OperationId, null)) : findings;
        return findings.Count == 0 ? findings : [.. findings.Select(finding => finding with
        {
            Operation = operation?.Name,
            Part = _part switch { MessagePart.Payload => $"{message.Label}, payload", MessagePart.Headers => $"{message.Label}, headers", _ => message.Label },
        })];
    }

    private sealed record Candidate(ChannelMessage Message, Operation? Operation, SchemaNode Schema);
}
