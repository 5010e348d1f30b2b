using Plumbline.Pact;

namespace Plumbline.Consumers;

/// <summary>Reads the assertions in what the paths hold: source code, flows and pacts.</summary>
internal static class TestLoader
{
    /// <exception cref="PlumblineException">A file that the user named is damaged, or is no test.</exception>
    public static TestLog Read(List<FoundFiles> found, Consumer into, CancellationToken cancellation)
    {
        var log = new TestLog(isAudit: true);
        into.SkippedFiles.AddRange(found.SelectMany(files => files.Skipped));
        SourceAnalysis.Read(into, [.. found.SelectMany(files => files.Sources).Where(file => file.Language is not (Language.Go or Language.Java))], ClientLibraries.All(log), cancellation);
        foreach (var (files, recording) in found.SelectMany(files => files.Recordings.Select(recording => (files, recording))))
        {
            try
            {
                log.Assertions.AddRange(recording.Kind switch
                {
                    RecordingKind.Pact => OfPact(PactReader.Read(recording.Document.Root), into),
                    RecordingKind.Flow => OfFlow(recording.Document.Root, into),
                    _ => files.IsFolder ? [] : throw new PlumblineException($"{recording.Name}: a HAR file has no assertions; plumb validate holds it against a contract"),
                });
            }
            catch (PlumblineException fault)
            {
                into.SkippedFiles.Add(files.IsFolder ? RecordingFile.Skipping(recording.Name, fault) : throw RecordingFile.Discreet(fault));
            }
        }

        return log;
    }

    private static List<Assertion> OfPact(PactFile pact, Consumer into)
    {
        var known = into.Calls.Count;
        PactCalls.Read(pact, into);
        return [.. pact.Interactions.OfType<HttpInteraction>().Zip(into.Calls[known..]).SelectMany(pair => new PactAssertions(pair.First, pair.Second).Read())];
    }

    private static List<Assertion> OfFlow(Value flow, Consumer into)
    {
        var (known, assertions) = (into.Calls.Count, new List<Assertion>());
        new FlowCalls(flow, into).Read();
        var calls = into.Calls[known..].ToLookup(call => call.Site);
        foreach (var workflow in flow["workflows"].Items)
        {
            var earlier = new List<ApiCall>();
            foreach (var step in workflow["steps"].Items)
            {
                if (step.Members.SelectMany(member => calls[RecordingFile.PlaceOf(member.Value)]).FirstOrDefault() is { } call)
                {
                    assertions.AddRange(new FlowAssertions(step, call, [.. earlier]).Read());
                    earlier.Add(call);
                }
            }
        }

        return assertions;
    }
}
