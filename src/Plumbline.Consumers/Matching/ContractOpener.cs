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
            return routes;
        }

        var notes = new List<Finding>();
        var contract = new Contract(ContractLearner.Read(input, url, reading, notes, cancellation)).RequireHttp("held against consumers");
        return new HeldContract(contract, contract.Document.Name == ContractLearner.LearnedName ? Basis.Recorded : Basis.Stated)
        {
            Notes = notes.ConvertAll(note => note with { Rule = ConsumerRules.SkippedFile, Severity = Severity.Info }),
        };
    }
}
