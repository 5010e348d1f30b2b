using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Opens whatever stands for the contract.</summary>
internal static class ContractOpener
{
    /// <param name="input">A contract, a HAR file, a drift store or a server's source.</param>
    /// <param name="reading">Where references may lead.</param>
    /// <param name="cancellation">Stops reading.</param>
    /// <param name="url">Picks one API in a HAR file.</param>
    /// <exception cref="PlumblineException">It cannot be read, or has no HTTP operations.</exception>
    public static HeldContract Open(Input input, SchemaOptions reading, CancellationToken cancellation, Uri? url = null)
    {
        if (ServerSource.Open(input, reading, cancellation) is { } routes)
        {
            return url is null ? routes : throw NoRecording();
        }

        var notes = new List<Finding>();
        var contract = new Contract(ContractLearner.Read(input, url, reading, notes, cancellation)).RequireHttp("held against consumers");
        var isRecorded = contract.Document.Name == ContractLearner.LearnedName;
        if (url is not null)
        {
            RequireHost(isRecorded && !Directory.Exists(input.Address?.LocalPath) ? contract : throw NoRecording(), url, input.Name);
        }

        return new HeldContract(contract, isRecorded ? Basis.Recorded : Basis.Stated)
        {
            Notes = notes.ConvertAll(note => note with { Rule = ConsumerRules.SkippedFile, Severity = Severity.Info }),
        };

        PlumblineException NoRecording() => new($"{input.Name}: --url picks an API in a HAR file, and this is not one");
    }

    /// <summary>The learner falls back on the busiest host, which is then not the API that was asked for.</summary>
    private static void RequireHost(Contract learned, Uri url, string name)
    {
        List<string> hosts = [.. learned.Document.Root["servers"].Items
            .Select(server => Uri.TryCreate(server["url"].AsText(), UriKind.Absolute, out var address) ? address.Host : "").Where(host => host != "")];
        if (hosts.Count > 0 && !hosts.Contains(url.Host))
        {
            throw new PlumblineException($"{name}: no call to {url.Host} was recorded; the busiest host is {hosts[0]}");
        }
    }
}
