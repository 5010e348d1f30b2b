namespace Plumbline.Pact;

/// <summary>Decides what stays in a pact when a test adds to it.</summary>
internal static class RunMerge
{
    /// <exception cref="PlumblineException">The new interactions contradict each other, or others that are current.</exception>
    public static List<Contribution> Add(IEnumerable<Contribution> earlier, Contribution added, string file)
    {
        var run = added.Run;
        var (mine, kept) = (new List<WrittenInteraction>(), new List<Contribution>());
        foreach (var other in earlier)
        {
            var isSameRun = IsSameRun(other, run);
            if (!isSameRun && (run.Id is not null || other.Run.Project == run.Project || !Directory.Exists(other.Run.Binaries)))
            {
                continue;
            }

            var clashes = other.Interactions.Select(old => (Old: old, Why: Clash(old, other.Version, added))).ToList();
            if (clashes.Find(clash => clash.Why is not null).Why is { } why && (isSameRun || other.Run.IsUpToDate))
            {
                throw new PlumblineException(other.Run == run ? $"{file}: {why}" : $"{file}: {why}. The other comes from {other.Run.Project}; if that has changed, build it again");
            }

            var rest = clashes.Where(clash => clash.Why is null).Select(clash => clash.Old).ToList();
            if (other.Run == run)
            {
                mine = rest;
            }
            else if (rest.Count > 0)
            {
                kept.Add(other with { Interactions = rest });
            }
        }

        return added.Interactions.Select(each => Clash(each, added.Version, added)).FirstOrDefault(why => why is not null) is { } within
            ? throw new PlumblineException($"{file}: {within}")
            : [.. kept, added with { Interactions = [.. Distinct(mine.Concat(added.Interactions))] }];
    }

    /// <summary>Equal interactions may differ in the order of their members, and the choice among them must not depend on which came first.</summary>
    public static IEnumerable<WrittenInteraction> Distinct(IEnumerable<WrittenInteraction> interactions) =>
        interactions.GroupBy(each => each.Identity).Select(same => same.Count() == 1 ? same.First() : same.MinBy(each => each.Json.ToString(), StringComparer.Ordinal)!);

    private static bool IsSameRun(Contribution other, TestRun run) =>
        other.Run == run || (run.Id is not null ? other.Run.Id == run.Id : other.Written >= run.Started || other.Run.IsAlive);

    private static string? Clash(WrittenInteraction old, PactSpecification version, Contribution added)
    {
        if (version != added.Version)
        {
            return $"one test writes this pact as {added.Version} and another as {version}; choose one version";
        }

        if (version < PactSpecification.V4 && added.Interactions.Any(each => each.IsMessage != old.IsMessage))
        {
            return $"a {version} pact holds HTTP interactions or messages, not both; use V4, or another provider name for the messages";
        }

        var twin = added.Interactions.FirstOrDefault(each => each.Identity == old.Identity && each.Json != old.Json);
        return twin is not null
            ? $"{old.Json["description"]} is defined twice with the same provider states, and the two differ at {FirstDifference(old.Json, twin.Json)}; give one another description or state"
            : null;
    }

    private static string FirstDifference(Value one, Value other) => one.Kind == ValueKind.Object && other.Kind == ValueKind.Object
        && one.Members.Concat(other.Members).Select(member => member.Name).FirstOrDefault(name => name != "key" && one[name] != other[name]) is { } differing
        ? $"/{differing}{FirstDifference(one[differing], other[differing])}"
        : "";
}
