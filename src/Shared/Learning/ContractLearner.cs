using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline;

/// <summary>Opens a contract. For a HAR file or a drift store, that is the OpenAPI contract that it shows.</summary>
internal static class ContractLearner
{
    /// <summary>The name of each document that was learned.</summary>
    public const string LearnedName = "<learned>.yaml";

    /// <param name="input">A contract, a HAR file or a store's folder.</param>
    /// <param name="url">Picks a recording's host and base path.</param>
    /// <param name="reading">Where references may lead.</param>
    /// <param name="notes">Takes a warning for what nothing was learned from.</param>
    /// <param name="cancellation">Stops reading.</param>
    /// <exception cref="PlumblineException">The input cannot be read, or shows no operation.</exception>
    public static ContractParts Read(Input input, Uri? url, SchemaOptions reading, List<Finding> notes, CancellationToken cancellation)
    {
        if (input.Address is { IsFile: true } address && Array.Find([Uri.UnescapeDataString(address.AbsolutePath), address.LocalPath], Directory.Exists) is { } folder)
        {
            return Read(new StoreLearner(folder, input.Name, notes, cancellation).Learn());
        }

        var document = ContractReader.Open(input, cancellation);
        if (document.Root["formatVersion"].Exists && document.Root["key"].Exists && document.Root["shape"].Exists)
        {
            throw new PlumblineException($"{input.Name}: this is one baseline of a drift store; name the store's folder");
        }

        return ContractReader.KindOf(document) is null && Har.IsHar(document)
            ? Read(new HarLearner(document, url, notes, cancellation).Learn())
            : ContractReader.Read(document, input, reading, cancellation);

        ContractParts Read(Value learned)
        {
            var text = Input.FromText(YamlText.Write(learned), LearnedName);
            return ContractReader.Read(ContractReader.Open(text, cancellation), text, reading, cancellation);
        }
    }

    /// <summary>Without its line's text, since in a recording any line may hold a credential.</summary>
    public static Finding Note(string message, Value at) =>
        new("not-exported", Severity.Warning, message) { Location = at.Exists ? at.Location with { Excerpt = null } : null };
}
