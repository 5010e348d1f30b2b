using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Holds one payload against a baseline.</summary>
internal sealed class PayloadJudge(Value root, Reply reply, Sightings sightings)
{
    public void Judge(Expectation expected, Value value) => Judge(expected, value, list: default);

    private static ValueKind KindOf(Expectation expected, Value value) =>
        value.Kind == ValueKind.String && expected.All.IsXml ? Xml.KindOf(value.Utf8, expected.All) : value.Kind;

    /// <summary>Enough of a new value to name its type and compare it with another.</summary>
    private static Learned Learn(Value value, bool isXml)
    {
        var profile = new Profile();
        profile.Add(value, Discretion.Secret);
        return new Learned([profile], isXml);
    }

    private void Judge(Expectation expected, Value value, (Value Value, bool HasLearnedKind) list)
    {
        if (expected.All.IsXml && TryJudgeAsXml(expected, value))
        {
            return;
        }

        var kind = KindOf(expected, value);
        if (expected.OnKind(kind, list.HasLearnedKind) is { } verdict)
        {
            // What is said of all the items is said of the list.
            var isAboutList = list.Value.Exists && (verdict.Rule == DriftRules.ItemTypeChanged || expected.All.Total == 0);
            if (kind != ValueKind.Null || !ReplyErrors.Explain(reply, root, value))
            {
                sightings.Add(isAboutList ? expected.Place.List! : expected.Place, verdict, new Spot(root, isAboutList ? list.Value : value) { Shown = value });
            }

            return;
        }

        switch (value.Kind)
        {
            case ValueKind.Number when (value.Node.Tag & Node.PlainIntegerFlag) == 0:
                Report(expected, expected.OnDecimal(), value);
                break;
            case ValueKind.String when kind == ValueKind.String:
                JudgeText(expected, value);
                break;
            case ValueKind.Array:
                JudgeList(expected.Items, value);
                break;
            case ValueKind.Object:
                JudgeObject(expected, value);
                break;
        }
    }

    private void JudgeText(Expectation expected, Value value)
    {
        if (expected.All.IsEnumeration && !expected.All.Values.ContainsKey(ValueCount.DigestOf(value.Utf8)))
        {
            Report(expected, expected.OnUnknownValue(JsonText.Brief(value)), value);
        }
        else if (expected.All.Count(TextFormat.Text) == 0)
        {
            Report(expected, expected.OnFormat(TextFormats.Of(value.Utf8)), value);
        }
    }

    private void JudgeList(Expectation items, Value list)
    {
        var hasLearnedKind = items.IsPlainItem && list.Items.Any(item => item.Kind != ValueKind.Null && items.All.Count(item.Kind) > 0);
        foreach (var item in list.Items)
        {
            Judge(items, item, (list, hasLearnedKind));
        }
    }

    private void JudgeObject(Expectation expected, Value value)
    {
        var fields = new ObjectExpectation(expected, Tag.At(Tag.NameIn(value)));
        List<(string Name, Value Value)> members = [.. value.Members.Select(member => (member.Name, member.Value))];
        if (reply.IsGraphQL && value.Index == root.Index && fields.All.Fields.ContainsKey(Reply.Data))
        {
            members.RemoveAll(member => member.Name != Reply.Data);
        }

        foreach (var (name, text) in members.Where(member => member.Value.Kind == ValueKind.String))
        {
            fields.NoteValue(name, text);
        }

        Report(expected, fields.UnknownTag is null ? null : fields.OnUnknownVariant(), value);
        var changes = new FieldChanges(fields);
        var present = 0;

        // A name beside a map's ids is a new field. One in their place is what became of the entries.
        var isPureMap = fields.All is { IsMap: true, Fields.Count: 0 };
        var lostItsIds = isPureMap && fields.All.Parts.All(part => part.Fields.All.Count == 0) && !members.Exists(member => fields.All.IsKey(member.Name));
        foreach (var (name, member) in members)
        {
            if (fields.All.Fields.ContainsKey(name))
            {
                present++;
                Judge(fields.Field(name), member);
            }
            else if (fields.All.IsKey(name) || (isPureMap && (fields.All.Entries.Count(member.Kind) > 0 || lostItsIds)))
            {
                Judge(fields.Entries, member);
            }
            else if (MapKeys.IsId(Utf8Text.Encode(name)))
            {
                sightings.Add(fields.Place.Entries, fields.OnFirstEntry(), new Spot(root, member));
            }
            else
            {
                changes.Gains(name, Learn(member, expected.All.IsXml));
            }
        }

        List<string> absent = present == fields.All.Fields.Count ? [] : [.. fields.All.Fields.Keys.Where(name => !value[name].Exists)];
        var isOnlyLoss = absent.Count(fields.All.AlwaysHas) == 1;
        foreach (var name in absent)
        {
            if (fields.OnMissing(name, isOnlyLoss) is { } verdict)
            {
                changes.Lacks(name, verdict);
            }
        }

        Report(fields.Place, changes, value);
    }

    private void Report(Place place, FieldChanges changes, Value value)
    {
        if (changes.IsTurnover)
        {
            var entries = changes.Entries;
            foreach (var name in changes.Added)
            {
                Judge(entries, value[name]);
            }

            return;
        }

        foreach (var (name, verdict) in changes.Verdicts())
        {
            sightings.Add(place.Stranger(name), verdict, value[name].Exists ? new Spot(root, value[name]) : new Spot(root, value, name));
        }
    }

    /// <summary>Handles what only looks like a change in XML: an element that repeats, or gains or loses its attributes or children.</summary>
    private bool TryJudgeAsXml(Expectation expected, Value value)
    {
        if (value.Kind == ValueKind.Array)
        {
            Report(expected, expected.OnRepeated(), value);
            foreach (var item in value.Items)
            {
                Judge(expected, item);
            }

            return true;
        }

        if (value.Kind == ValueKind.Object && expected.IsTextWithAttributes(value.Members.Select(member => member.Name)))
        {
            foreach (var (name, attribute) in value.Members.Where(member => member.Name != Xml.Text))
            {
                sightings.Add(expected.Place.Stranger(name), expected.OnFirstAttribute(), new Spot(root, attribute));
            }

            if (value[Xml.Text].Exists)
            {
                Judge(expected, value[Xml.Text]);
            }

            return true;
        }

        if (value.Kind != ValueKind.String || expected.All.Kinds is not [ValueKind.Object])
        {
            return false;
        }

        var isEmptied = KindOf(expected, value) == ValueKind.Null && expected.All.Count(ValueKind.Null) == 0
            && !expected.All.Object.Fields.Values.All(child => child.Repeats);
        if (!isEmptied && expected.All.Object.Fields.Keys.Any(Xml.IsElement))
        {
            return false;
        }

        var fields = new ObjectExpectation(expected, tag: null);
        foreach (var name in fields.All.Fields.Keys)
        {
            if (name == Xml.Text)
            {
                Judge(fields.Field(name), value);
            }
            else if (fields.OnMissing(name) is { } verdict)
            {
                sightings.Add(fields.Place.Field(name), verdict, new Spot(root, value, name));
            }
        }

        return true;
    }

    private void Report(Expectation expected, Verdict? verdict, Value value)
    {
        if (verdict is not null)
        {
            sightings.Add(expected.Place, verdict, new Spot(root, value));
        }
    }
}
