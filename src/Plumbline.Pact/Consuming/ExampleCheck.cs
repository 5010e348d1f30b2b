namespace Plumbline.Pact;

/// <summary>Refuses what a consumer's test could pass with, and no verifier could.</summary>
internal static class ExampleCheck
{
    /// <exception cref="PlumblineException">A rule or a generator is not well formed, or the example breaks a rule.</exception>
    public static void Demand(PactPart part)
    {
        try
        {
            var written = JsonShape.Object(("matchingRules", RuleWriter.ByCategory(part.Rules)), ("generators", RuleWriter.ByCategory(part.Generators)));
            RuleReader.ReadRules(written);
            RuleReader.ReadGenerators(written);
        }
        catch (PlumblineException fault)
        {
            // The place is in no file that the user has.
            throw new PlumblineException(fault.Cause);
        }

        var mismatches = part switch
        {
            { Rules.Count: 0 } => [],
            PactRequest request => PactMatching.Compare(request, request),
            PactResponse response => PactMatching.Compare(response, response),
            _ => PactMatching.Compare((PactMessage)part, (PactMessage)part),
        };
        if (mismatches.Count > 0)
        {
            throw new PlumblineException($"the example breaks its own matcher: {mismatches[0].Message}");
        }
    }
}
