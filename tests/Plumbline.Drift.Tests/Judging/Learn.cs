using Plumbline.Schema;

namespace Plumbline.Drift.Tests;

/// <summary>Learning and judging in one line. Samples are JSON with single quotes, or XML.</summary>
internal static class Learn
{
    public static Profile From(params IEnumerable<string> samples)
    {
        var profile = new Profile();
        foreach (var sample in samples)
        {
            profile.Add(Sample(sample));
        }

        return profile;
    }

    public static Sample Sample(string text) => Schema.Sample.Of(Document.Parse(text.Replace('\'', '"')).Root);

    public static IEnumerable<string> Times(int count, Func<int, string> sample) => Enumerable.Range(0, count).Select(sample);

    public static string Text(this Profile profile) => ProfileWriter.Write(profile, 0);

    /// <summary>The profile after a trip through its file.</summary>
    public static Profile Stored(this Profile profile) => ProfileReader.Read(Value.Parse(profile.Text()));

    public static Report Check(this Profile baseline, string payload, params string[] ignored)
    {
        var log = new DriftLog(new ReportOptions(), ignored);
        log.Check(null, baseline.Stored(), Sample(payload));
        return log.Build();
    }

    public static Report Compare(this Profile older, Profile newer)
    {
        var log = new DriftLog(new ReportOptions(), []);
        log.Compare(null, older.Stored(), newer.Stored());
        return log.Build();
    }

    /// <summary>The findings as "rule pointer", sorted and joined.</summary>
    public static string Brief(this Report report) =>
        string.Join("; ", report.Findings.Select(finding => $"{finding.Rule} {finding.Pointer}".TrimEnd()).Order(StringComparer.Ordinal));
}
