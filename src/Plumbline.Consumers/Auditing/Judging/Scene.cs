using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>What the judges of one assertion share.</summary>
/// <param name="Call">The request.</param>
/// <param name="Response">The response that the test expects; null where the contract has none for its status.</param>
/// <param name="Status">The status, where the test names one.</param>
/// <param name="IsFailure">Whether the test expects the request to be refused.</param>
/// <param name="Sent">What the test has sent.</param>
/// <param name="Advice">How its framework writes assertions.</param>
internal sealed record Scene(TestCall Call, Response? Response, int? Status, bool IsFailure, SentData Sent, Phrasebook Advice)
{
    public Operation Operation => Call.Operation!;

    /// <summary>The pointers of the lists that the test holds to one item, which have no order.</summary>
    public IReadOnlySet<string> Singletons { get; init; } = new HashSet<string>();

    /// <summary>What the contract says in words of the operation and its response.</summary>
    public string Description =>
        $"{Operation.Source["summary"].AsString()}. {Operation.Source["description"].AsString()}. {(IsFailure ? null : Response?.Source["description"].AsString())}";
}
