using System.CommandLine;
using Plumbline.Diff;

namespace Plumbline.Cli;

/// <summary>plumb hash: the content hash of each document.</summary>
internal sealed class HashCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "JSON, JSON Lines, YAML or XML. - is stdin." };
    private readonly Option<bool> _parts = new("--parts") { Arity = ArgumentArity.Zero, Description = "Print the hash and the pointer of every value." };

    public HashCommand(Host host)
        : base("hash", "Print a hash of a document's content, whatever its layout and key order.")
    {
        Arguments.Add(_file);
        Options.Add(_parts);
        var comparison = new ComparisonFlags(this, forHash: true);
        var output = new ListingOutput(this, host);
        SetAction(parse =>
        {
            var listing = new HashListing(comparison.OptionsFrom(parse)) { AsJson = output.IsJson(parse), EveryPart = parse.GetValue(_parts) };
            output.Write(parse, writer => listing.Write(Input.From(parse.GetRequiredValue(_file)), writer, host.Interruption));
            return ExitCode.Passed;
        });
    }
}
