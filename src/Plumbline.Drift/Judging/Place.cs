using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>A place in the shape of a payload. All items of a list share one, and so do all entries of a map.</summary>
internal sealed class Place
{
    public const string Any = "*";

    private readonly Place? _parent;
    private readonly string _step;
    private readonly Step _kind;
    private Dictionary<string, Place>? _fields;

    public Place()
        : this(null, "", Step.Top)
    {
    }

    private Place(Place? parent, string step, Step kind) => (_parent, _step, _kind) = (parent, step, kind);

    private enum Step
    {
        Top,
        Field,
        Item,
        Entry,
    }

    public Place Items => field ??= new Place(this, Any, Step.Item);

    public Place Entries => field ??= new Place(this, Any, Step.Entry);

    /// <summary>For an item of a list, the list.</summary>
    public Place? List => _kind == Step.Item ? _parent : null;

    /// <summary>The names that lead here, with null for an item or entry.</summary>
    public IEnumerable<string?> Steps => _parent is null ? [] : _parent.Steps.Append(_kind == Step.Field ? _step : null);

    /// <summary>A JSON Pointer with <c>*</c> for any item or entry.</summary>
    public string Pointer => JsonPointer.From(Steps.Select(step => step ?? Any));

    /// <summary>The place as people write it: <c>items[].price</c>.</summary>
    public string Name => _kind switch
    {
        Step.Top => "",
        Step.Item => $"{_parent!.Name}[]",
        _ when _step.Length == 0 || _step.Any(char.IsControl) => $"{_parent!.Name}[{JsonText.Quote(_step)}]",
        _ => _parent!.Name is { Length: > 0 } before ? $"{before}.{_step}" : _step,
    };

    /// <summary>What was counted here, of which there can be several in one sample.</summary>
    private string Unit => _kind switch
    {
        Step.Top => "sample",
        Step.Item => "item",
        Step.Entry => "entry",
        _ => _parent!.Unit,
    };

    public Place Field(string name) => (_fields ??= []).TryGetValue(name, out var known) ? known : _fields[name] = new Place(this, name, Step.Field);

    /// <summary>A place that is not remembered, for a name that may come from data.</summary>
    public Place Stranger(string name) => new(this, name, Step.Field);

    /// <summary>Such as "212 of 212 samples".</summary>
    public string Share(long part, long whole) =>
        string.Create(System.Globalization.CultureInfo.InvariantCulture, $"{part:N0} of {whole:N0} {(whole == 1 ? Unit : Unit == "entry" ? "entries" : Unit + "s")}");

    public string About(string statement) => _kind == Step.Top ? statement : $"{Name}: {statement}";

    /// <summary>Every place under a learned one, with the objects that were seen there.</summary>
    public IEnumerable<(Place Place, LearnedObject Objects)> ObjectsIn(Learned learned)
    {
        var pending = new Stack<(Place Place, Learned Learned)>([(this, learned)]);
        while (pending.TryPop(out var next))
        {
            if (next.Learned.Count(ValueKind.Array) > 0)
            {
                pending.Push((next.Place.Items, next.Learned.Items));
            }

            if (next.Learned.Count(ValueKind.Object) > 0)
            {
                var objects = next.Learned.Object;
                yield return (next.Place, objects);
                pending.Push((next.Place.Entries, objects.Entries));
                foreach (var (name, field) in objects.Fields)
                {
                    pending.Push((next.Place.Field(name), field));
                }
            }
        }
    }
}
