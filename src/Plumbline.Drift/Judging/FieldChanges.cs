using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>The fields that one object lacks and those that it gained, which are judged together.</summary>
internal sealed class FieldChanges(ObjectExpectation expected)
{
    private readonly Dictionary<string, Verdict> _verdicts = [];
    private readonly Dictionary<string, Learned> _missing = [];
    private readonly Dictionary<string, Learned> _added = [];

    /// <summary>Whether the object is a map after all, whose keys changed.</summary>
    public bool IsTurnover => Turnover.Explains(expected.All, _missing, _added);

    /// <summary>For a map after all, what its entries should look like.</summary>
    public Expectation Entries => expected.Entries with { All = new Learned([.. expected.All.Fields.Values.SelectMany(known => known.Parts)], isXml: false) };

    public IEnumerable<string> Added => _added.Keys;

    public void Lacks(string name, Verdict verdict) => (_verdicts[name], _missing[name]) = (verdict, expected.All.Fields[name]);

    public void Gains(string name, Learned value) => _added[name] = value;

    public IEnumerable<(string Name, Verdict Verdict)> Verdicts()
    {
        var renames = Renames.Pair(_missing, _added);
        foreach (var (name, verdict) in _verdicts)
        {
            if (!renames.TryGetValue(name, out var renamed))
            {
                yield return (name, verdict);
                continue;
            }

            var newName = JsonText.Quote(renamed.Name);
            yield return (name, verdict with { Hint = $"it may have been renamed to {newName}" });
            yield return (name, new Verdict(DriftRules.FieldRenamed,
                $"is likely renamed to {newName}, which has {renamed.Reason} and was present in {expected.Place.Share(0, expected.All.Count)}"));
        }

        foreach (var (name, value) in _added)
        {
            yield return (name, expected.OnAdded(value));
        }
    }
}
