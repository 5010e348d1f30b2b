using System.Globalization;
using static Plumbline.SettingValues;

namespace Plumbline;

/// <summary>Turns a parsed plumb.yaml into <see cref="Settings"/>, and refuses whatever it does not understand.</summary>
internal sealed class SettingsReader(string folder, Variables variables, IReadOnlyCollection<string>? knownRules)
{
    private const string BusinessRulePrefix = "rules/";

    private const int FingerprintLength = 8;

    private readonly SettingValues _values = new(variables);

    public Settings Read(Value root)
    {
        // The version comes first: a newer file's unknown keys are not typing mistakes.
        CheckVersion(root["version"]);
        if (root.Document.DuplicateKeys is [var duplicate, ..])
        {
            throw new PlumblineException($"the key {JsonText.Quote(duplicate.Name)} is already on line {duplicate.Dropped.Line}", duplicate.Kept);
        }

        Section(root, "version", "defaults", "severities", "accepted", "contracts", "ref", "ref-map", "allow-remote-refs", "auth");
        var defaults = Section(root["defaults"], "format", "fail-on", "min-severity");
        var gitRef = _values.Name(root["ref"]);
        var (auth, unsetInAuth) = new AuthReader(_values, variables).Read(root["auth"]);
        return new Settings
        {
            Auth = auth,
            UnsetInAuth = unsetInAuth,
            Format = _values.Choice(defaults["format"], ReportWords.Formats, Settings.None.Format),
            FailOn = _values.Choice(defaults["fail-on"], ReportWords.Thresholds, Settings.None.FailOn),
            MinSeverity = _values.Choice(defaults["min-severity"], ReportWords.Severities, Settings.None.MinSeverity),
            Severities = ReadSeverities(root["severities"]),
            Accepted = ReadAccepted(root["accepted"]),
            Ref = gitRef,
            Contracts = ReadContracts(root["contracts"], gitRef),
            RefMap = ReadRefMap(root["ref-map"]),
            AllowRemoteRefs = _values.Choice(root["allow-remote-refs"], Booleans, false),

            // Last, when every variable has been used.
            Secrets = variables.Secrets,
        };
    }

    private void CheckVersion(Value version)
    {
        if (_values.Word(version) is not { } word)
        {
            return;
        }

        if (!decimal.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) || number < 1)
        {
            throw Expected("the version 1", version);
        }

        if (number > 1)
        {
            throw new PlumblineException($"this file is version {version.AsText()}, but this Plumbline reads version 1; upgrade Plumbline", version.Location);
        }
    }

    public Dictionary<string, Severity?> ReadSeverities(Value section)
    {
        var severities = new Dictionary<string, Severity?>();
        foreach (var member in Mapping(section))
        {
            // Commands that load no hooks read this file too, so a name such as my_check is taken on trust unless it looks like a slip.
            var isBusinessRule = member.Name.StartsWith(BusinessRulePrefix, StringComparison.Ordinal);
            if (!isBusinessRule && knownRules?.Contains(member.Name) == false
                && Suggestion.For(member.Name, knownRules) is var hint && (hint != "" || !member.Name.Contains('_')))
            {
                var advice = hint != "" ? hint : $"; a business rule is known to every command as {BusinessRulePrefix}NAME";
                throw new PlumblineException($"unknown rule {JsonText.Brief(member.Key)}{advice}", member.Key.Location);
            }

            severities[isBusinessRule ? member.Name[BusinessRulePrefix.Length..] : member.Name] = IsGiven(member.Value)
                ? _values.Choice(member.Value, ReportWords.Grades, null)
                : throw new PlumblineException($"this rule needs one of {string.Join(", ", ReportWords.Grades.Words)}", member.Key.Location);
        }

        return severities;
    }

    private Dictionary<string, Acceptance> ReadAccepted(Value section)
    {
        var accepted = new Dictionary<string, Acceptance>();
        foreach (var entry in List(section))
        {
            var fingerprint = ReadFingerprint(entry);
            _values.RequiredText(entry, "reason");
            if (!accepted.TryAdd(fingerprint, new Acceptance(fingerprint, ReadDate(entry["expires"]))))
            {
                throw new PlumblineException("an earlier entry accepts this fingerprint", entry["fingerprint"].Location);
            }
        }

        return accepted;
    }

    private string ReadFingerprint(Value entry)
    {
        if (entry.Kind != ValueKind.Object)
        {
            throw Expected("an entry with a fingerprint and a reason", entry);
        }

        var value = Section(entry, "fingerprint", "reason", "expires")["fingerprint"];
        var word = _values.Word(value) ?? throw new PlumblineException("this entry needs a fingerprint", entry.Location);
        return word.Length == FingerprintLength && word.All(char.IsAsciiHexDigit)
            ? word.ToLowerInvariant()
            : throw Expected($"a fingerprint of {FingerprintLength} hex digits", value);
    }

    private DateOnly? ReadDate(Value value) => _values.Word(value) is not { } word
        ? null
        : DateOnly.TryParseExact(word, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : throw Expected("a date as YYYY-MM-DD", value);

    private List<ContractSetting> ReadContracts(Value section, string? sharedRef)
    {
        var contracts = new List<ContractSetting>();
        foreach (var entry in List(section))
        {
            var path = entry.Kind == ValueKind.Object ? Section(entry, "path", "ref")["path"] : entry;
            contracts.Add(new ContractSetting(
                path.Exists ? ReadPath(path) : throw new PlumblineException("this entry needs a path", entry.Location),
                _values.Name(entry["ref"]) ?? sharedRef));
        }

        return contracts;
    }

    private Dictionary<string, string> ReadRefMap(Value section)
    {
        var map = new Dictionary<string, string>();
        foreach (var member in Mapping(section))
        {
            map[_values.Text(member.Key) ?? throw Expected("a URI prefix", member.Key)] = ReadPath(member.Value);
        }

        return map;
    }

    private string ReadPath(Value value) =>
        _values.Name(value) is { } path && !path.Contains('\0') ? Path.GetFullPath(path, folder) : throw Expected("a path", value);
}
