using System.Globalization;
using System.IO.Hashing;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>The file that keeps a contract's failing sequences for the next run. It holds generated values only, and no credentials.</summary>
internal sealed class SavedFailures
{
    private const int FormatVersion = 1;

    private readonly string _path;
    private readonly Dictionary<string, OperationPlan> _plans;

    // Those about operations that this run leaves out, or about checks that it does not run.
    private readonly List<Value> _untouched = [];

    public SavedFailures(string folder, Contract contract, IReadOnlyList<OperationPlan> plans)
    {
        var title = string.Join('-', Names.WordsOf(contract.Title ?? "").Where(word => word.All(char.IsAsciiLetterOrDigit)).Take(4).DefaultIfEmpty("api"));
        var hash = XxHash32.HashToUInt32(Utf8Text.Encode($"{contract.Title}\0{Path.GetFileName(contract.Document.Name)}"));
        _path = Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"{title[..Math.Min(title.Length, 60)]}-{hash:x8}.json"));
        _plans = plans.DistinctBy(plan => plan.Operation.Name).ToDictionary(plan => plan.Operation.Name);
    }

    /// <summary>The sequences that this run can replay, each with its entry.</summary>
    /// <exception cref="PlumblineException">The file is damaged, or of a newer format.</exception>
    public List<(Value Entry, List<Step> Steps)> Load(Func<string, bool> isChecked)
    {
        var root = File.Exists(_path) ? Input.From(Path.GetFullPath(_path)).Read().Root : default;
        if (root.Exists && (root["formatVersion"] != Value.Of(FormatVersion) || root["failures"].Kind != ValueKind.Array))
        {
            throw new PlumblineException($"this is not a file of saved failures in format {FormatVersion}; delete it, or upgrade Plumbline if a later one wrote it", root.Location);
        }

        var replayable = new List<(Value, List<Step>)>();
        foreach (var entry in root["failures"].Items)
        {
            if (entry["rule"].Kind != ValueKind.String || entry["steps"] is not { Kind: ValueKind.Array, Count: > 0 } || !entry["steps"].Items.All(IsStep))
            {
                throw new PlumblineException("this saved failure is damaged; delete it, or the whole file", entry.Location);
            }

            if (!isChecked(entry["rule"].AsString() ?? "") || !entry["steps"].Items.All(step => _plans.ContainsKey(step["operation"].AsString() ?? "")))
            {
                Keep(entry);
            }
            else if (entry["steps"].Items.Select(StepOf).ToList() is [_, ..] steps && !steps.Contains(null))
            {
                replayable.Add((entry, [.. steps.OfType<Step>()]));
            }
        }

        return replayable;
    }

    /// <summary>Keeps an entry that was not replayed.</summary>
    public void Keep(Value entry) => _untouched.Add(entry);

    /// <exception cref="PlumblineException">The file cannot be written.</exception>
    public void Save(IEnumerable<Found> found)
    {
        var entries = found.Select(failure => Object(("rule", Value.Of(failure.Failure.Rule)), ("steps", Value.ArrayOf(failure.Trail.Steps.Select(Describe)))))
            .Concat(_untouched).Distinct().ToList();
        var draft = $"{_path}.{Path.GetRandomFileName()}";
        try
        {
            if (entries.Count > 0)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(_path))!);
                File.WriteAllBytes(draft, Utf8Text.Encode($"{{\"formatVersion\":{FormatVersion},\"failures\":[\n{string.Join(",\n", entries)}\n]}}\n"));
                File.Move(draft, _path, overwrite: true);
            }

            Array.ForEach([.. new[] { draft, entries.Count == 0 ? _path : draft }.Where(File.Exists)], File.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{_path}: the failures could not be saved: {error.Message}", inner: error);
        }
    }

    private static bool IsStep(Value json) => json["operation"].Kind == ValueKind.String && json["values"].Kind == ValueKind.Object;

    private static Value Object(params (string Name, Value Value)[] members) => Value.ObjectOf(members.Where(member => member.Value.Exists));

    private static string LabelOf(OperationPlan plan, int part) => plan.Operation.Parameters.ElementAtOrDefault(part)?.Label ?? "body";

    private static Value Describe(OperationPlan plan, Spot spot) => Value.ArrayOf([Value.Of(LabelOf(plan, spot.Part)), Value.Of(spot.Pointer)]);

    private static Spot? SpotOf(OperationPlan plan, Value json) => Enumerable.Range(0, plan.BodyPart + 1).Where(part => LabelOf(plan, part) == json[0].AsString())
        .Select(part => (Spot?)new Spot(part, json[1].AsString() ?? "")).FirstOrDefault();

    private static Value Describe(Step step)
    {
        var (plan, draft) = (step.Case.Plan, step.Case.Draft);
        return Object(
            ("operation", Value.Of(plan.Operation.Name)),
            ("mediaType", draft.Media is { } media ? Value.Of(media.MediaType.ToString()) : default),
            ("values", Object([.. draft.Parts.Select((value, part) => (LabelOf(plan, part), value))])),
            ("focus", Value.ArrayOf(draft.Focus.Select(spot => Describe(plan, spot)))),
            ("newIds", Value.ArrayOf(draft.NewIds.Select(spot => Describe(plan, spot)))),
            ("echo", draft.Echo is var (from, to) ? Value.ArrayOf([Describe(plan, from), Describe(plan, to)]) : default),
            ("edgy", draft.IsEdgy ? Value.True : default),
            ("mustShow", draft.MustShow ? Value.True : default),
            ("probe", draft.Probe is { } probe ? Value.ArrayOf([Value.Of($"{probe.Kind}"), Value.Of(probe.Text)]) : default),
            ("bindings", Value.ArrayOf(step.Bindings.Select(binding => Object(
                ("target", Describe(plan, binding.Target)), ("step", Value.Of(binding.Source.Step)), ("from", Value.Of($"{binding.Source.Kind}")),
                ("name", Value.Of(binding.Source.Name)), ("part", Value.Of(binding.Source.Part)),
                    ("new", Value.Of(binding.Source.IsNew)), ("repeat", Value.Of(binding.IsRepeat)))))));
    }

    /// <summary>Null when the contract no longer has what the step uses. The request is judged again, by the contract as it is now.</summary>
    private Step? StepOf(Value json, int index)
    {
        var plan = _plans[json["operation"].GetString()];
        var draft = new Draft([.. Enumerable.Range(0, plan.BodyPart + 1).Select(part => json["values"][LabelOf(plan, part)])],
            plan.Media.FirstOrDefault(media => media.MediaType.ToString() == json["mediaType"].AsString()))
        {
            Focus = [.. json["focus"].Items.Select(spot => SpotOf(plan, spot)).OfType<Spot>()],
            NewIds = [.. json["newIds"].Items.Select(spot => SpotOf(plan, spot)).OfType<Spot>()],
            Echo = (SpotOf(plan, json["echo"][0]), SpotOf(plan, json["echo"][1])) is ({ } from, { } to) ? (from, to) : null,
            IsEdgy = json["edgy"].IsTrue,
            MustShow = json["mustShow"].IsTrue,
            Probe = Enum.TryParse<ProbeKind>(json["probe"][0].AsString(), out var kind) ? new Probe(kind, json["probe"][1].AsString() ?? "") : null,
        };
        var bindings = json["bindings"].Items.Select(binding => SpotOf(plan, binding["target"]) is { } target
            && Enum.TryParse<SourceKind>(binding["from"].AsString(), out var source)
            && int.TryParse(binding["step"].AsText(), out var step) && step >= 0 && step < index && int.TryParse(binding["part"].AsText(), out var part) && part >= 0
                ? new Binding(target, new Source(step, source, binding["name"].AsString() ?? "", part) { IsNew = binding["new"].IsTrue })
                {
                    IsRepeat = binding["repeat"].IsTrue,
                }
                : null).ToList();
        var isStillMeant = draft.Probe?.Kind switch
        {
            ProbeKind.Method => plan.CaseOf(draft) is { } probe && new Coverage(plan).UnsupportedMethods().Contains(probe.Request.Method),
            >= ProbeKind.NoCredentials => !plan.Operation.AllowsAnonymous,
            _ => true,
        };
        return isStillMeant && !bindings.Contains(null) && plan.CaseOf(draft) is { } testCase ? new Step(testCase, [.. bindings.OfType<Binding>()]) : null;
    }
}
