using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.Mock;

/// <summary>Checks one message: at once as far as it has come, and its body when that ends.</summary>
internal abstract class Inspection(ProxyRun run, IHeaderDictionary headers)
{
    private readonly KeyValuePair<string, string>[] _lines =
        run.Options.Har is null ? [] : [.. headers.SelectMany(header => header.Value.Select(text => KeyValuePair.Create(header.Key, text ?? "")))];

    private readonly MediaType? _mediaType = MediaType.Parse(headers.ContentType);
    private readonly string? _coding = headers.ContentEncoding;
    private readonly HashSet<Finding> _early = [];
    private bool _isLate;
    private byte[]? _content;

    public PassingBody Body { get; protected set; } = new(Stream.Null, 0, 0);

    /// <summary>What <see cref="CheckAsync"/> found that counts as an error.</summary>
    public List<Finding> Errors { get; } = [];

    /// <summary>Whether the body is a run of items that may never end.</summary>
    public bool IsStream => Body.DeclaredLength is null && _mediaType is { IsSequence: true } or { Essence: "multipart/x-mixed-replace" };

    /// <summary>Whether the body means nothing until it is whole.</summary>
    public bool IsDocument => _mediaType is { Syntax: not (BodySyntax.Text or BodySyntax.Binary or BodySyntax.Csv), IsSequence: false };

    public bool IsUnderWay => Body is { HasEnded: false, DeclaredLength: not 0 };

    protected ProxyRun Run => run;

    protected abstract Operation? Operation { get; }

    protected abstract int? RuleStatus { get; }

    /// <summary>What the contract says of the body; null where the body is not to be checked.</summary>
    protected abstract (string Part, IReadOnlyList<Representation> Content)? Described { get; }

    public async ValueTask CheckAsync()
    {
        if (!IsUnderWay)
        {
            await CheckWholeAsync().ConfigureAwait(false);
        }
        else
        {
            Guard(() => Check(null));
            Follow();
        }

        _isLate = true;
    }

    // The cast keeps a missing body from becoming an empty one.
    public RecordedMessage Record() => new(_lines, _content is { Length: > 0 } ? _content : (ReadOnlyMemory<byte>?)null, _content?.Length ?? Body.Count);

    /// <summary>Holds the message against the contract. The content is null where it is not known.</summary>
    protected abstract void Check(byte[]? content);

    protected void Add(Finding finding)
    {
        // The head is checked again with the body, and counts once.
        if ((_isLate ? !_early.Contains(finding) : _early.Add(finding)) && run.Ledger.Add(finding) == Severity.Error && !_isLate)
        {
            Errors.Add(finding);
        }
    }

    private void AddOnBody(Finding finding)
    {
        if (Described is { } body)
        {
            Add(finding with { Operation = Operation?.Name, Part = body.Part, Location = null });
        }
    }

    private void Follow()
    {
        if (!IsStream || _coding is not null || Described is not { } body || Representation.BestFor(body.Content, _mediaType!) is not { ItemSchema: not null } entry)
        {
            Body.OnEnd = CheckWholeAsync;
            return;
        }

        var (copy, position) = (Body.Copy, 0L);
        var check = new BodyCheck(body.Content, new PartReport(Add, Strict: false) { Operation = Operation?.Name, Part = body.Part });
        copy.OnData = () => CheckItems(SequenceReader.CompleteLength(entry.MediaType.Syntax, copy.Kept));
        copy.OnOverflow = () => AddOnBody(ContentCodings.TooLarge(run.Options.MaxBodyBytes));
        Body.OnEnd = () =>
        {
            CheckItems(copy.Kept.Length);
            return ValueTask.CompletedTask;
        };

        void CheckItems(int length)
        {
            if (length > 0)
            {
                Guard(() => position += check.RunOnItems(entry, copy.Take(length), position));
            }
        }
    }

    private async ValueTask CheckWholeAsync()
    {
        if (Body.IsTooLarge)
        {
            AddOnBody(ContentCodings.TooLarge(run.Options.MaxBodyBytes));
        }
        else
        {
            _content = ContentCodings.Undo(Body.Copy.Take(Body.Copy.Kept.Length), _coding, run.Options.MaxBodyBytes, AddOnBody);
        }

        Guard(() => Check(_content));
        var target = new RuleTarget(Operation?.Name, Operation?.OperationId, RuleStatus);
        if (run.Options.Rules is { } rules && rules.AppliesTo(target) && Decode() is { Exists: true } value)
        {
            foreach (var finding in await rules.CheckAsync(value, target, CancellationToken.None).ConfigureAwait(false))
            {
                AddOnBody(finding);
            }
        }
    }

    private Value Decode()
    {
        Value value = default;
        if (_content is { Length: > 0 } && Operation is { } operation)
        {
            Guard(() => value = BodyValue.Of(operation, RuleStatus, new MessageBody(_mediaType?.ToString(), _content)));
        }

        return value;
    }

    private void Guard(Action check)
    {
        try
        {
            check();
        }
        catch (PlumblineException pastLimit)
        {
            Add(new Finding(ContractRules.BodyNotChecked, Severity.Warning, pastLimit.Cause) { Operation = Operation?.Name, Part = Described?.Part });
        }
    }
}
