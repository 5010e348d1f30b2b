// Counts false alarms and missed changes on real payloads, and prints a Markdown table. Exits 1 when a change is missed.
// Each FOLDER is one source, and each JSON Lines file in it is one key. --list prints every false alarm and miss first.
// --fields is the most fields that one draw plants changes in.
using System.Globalization;
using Plumbline.DriftBenchmark;

int[] sampleCounts = [3, 10, 100];
var (folders, draws, fields, list) = (new List<string>(), 5, 50, false);
for (var i = 0; i < args.Length; i++)
{
    if (args[i] == "--list")
    {
        list = true;
    }
    else if ((args[i] == "--draws" && IsCount(i + 1, out draws)) || (args[i] == "--fields" && IsCount(i + 1, out fields)))
    {
        i++;
    }
    else if (Directory.Exists(args[i]) && Directory.EnumerateFiles(args[i], "*.jsonl").Any())
    {
        folders.Add(Path.TrimEndingDirectorySeparator(args[i]));
    }
    else
    {
        return Usage($"{args[i]} is neither a complete option nor a folder with .jsonl files");
    }
}

if (folders.Count == 0)
{
    return Usage("no folder is named");
}

var (rows, missed) = (new List<string>(), 0);
foreach (var folder in folders)
{
    var corpora = Directory.GetFiles(folder, "*.jsonl").Order(StringComparer.Ordinal).Select(file => new Corpus(file)).ToList();
    foreach (var samples in sampleCounts)
    {
        var tally = new Tally();
        foreach (var corpus in corpora.Where(corpus => corpus.Payloads.Count > samples))
        {
            for (var seed = 1; seed <= draws; seed++)
            {
                await new Trial(corpus, samples, seed, tally).RunAsync(fields, CancellationToken.None);
            }
        }

        if (list)
        {
            tally.Notes.ForEach(Console.WriteLine);
        }

        if (tally.Checked > 0)
        {
            rows.Add(Row(Path.GetFileName(folder), samples, tally));
            missed += tally.Missed;
        }
    }
}

Console.WriteLine("| Payloads | Learned from | Checked | With an error | With a warning | Planted | Caught as error | As warning | Missed |");
Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
rows.ForEach(Console.WriteLine);
if (missed > 0)
{
    Console.Error.WriteLine($"{missed} planted changes were missed; --list shows them.");
}

return missed > 0 ? 1 : 0;

bool IsCount(int index, out int count) => int.TryParse(args.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out count) && count > 0;

static string Row(string source, int samples, Tally tally) => string.Create(
    CultureInfo.InvariantCulture,
    $"| {source} | {samples} | {tally.Checked:N0} | {tally.ErrorShare * 100:F1}% | {tally.WarningShare * 100:F1}% "
    + $"| {tally.Planted:N0} | {tally.CaughtAsError:N0} | {tally.CaughtAsWarning:N0} | {tally.Missed:N0} |");

static int Usage(string fault)
{
    Console.Error.WriteLine($"{fault}\nusage: Plumbline.DriftBenchmark [--draws N] [--fields N] [--list] FOLDER...");
    return 2;
}
