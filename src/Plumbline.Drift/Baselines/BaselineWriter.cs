using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Writes the baseline format that docs/baselines.md describes.</summary>
internal static class BaselineWriter
{
    public const int FormatVersion = 1;

    public static string Write(Baseline baseline, Profile profile)
    {
        string?[] members =
        [
            Line("formatVersion", Digits(FormatVersion)),
            Line("key", VisibleText.Of(JsonText.Quote(baseline.Key))),
            Line("version", Digits(baseline.Version)),
            Line("timestamp", JsonText.Quote(TimeOf(baseline))),
            baseline.Metadata.Exists ? Line("metadata", VisibleText.Of(JsonText.Write(baseline.Metadata))) : null,
            Line("shape", ProfileWriter.Write(profile, indent: 1)),
        ];
        return $"{{\n{string.Join(",\n", members.OfType<string>())}\n}}\n";
    }

    public static string TimeOf(Baseline baseline) => baseline.Timestamp.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    private static string Line(string name, string json) => $"  \"{name}\": {json}";

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);
}
