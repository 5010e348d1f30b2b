using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

internal enum Side
{
    Request,
    Response,
}

/// <summary>One routed request and its response. It holds nothing of the server's, so it may be checked later.</summary>
internal sealed class Exchange
{
    private List<Finding>? _found;

    public Exchange(Rulebook book, string method, RequestTarget target, RouteMatch match, bool isSampled, bool hasRules)
    {
        (Book, Method, Target, IsSampled) = (book, method, target, isSampled);
        Check = new ExchangeCheck(book.Contract, method, target, match, strict: false, Add) { DropsValidPayload = !(isSampled && hasRules) };
    }

    public Rulebook Book { get; }

    public string Method { get; }

    public RequestTarget Target { get; }

    /// <summary>Whether constraints and business rules count, beside structure.</summary>
    public bool IsSampled { get; }

    public ExchangeCheck Check { get; }

    public Operation? Operation => Check.Match.Operation;

    public bool HasError => _found?.Exists(finding => finding.Severity == Severity.Error) == true;

    public void Add(Finding finding)
    {
        if (IsSampled || !Keywords.IsConstraint(finding.Rule))
        {
            (_found ??= []).Add(finding);
        }
    }

    /// <summary>What has been found since the last call; null for nothing.</summary>
    public List<Finding>? Take() => Interlocked.Exchange(ref _found, null);
}
