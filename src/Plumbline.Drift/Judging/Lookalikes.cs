using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>The other places in a baseline where the same kind of object appears, such as a user as author and as assignee.</summary>
internal sealed class Lookalikes(Place top, Learned baseline)
{
    private const int FewestNames = 2;

    private ILookup<string, (Place Place, LearnedObject Objects)>? _byField;

    /// <summary>The other places with objects like these, among those that have the field at times.</summary>
    public IEnumerable<(Place Place, LearnedObject Objects)> Of(LearnedObject objects, string name)
    {
        _byField ??= top.ObjectsIn(baseline)
            .SelectMany(found => found.Objects.Fields.Keys, (found, field) => (Name: field, Found: found))
            .ToLookup(entry => entry.Name, entry => entry.Found);
        return objects.Fields.Count < FewestNames ? [] : _byField[name].Where(other => other.Objects != objects && other.Objects.IsLike(objects));
    }
}
