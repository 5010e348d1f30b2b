using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>A place in a request that has a schema, and the way to get a value there.</summary>
internal sealed class Site(Spot spot, string name, Shape shape, Site? parent)
{
    public Spot Spot => spot;

    /// <summary>The parameter's or property's name; for an item, its list's.</summary>
    public string Name => name;

    public Shape Shape => shape;

    public Site? Parent => parent;

    /// <summary>For a place in the body, its media type.</summary>
    public Representation? Media { get; init; }

    public ParameterLocation? In { get; init; }

    public bool IsOptional { get; init; }

    /// <summary>A valid value of the parent in which this place can exist.</summary>
    public Value Host { get; init; }

    /// <summary>The parent's branch that has this place, where it has several.</summary>
    public Shape? Branch { get; init; }

    /// <summary>An ordinary valid value.</summary>
    public Value Usual { get; init; }

    /// <summary>The enclosing place that has the same schema, when that is recursive.</summary>
    public Site? Repeats { get; init; }

    public bool IsJson => Media?.MediaType.Syntax == BodySyntax.Json;

    public Kinds Kinds { get; } = shape.Variants.Aggregate(Kinds.None, (kinds, variant) => kinds | variant.Expected());

    public bool IsScalar => Usual.Kind < ValueKind.Array;

    public Draft Place(Draft draft, Value value) => Reach(draft).Aimed(spot, value);

    public Draft Place(Draft draft, Trial trial) => Place(draft, trial.Value) with { IsEdgy = draft.IsEdgy || trial.IsEdgy };

    /// <summary>The draft with the place present, at a value that live ids and unique values may replace.</summary>
    public Draft Include(Draft draft) => Reach(draft) is var reached && reached[spot].Exists ? reached : reached.With(spot, Usual);

    private Draft Reach(Draft draft)
    {
        if (parent is null)
        {
            return Media is null || Media == draft.Media ? draft : (draft with { Media = Media }).With(spot, default);
        }

        draft = parent.Reach(draft);
        var present = draft[parent.Spot];
        var fits = present.Kind == Host.Kind && (present.Kind != ValueKind.Array || draft[spot].Exists) && Branch?.Accepts(present) != false;
        return fits ? draft : draft.With(parent.Spot, Host);
    }
}
