using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Reloads a contract when its files change. It polls, since editors replace files and mounted folders raise no events.</summary>
internal sealed class ContractWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly ITimer _timer;
    private readonly Lock _busy = new();
    private Contract _served;
    private string _stamps;

    public ContractWatch(Contract served, Func<Contract> load, Action<Contract> serve, Action<PlumblineException?> onReload, TimeProvider time)
    {
        (_served, _stamps) = (served, StampsOf(served));
        _timer = time.CreateTimer(_ => Look(load, serve, onReload), null, Interval, Interval);
    }

    public void Dispose() => _timer.Dispose();

    private static string StampsOf(Contract contract) =>
        string.Join(' ', contract.Files.Select(path => new FileInfo(path)).Select(file => file.Exists ? $"{file.LastWriteTimeUtc.Ticks}:{file.Length}" : ""));

    private void Look(Func<Contract> load, Action<Contract> serve, Action<PlumblineException?> onReload)
    {
        using var alone = _busy.EnterScope();
        var stamps = StampsOf(_served);
        if (stamps == _stamps)
        {
            return;
        }

        try
        {
            _stamps = stamps;
            var contract = Usable(load());
            serve(contract);
            (_stamps, _served) = (contract.Files.SequenceEqual(_served.Files) ? stamps : StampsOf(contract), contract);
            onReload(null);
        }
        catch (PlumblineException broken)
        {
            onReload(broken);
        }
    }

    /// <summary>A file that is half written or has a new flaw may still read as a contract.</summary>
    private Contract Usable(Contract contract) =>
        contract.Flaws.FirstOrDefault(flaw => !_served.Flaws.Any(known => known.Message == flaw.Message)) is { } fresh
            ? throw new PlumblineException(fresh.Message, fresh.Location)
        : contract.Operations.Count == 0 ? throw new PlumblineException("the contract has no operations", contract.Document.Root.Location)
        : contract;
}
