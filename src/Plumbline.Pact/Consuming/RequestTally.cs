using System.Text;

namespace Plumbline.Pact;

/// <summary>Which of a test's interactions were requested, and what else was.</summary>
internal sealed class RequestTally(IReadOnlyList<HttpInteraction> interactions)
{
    private const int MostShown = 10;

    private readonly Lock _lock = new();
    private readonly HashSet<HttpInteraction> _requested = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<string, int> _unexpected = [];

    public bool AreAsDescribed => _unexpected.Count == 0 && _requested.Count == interactions.Count;

    /// <summary>Interactions that fit a request equally well answer in turn, and the last of them from then on.</summary>
    public Candidate Record(IncomingRequest incoming)
    {
        var best = Candidate.Best(interactions, incoming);
        lock (_lock)
        {
            var chosen = best.Find(candidate => !_requested.Contains(candidate.Interaction)) ?? best[^1];
            if (chosen.Mismatches.Count == 0)
            {
                _requested.Add(chosen.Interaction);
            }
            else
            {
                var text = Describe(incoming, chosen);
                _unexpected[text] = _unexpected.GetValueOrDefault(text) + 1;
            }

            return chosen;
        }
    }

    public string Explain(string provider, Exception? thrown)
    {
        lock (_lock)
        {
            var text = new StringBuilder().Append("The mock of ").Append(VisibleText.Of(provider)).Append(" did not get the requests that the test describes.\n");
            foreach (var (request, times) in _unexpected.Take(MostShown))
            {
                text.Append("\nUnexpected").Append(times > 1 ? $", {Wording.Counted(times, "time")}" : "").Append(": ").Append(request);
            }

            text.Append(_unexpected.Count > MostShown ? $"\nAnd {Wording.Counted(_unexpected.Count - MostShown, "more unexpected request")}.\n" : "");
            foreach (var missing in interactions.Where(interaction => !_requested.Contains(interaction)))
            {
                text.Append("\nMissing: ").Append(Candidate.Describe(missing)).Append('\n');
            }

            return text.Append(thrown is null ? "" : $"\nThe test threw {thrown.GetType().Name}: {thrown.Message}").ToString().TrimEnd();
        }
    }

    private static string Describe(IncomingRequest incoming, Candidate nearest) =>
        $"{incoming}\n  nearest: {Candidate.Describe(nearest.Interaction)}\n" + string.Concat(nearest.Mismatches.Take(MostShown).Select(mismatch =>
            $"  {VisibleText.Of(Candidate.PlaceOf(mismatch))}\n    expected: {VisibleText.Of(mismatch.Expected)}\n    actual:   {VisibleText.Of(mismatch.Actual)}\n"))
        + (nearest.Mismatches.Count > MostShown ? $"  and {Wording.Counted(nearest.Mismatches.Count - MostShown, "more difference")}\n" : "");
}
