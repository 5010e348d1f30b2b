using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>A contract with the indexes that consumers are held against it by. Not thread-safe.</summary>
/// <param name="contract">It has HTTP operations.</param>
/// <param name="basis">What it was made from.</param>
/// <param name="ignoresCase">Whether literal segments match in any case, as they do in ASP.NET Core.</param>
internal sealed class HeldContract(Contract contract, Basis basis = Basis.Stated, bool ignoresCase = false)
{
    public Contract Contract { get; } = contract;

    public Basis Basis { get; } = basis;

    /// <summary>What could not be read or learned.</summary>
    public IReadOnlyList<Finding> Notes { get; init; } = [];

    /// <summary>Where a server may have routes that could not be read from its source.</summary>
    public IReadOnlyList<ServerRoute> Doubts { get; init; } = [];

    /// <summary>Calls that are known to go to this API, since another version of it has them.</summary>
    public HashSet<ApiCall> KnownCalls { get; } = [];

    public RouteTree Routes => field ??= new RouteTree(Contract, ignoresCase, trustsTypes: Basis != Basis.Recorded);

    public ReplyShapes Replies => field ??= new ReplyShapes(isRecorded: Basis == Basis.Recorded);

    public Successors Successors => field ??= new Successors(Contract);

    /// <summary>As messages call it.</summary>
    public string Noun => Basis switch { Basis.Recorded => "the recording", Basis.Routes => "the server", _ => "the contract" };
}

/// <summary>What a contract was made from, which decides what its silence proves.</summary>
internal enum Basis
{
    Stated,

    /// <summary>A HAR file or a drift store. What it lacks may merely not have been seen.</summary>
    Recorded,

    /// <summary>A server's source, which gives methods and paths alone.</summary>
    Routes,
}
