using Plumbline.Testing;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>What one check file says.</summary>
internal sealed record CheckFile(IReadOnlyList<Check> Checks, TimeSpan? Retention, IReadOnlyList<(string Origin, int Limit)> HostLimits)
{
    /// <param name="root">The document.</param>
    /// <param name="defaultService">The service's name, unless the file gives one.</param>
    /// <param name="scope">What its values are read with.</param>
    /// <param name="ownerOf">The other file that has a check of this id, or null.</param>
    /// <exception cref="PlumblineException">It says something that is not valid.</exception>
    public static CheckFile Read(Value root, string defaultService, FileScope scope, Func<string, string?> ownerOf)
    {
        try
        {
            if (root.Document.DuplicateKeys is [var duplicate, ..])
            {
                throw new PlumblineException($"the key {JsonText.Quote(duplicate.Name)} is already on line {duplicate.Dropped.Line}", duplicate.Kept);
            }

            var file = CheckKeys.OfFile(root);
            var entries = IsGiven(file["endpoints"]) ? List(file["endpoints"]).Select(file.Endpoint).ToList()
                : throw new PlumblineException("a check file needs a list of endpoints", root.Location);
            var service = scope.Values.Name(file["name"])?.Trim() ?? defaultService;
            var reader = new CheckReader(file, scope);
            var checks = new List<Check>();
            foreach (var (entry, name) in entries.Zip(CheckNaming.Of(entries, scope)))
            {
                checks.Add(FlowKeys.At(entry.Source, () => reader.Read(entry, service, name)));
                if (ownerOf(checks[^1].Info.Id) is { } other)
                {
                    throw new PlumblineException($"{other} also has the check {JsonText.Quote(checks[^1].Info.Id)}; give one of them another name", entry.Source.Location);
                }
            }

            return new CheckFile(checks, scope.Duration(file["retention"], TimeSpan.FromMinutes(1), TimeSpan.FromDays(36_500)), reader.HostLimits);
        }
        catch (PlumblineException error)
        {
            throw scope.Options.Settings.Secrets.Mask(scope.Variables.Secrets.Mask(new PlumblineException(error.Cause, Masking.Discreet(error.Location))));
        }
    }
}
