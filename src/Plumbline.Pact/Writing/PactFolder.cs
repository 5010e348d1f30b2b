using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Hashing;

namespace Plumbline.Pact;

/// <summary>The folder that consumer tests write to, from any number of threads and processes.</summary>
internal sealed class PactFolder(string root, TestRun run)
{
    private const int LongestName = 100;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    // What this process last wrote to each pact. While the files still hold those bytes, they need not be parsed again.
    private static readonly ConcurrentDictionary<(string File, string Consumer), (byte[] Pact, byte[] Ledger, List<Contribution> Contributions)> LastWritten = new();

    /// <summary>A folder that is not absolute starts at the nearest project or solution above the running tests.</summary>
    public static string Resolve(string folder)
    {
        var (above, readable) = (new DirectoryInfo(AppContext.BaseDirectory), new EnumerationOptions { IgnoreInaccessible = true });
        while (above is not null && !above.EnumerateFiles("*", readable).Any(file => file.Extension is ".csproj" or ".fsproj" or ".vbproj" or ".sln" or ".slnx"))
        {
            above = above.Parent;
        }

        return Path.GetFullPath(folder, above?.FullName ?? Environment.CurrentDirectory);
    }

    public static string FileName(string consumer, string provider) => $"{Harmless(consumer)}-{Harmless(provider)}.json";

    /// <summary>Adds a passed test's interactions to their pact.</summary>
    /// <exception cref="PlumblineException">They contradict others, or the file cannot be written. It is then as it was.</exception>
    public async Task AddAsync(PactFile pact, CancellationToken cancellation)
    {
        var name = FileName(pact.Consumer, pact.Provider);
        var (file, ledger) = (Path.Combine(root, name), name + ".ledger");
        var interactions = PactWriter.InteractionsOf(pact);
        try
        {
            using var writer = await StoreWriter.OpenAsync(root, root, Patience, cancellation).ConfigureAwait(false);

            var old = File.Exists(file) ? File.ReadAllBytes(file) : null;
            var earlier = EarlierContributions(old, pact, file, Path.Combine(root, StoreWriter.WorkFolder, ledger));
            var contributions = RunMerge.Add(earlier, new Contribution(run, DateTime.UtcNow, pact.Specification, interactions), file);
            var content = PactWriter.Write(pact, RunMerge.Distinct(contributions.SelectMany(each => each.Interactions)));
            var listed = Contribution.WriteLedger(contributions);
            LastWritten[(file, pact.Consumer)] = (content, listed, contributions);
            writer.Write(StoreWriter.WorkFolder, ledger, listed);
            if (!content.AsSpan().SequenceEqual(old))
            {
                writer.Write("", name, content);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{file}: cannot be written: {fault.Message}", inner: fault);
        }
    }

    private static List<Contribution> EarlierContributions(byte[]? old, PactFile pact, string file, string ledger)
    {
        // Deleting a pact is how users start afresh, so the ledger counts only while the pact is there.
        if (old is null)
        {
            return [];
        }

        var listed = File.Exists(ledger) ? File.ReadAllBytes(ledger) : null;
        if (LastWritten.TryGetValue((file, pact.Consumer), out var last) && last.Pact.AsSpan().SequenceEqual(old) && last.Ledger.AsSpan().SequenceEqual(listed))
        {
            return last.Contributions;
        }

        RefuseAnotherPair(old, pact, file);
        return listed is null ? [] : Contribution.ReadLedger(listed);
    }

    /// <summary>"a-b" with "c" has the file of "a" with "b-c".</summary>
    private static void RefuseAnotherPair(byte[] old, PactFile pact, string file)
    {
        Value json;
        try
        {
            json = JsonParser.Parse(new SourceText(file, old), allowComments: false).Root;
        }
        catch (PlumblineException)
        {
            return;
        }

        if ((json["consumer"]["name"].AsString(), json["provider"]["name"].AsString()) is ({ } consumer, { } provider) && (consumer, provider) != (pact.Consumer, pact.Provider)
            && FileName(consumer, provider).Equals(Path.GetFileName(file), StringComparison.OrdinalIgnoreCase))
        {
            throw new PlumblineException($"{file}: this is the pact of {JsonText.Quote(consumer)} with {JsonText.Quote(provider)}; delete it, or write to another folder");
        }
    }

    /// <summary>A name that some file system would refuse or follow has those characters replaced, and a hash to keep it apart from others.</summary>
    private static string Harmless(string name)
    {
        var plain = string.Concat(name.Select((letter, at) =>
            char.IsControl(letter) || char.IsSurrogate(letter) || "/\\:*?\"<>|".Contains(letter) || (letter == '.' && at == 0) ? '_' : letter));
        while (Utf8Text.Encode(plain).Length > LongestName)
        {
            plain = plain[..Math.Min(plain.Length - 1, LongestName)];
        }

        return plain == name ? name : $"{plain}_{XxHash32.HashToUInt32(Utf8Text.Encode(name)).ToString("x8", CultureInfo.InvariantCulture)}";
    }
}
