using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Holds all that one baseline learned against an earlier one.</summary>
internal sealed class VersionJudge(Sightings sightings)
{
    public void Judge(Expectation expected, Learned newer) => Judge(expected, newer, newer);

    /// <param name="expected">The earlier baseline.</param>
    /// <param name="newer">The later one, within one variant.</param>
    /// <param name="overall">The later one, over all variants.</param>
    private void Judge(Expectation expected, Learned newer, Learned overall)
    {
        var isMixed = overall.Kinds.Any(kind => expected.All.Count(kind) > 0);
        foreach (var kind in newer.Count(ValueKind.Null) > 0 ? newer.Kinds.Append(ValueKind.Null) : newer.Kinds)
        {
            if (kind == ValueKind.Object && expected.IsTextWithAttributes(newer.Object.Fields.Keys))
            {
                foreach (var name in newer.Object.Fields.Keys.Where(name => name != Xml.Text))
                {
                    Report(expected.Place.Stranger(name), expected.OnFirstAttribute());
                }
            }
            else if (expected.OnKind(kind, isMixed) is { } verdict)
            {
                var isAboutList = verdict.Rule == DriftRules.ItemTypeChanged || expected.All.Total == 0;
                sightings.Add(isAboutList ? expected.Place.List ?? expected.Place : expected.Place, verdict, spot: null);
            }
            else if (expected.All.Count(kind) > 0)
            {
                JudgeContent(expected, newer, overall, kind);
            }
        }
    }

    private void JudgeContent(Expectation expected, Learned newer, Learned overall, ValueKind kind)
    {
        switch (kind)
        {
            case ValueKind.Number when newer.Decimals > 0:
                Report(expected.Place, expected.OnDecimal());
                break;
            case ValueKind.String:
                JudgeTexts(expected, overall);
                break;
            case ValueKind.Array:
                Judge(expected.Items, newer.Items, overall.Items);
                break;
            case ValueKind.Object:
                foreach (var part in newer.Parts.SelectMany(part => part.Objects))
                {
                    JudgeObjects(new ObjectExpectation(expected, part.Tag), part, overall.Object, newer.IsXml);
                }

                break;
        }
    }

    private void JudgeTexts(Expectation expected, Learned newer)
    {
        var unknown = newer.Values.Values.Where(value => !expected.All.Values.ContainsKey(value.Digest)).ToList();
        if (expected.All.IsEnumeration && (unknown.Count > 0 || newer.Values.Count == 0))
        {
            List<string> texts = [.. unknown.Select(value => value.Text).OfType<string>().Order(StringComparer.Ordinal).Select(JsonText.Quote)];
            Report(expected.Place, expected.OnUnknownValue(texts.Count > 0 && texts.Count == unknown.Count ? Phrases.List(texts, "or") : "at times another value"));
            return;
        }

        foreach (var format in newer.Formats.Where(format => newer.KindOfText(format) == ValueKind.String))
        {
            Report(expected.Place, expected.OnFormat(format));
        }
    }

    private void JudgeObjects(ObjectExpectation expected, ObjectCounts newer, LearnedObject overall, bool isXml)
    {
        Report(expected.Place, expected.UnknownTag is null ? null : expected.OnUnknownVariant());
        var changes = new FieldChanges(expected);
        foreach (var (name, field) in newer.Fields.All.OrderBy(field => field.Name, StringComparer.Ordinal)
            .Select(field => (field.Name, new Learned([field.Profile], isXml))))
        {
            if (expected.All.Fields.ContainsKey(name))
            {
                Judge(expected.Field(name), field, overall.Fields.GetValueOrDefault(name) ?? field);
            }
            else if (expected.All.IsKey(name) || overall.IsKey(name) || (expected.All.Fields.Count == 0 && field.IsLike(expected.All.Entries)))
            {
                JudgeEntries(expected, field);
            }
            else
            {
                changes.Gains(name, field);
            }
        }

        if (newer.Entries is { } entries)
        {
            JudgeEntries(expected, new Learned([entries], isXml));
        }

        foreach (var name in expected.All.Fields.Keys.Where(name => !overall.IsKey(name)))
        {
            var present = newer.Fields.Find(name)?.Profile.Seen ?? 0;
            if (present == newer.Count || expected.OnMissing(name) is not { } verdict)
            {
                continue;
            }

            var (times, among) = expected.All.AlwaysHas(name) ? (overall.TimesPresent(name), overall.Count) : (present, newer.Count);
            if (times == 0)
            {
                changes.Lacks(name, verdict);
            }
            else
            {
                Report(expected.Place.Field(name), expected.OnOptional(name, times, among));
            }
        }

        foreach (var (name, verdict) in changes.IsTurnover ? [] : changes.Verdicts())
        {
            Report(expected.Place.Stranger(name), verdict);
        }
    }

    private void JudgeEntries(ObjectExpectation expected, Learned entries)
    {
        if (expected.All.IsMap)
        {
            Judge(expected.Entries, entries);
        }
        else
        {
            Report(expected.Place.Entries, expected.OnFirstEntry());
        }
    }

    private void Report(Place place, Verdict? verdict)
    {
        if (verdict is not null)
        {
            sightings.Add(place, verdict, spot: null);
        }
    }
}
