using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Turns a check's problems into findings and totals.</summary>
internal static class ConsumerReport
{
    /// <summary>The report, still open to additions.</summary>
    public static ReportBuilder Of(ConsumerCheck check, ReportOptions? options)
    {
        var report = new ReportBuilder(options) { Title = "Consumers" };
        var (reached, skipped) = (check.Matches.Count(match => !match.IsSkipped), check.Matches.Count(match => match.IsSkipped));
        foreach (var finding in check.Held.Notes.Concat(check.Held.Contract.Flaws).Concat(FindingsOf(check)).Concat(SkippedFiles(check.Consumers)).Concat(Absences(check, reached)))
        {
            report.Add(finding);
        }

        var broken = check.Matches.Count(match => !match.IsSkipped && (match.Operation is null || check.Broken.Contains(match)));
        report.SetSummary("matched", reached - broken);
        report.SetSummary("broken", broken);
        report.SetSummary("skipped", skipped);
        var files = check.Consumers.Sum(consumer => consumer.SkippedFiles.Count);
        report.SetSummary("skippedFiles", files);
        report.Conclusion = $"{Phrases.Count(check.Matches.Count, "call")}: {reached - broken} matched, {broken} broken, {skipped} skipped.{(files == 0 ? "" : $" {Phrases.Count(files, "file")} skipped.")}";
        return report;
    }

    /// <summary>In the order of files and lines. Alike findings in one file are told apart by their order, which moved lines keep.</summary>
    public static IEnumerable<Finding> FindingsOf(ConsumerCheck check, Func<Problem, bool>? isWanted = null)
    {
        var counts = new Dictionary<(string, string?, string?, string?, string), int>();
        foreach (var (problem, location) in OncePerDeclaration(check.Problems.Where(isWanted ?? (_ => true))).Select(problem => (Problem: problem, problem.Place.Location))
            .OrderBy(found => found.Location.File, StringComparer.Ordinal).ThenBy(found => (found.Location.Line, found.Location.Column)))
        {
            var subject = $"{(location.File is ['.', '/', .. var rest] ? rest : location.File)}\0{(problem.Operation is null ? problem.Match.Shown : "")}";
            var key = (problem.Rule, problem.Operation?.Name, problem.Part, problem.Pointer, subject);
            var cited = problem.Evidence.Exists && check.Held.Basis != Basis.Recorded && problem.Evidence.Location is var at ? $"See {at.File}:{at.Line}." : null;
            var others = problem.Alike.Select(other => other.Operation?.Name).OfType<string>().Where(name => name != problem.Operation?.Name).Distinct().ToList();
            var shared = others.Count == 0 ? null : $"The same holds for {(others is [var only] ? only : $"{others.Count} other operations")}.";
            yield return new Finding(problem.Rule, problem.Severity, problem.Message)
            {
                Operation = problem.Operation?.Name,
                Part = problem.Part,
                Pointer = problem.Pointer,
                Location = location,
                Detail = problem,
                Hint = string.Join(' ', ((string?[])[problem.Advice, shared, cited]).OfType<string>()) is [_, ..] hint ? hint : null,
                Identity = $"{subject}\0{counts[key] = counts.GetValueOrDefault(key) + 1}",
            };
        }
    }

    public static IEnumerable<Finding> SkippedFiles(IEnumerable<Consumer> consumers) => consumers.SelectMany(consumer => consumer.SkippedFiles)
        .Select(file => new Finding(ConsumerRules.SkippedFile, Severity.Info, file.Reason) { Location = file.Location, Identity = file.Location.File });

    /// <summary>A declaration is mended once, however many operations use its type. Its gravest problem stands for the rest.</summary>
    private static IEnumerable<Problem> OncePerDeclaration(IEnumerable<Problem> problems) => problems.Where(problem => !problem.IsDeclared).Concat(problems.Where(problem => problem.IsDeclared)
        .GroupBy(problem => (problem.Consumer, problem.Place, problem.Rule == ConsumerRules.NoSuchOptionalField ? ConsumerRules.NoSuchField : problem.Rule))
        .Select(same => same.OrderByDescending(problem => problem.Severity).ThenBy(problem => problem.Operation?.Name, StringComparer.Ordinal).ToList())
        .Select(same => same[0] with { Alike = same[1..] }));

    private static IEnumerable<Finding> Absences(ConsumerCheck check, int reached)
    {
        // A folder may hold nothing but pacts, whose consumers have names of their own.
        var calling = check.Matches.Where(match => !match.IsSkipped).Select(match => match.Consumer).ToHashSet();
        foreach (var name in check.Consumers.Count == 0 ? ["the paths"] : check.Consumers.Except(calling).Select(consumer => consumer.Name))
        {
            yield return new Finding(ConsumerRules.NoConsumers, Severity.Warning, $"no call to this API was found in {name}")
            {
                Hint = check.Matches.Exists(match => match.Consumer.Name == name) ? "Each of its calls was skipped; the notes say why." : "Check the path, and whether .gitignore hides the source.",
            };
        }

        // With no consumer at all, that warning says it for every operation.
        foreach (var operation in reached == 0 ? [] : check.Unused)
        {
            yield return new Finding(ConsumerRules.UnusedOperation, Severity.Info, "no consumer calls it")
            {
                Operation = operation.Name,
                Location = check.Held.Basis == Basis.Recorded ? null : operation.Key.Location,
            };
        }
    }
}
