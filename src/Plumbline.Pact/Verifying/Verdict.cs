using Plumbline.Contracts;

namespace Plumbline.Pact;

/// <summary>What was found about one interaction, with its secrets masked.</summary>
internal sealed class Verdict(Interaction interaction, CaseName id, Func<string, string> mask)
{
    private const int MostMismatches = 20;

    public Interaction Interaction => interaction;

    public CaseName Id => id;

    public List<Finding> Findings { get; } = [];

    /// <summary>By the pact's own terms, however the findings are graded later.</summary>
    public bool HasFailed { get; private set; }

    public static string Describe(Exception error) => error is PlumblineException ? error.Message : $"{error.GetType().Name}: {error.Message.ReplaceLineEndings(" ")}";

    public void Add(Finding finding)
    {
        HasFailed |= finding.Severity == Severity.Error;
        Findings.Add(finding with
        {
            Message = mask(finding.Message),
            Case = id,
            Operation = interaction is HttpInteraction { Request: var request } ? mask($"{request.Method.ToUpperInvariant()} {request.Path.Split('?')[0]}") : null,
            Location = finding.Location ?? interaction.Location,
        });
    }

    /// <param name="mismatches">None for a pass.</param>
    /// <param name="exchange">Shown once, with the first of them.</param>
    /// <param name="hint">Goes with the first too.</param>
    public void Add(IReadOnlyList<PactMismatch> mismatches, Exchange? exchange, string? hint = null)
    {
        // First, since showing the exchange learns the secrets that a mismatch may repeat.
        var proof = mismatches.Count > 0 ? exchange?.Show() : null;
        foreach (var (at, mismatch) in mismatches.Take(MostMismatches).Index())
        {
            var isLastShown = at == MostMismatches - 1 && mismatches.Count > MostMismatches;
            Add(FindingOf(mismatch) with
            {
                Reproduction = at == 0 ? proof : null,
                Hint = at == 0 ? hint : isLastShown ? $"this interaction has {Wording.Counted(mismatches.Count - MostMismatches, "more difference")}" : null,
            });
        }
    }

    private static string RuleOf(PactCategory category) => category switch
    {
        PactCategory.Status => VerifyRules.Status,
        PactCategory.Header => VerifyRules.Header,
        PactCategory.Metadata => VerifyRules.Metadata,
        _ => VerifyRules.Body,
    };

    private Finding FindingOf(PactMismatch mismatch)
    {
        var rule = RuleOf(mismatch.Category);
        var isSecret = HeaderSecrecy.SuggestsSecret(mismatch.Name);
        string Shown(string text) => mask(isSecret && text.StartsWith('"') ? Secrets.Mask : Exchange.MaskLiterals(text));
        var message = new[] { mismatch.Expected, mismatch.Actual }.Where(text => text != "").Aggregate(mismatch.Message, (whole, text) => whole.Replace(text, Shown(text)));
        return new Finding(rule, Severity.Error, message)
        {
            Pointer = rule == VerifyRules.Body ? mask(mismatch.Path) : null,
            Location = mismatch.Location,
            Mismatch = new Mismatch(Shown(mismatch.Expected), Shown(mismatch.Actual)),

            // What came may differ from run to run.
            Identity = $"{mismatch.Path} {mismatch.Expected}",
        };
    }
}
