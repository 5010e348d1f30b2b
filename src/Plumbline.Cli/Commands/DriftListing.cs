using System.CommandLine;
using Plumbline.Drift;

namespace Plumbline.Cli;

/// <summary>The output of the drift commands that print baselines and have no findings.</summary>
internal sealed class DriftListing(Command command, Host host)
{
    private readonly ListingOutput _output = new(command, host);

    /// <summary>Runs the job only once the format and the destination are known to be good, since it may change the store.</summary>
    public void Write(ParseResult parse, Func<IReadOnlyList<Baseline>> job)
    {
        Action<IEnumerable<Baseline>, TextWriter> write = _output.IsJson(parse) ? BaselineListing.WriteJson : BaselineListing.WriteText;
        _output.Write(parse, writer => write(job(), writer));
    }
}
