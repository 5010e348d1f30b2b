using Plumbline.Contracts;

namespace Plumbline.Consumers;

internal enum MatchKind
{
    Matched,
    NoSuchPath,
    NoSuchMethod,

    /// <summary>Too little is known of it.</summary>
    Unresolved,
    OtherService,
}

/// <summary>One call as a reader counts them: all the ways in which one place reaches one operation, or fails to.</summary>
internal sealed class CallMatch(Consumer consumer, ApiCall call, CallUrl url)
{
    public Consumer Consumer { get; } = consumer;

    /// <summary>At least one.</summary>
    public List<ApiCall> Calls { get; } = [call];

    public ApiCall Call => Calls[0];

    /// <summary>That of <see cref="Call"/>.</summary>
    public CallUrl Url { get; } = url;

    public MatchKind Kind { get; set; }

    /// <summary>Set only where it is <see cref="MatchKind.Matched"/>.</summary>
    public Operation? Operation { get; set; }

    /// <summary>Where findings about the call go: the outermost call that passes a telling piece of the URL in.</summary>
    public Place Site { get; set; } = call.Site;

    /// <summary>Why it is not matched, where there is more to say than its kind does.</summary>
    public string? Reason { get; set; }

    /// <summary>The operations that have the path with another method; for an unresolved call, those that it may reach.</summary>
    public IReadOnlyList<Operation> Candidates { get; set; } = [];

    /// <summary>How many of the URL's segments were taken as the base path; -1 where it lies outside every base path.</summary>
    public int BaseLength { get; set; }

    /// <summary>True where its path starts as one of the contract's does.</summary>
    public bool IsNear { get; set; }

    /// <summary>True where it would fit, but for a wrong version or a missing base path.</summary>
    public bool HasWrongBase { get; set; }

    public bool IsSkipped => Kind is MatchKind.Unresolved or MatchKind.OtherService;

    /// <summary>As messages write it: <c>GET /users/{id}</c>.</summary>
    public string Shown => Call.OperationId ?? $"{Call.Method} {(IsSkipped ? Url.ToString() : Url.Path)}".TrimStart();

    public void Skip(MatchKind kind, string reason) => (Kind, Reason, Operation) = (kind, reason, null);
}
