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
            if (expected.OnKind(kind, isMixed) is { } verdict && !IsOnlyXmlForm(expected.All, newer, kind))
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

    // An element is an object for as long as it has an attribute.
    private static bool IsOnlyXmlForm(Learned older, Learned newer, ValueKind kind) => older.IsXml && kind == ValueKind.Object && older.Kinds.Count > 0
        && newer.Object.Fields.Keys.All(name => name is ['@' or '#', ..]);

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
                foreach (var part in newer.Object.Parts)
                {
                    JudgeObjects(new ObjectExpectation(expected, part.Tag), newer.Object.Parts.Count == 1 ? newer.Object : new LearnedObject([part], newer.IsXml), overall.Object);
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

    private void JudgeObjects(ObjectExpectation expected, LearnedObject newer, LearnedObject overall)
    {
        Report(expected.Place, expected.UnknownTag is null ? null : expected.OnUnknownVariant());
        var changes = new FieldChanges(expected);
        foreach (var (name, field) in newer.Fields)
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

        JudgeEntries(expected, newer.Entries);
        foreach (var name in expected.All.Fields.Keys.Where(name => !newer.AlwaysHas(name) && !overall.IsKey(name)))
        {
            var later = expected.IsOfVariant(name) ? newer : overall;
            switch (expected.OnMissing(name))
            {
                case { } verdict when later.TimesPresent(name) == 0:
                    changes.Lacks(name, verdict);
                    break;
                case not null:
                    Report(expected.Place.Field(name), expected.OnOptional(name, later));
                    break;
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
        else if (entries.Seen > 0)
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
