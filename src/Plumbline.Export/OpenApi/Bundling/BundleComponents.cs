using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>An entry under <c>components</c>.</summary>
/// <param name="Part">What it is.</param>
/// <param name="Name">Its key.</param>
/// <param name="Definition">What is written there.</param>
/// <param name="Scope">For a schema, what its dynamic references lead to.</param>
internal sealed record BundleComponent(OpenApiPart Part, string Name, Placed Definition, DynamicScope Scope)
{
    public string Address { get; } = $"#/components/{OpenApiFields.SectionOf(Part)}/{Name}";
}

/// <summary>The bundle's components: those that the first file declares, then whatever else is referred to.</summary>
internal sealed class BundleComponents
{
    private readonly Bundle _bundle;
    private readonly List<BundleComponent> _all = [];
    private readonly Dictionary<(OpenApiPart, Document, int, DynamicScope), BundleComponent> _byPlace = [];
    private readonly Dictionary<(Document, int), BundleComponent> _ofAnyPart = [];
    private readonly Dictionary<(OpenApiPart, string), BundleComponent> _byWrittenName = [];
    private readonly ComponentNames _names = new();

    public BundleComponents(Bundle bundle)
    {
        _bundle = bundle;
        var declared = DeclaredIn(bundle.Source.Root).ToList();

        // Names that can stay are taken first, so that no changed name displaces one.
        declared.ForEach(entry => _names.Reserve(entry.Part, entry.Member.Name));
        foreach (var (part, member) in declared)
        {
            var name = OpenApiNames.IsComponent(member.Name) ? member.Name : _names.Free(part, OpenApiNames.Cleaned(member.Name));
            _byWrittenName[(part, member.Name)] = Add(part, name, bundle.Source.Documents.Place(member.Value), Outermost);
        }

        foreach (var (position, component) in _all.Index().ToList())
        {
            _all[position] = Adopting(component);
        }
    }

    public DynamicScope Outermost { get; } = new();

    /// <summary>It grows as components are written, since they refer to others.</summary>
    public int Count => _all.Count;

    public BundleComponent this[int position] => _all[position];

    /// <summary>The component that the first file declares under a name.</summary>
    public BundleComponent? Declared(OpenApiPart part, string name) => _byWrittenName.GetValueOrDefault((part, name));

    public BundleComponent? At(OpenApiPart part, Placed place, DynamicScope? scope = null) => _byPlace.GetValueOrDefault(Key(part, place, scope ?? Outermost));

    /// <summary>For a reference that does not show what it expects.</summary>
    public BundleComponent? OfAnyPartAt(Placed place) => _ofAnyPart.GetValueOrDefault(place.Identity);

    /// <summary>The component for what a reference leads to, which is added where there is none.</summary>
    public BundleComponent For(OpenApiPart part, Placed target, DynamicScope? scope = null)
    {
        scope ??= Outermost;
        var passed = new List<Placed> { target };
        while (At(part, passed[^1], scope) is null && Next(passed[^1]) is { } next && !passed.Exists(place => place.Identity == next.Identity))
        {
            scope = part == OpenApiPart.Schema ? scope.Enter(passed[^1].Resource) : scope;
            passed.Add(next);
        }

        return At(part, passed[^1], scope) ?? Add(part, _names.For(part, target.Value), passed[^1], scope);
    }

    private static (OpenApiPart, Document, int, DynamicScope) Key(OpenApiPart part, Placed place, DynamicScope scope) =>
        (part, place.Value.Document, place.Value.Index, part == OpenApiPart.Schema ? scope.Enter(place.Resource) : scope);

    private IEnumerable<(OpenApiPart Part, Member Member)> DeclaredIn(Value root) =>
        from section in (_bundle.Source.IsSwagger ? root : _bundle.Opened(root["components"])).Members
        let part = _bundle.Source.IsSwagger ? OpenApiFields.InSwaggerSection(section.Name) : OpenApiFields.InSection(section.Name)
        where part is not (null or OpenApiPart.MediaType) && !(part == OpenApiPart.PathItem && _bundle.Writes30)
        from member in _bundle.Opened(section.Value).Members
        where member.Name != "$ref"
        let place = _bundle.Source.IsSwagger && part == OpenApiPart.Parameter ? _bundle.Opened(member.Value)["in"].AsString() : null
        where place != "formData"
        select (place == "body" ? OpenApiPart.RequestBody : part.GetValueOrDefault(), member);

    /// <summary>What a reference with nothing beside it leads to.</summary>
    private Placed? Next(Placed place) => place.Value is { Count: 1 } alone && alone["$ref"u8] is { Kind: ValueKind.String } reference ? _bundle.Find(reference, place) : null;

    /// <summary>A component that only refers to another file gives its name to what is there.</summary>
    private BundleComponent Adopting(BundleComponent component)
    {
        while (Next(component.Definition) is { } target && !_bundle.IsInFirstFile(target.Value) && At(component.Part, target, component.Scope) is null)
        {
            component = Register(component with { Definition = target });
        }

        return component;
    }

    private BundleComponent Add(OpenApiPart part, string name, Placed definition, DynamicScope scope)
    {
        _all.Add(Register(new BundleComponent(part, name, definition, scope)));
        return _all[^1];
    }

    private BundleComponent Register(BundleComponent component)
    {
        _ofAnyPart.TryAdd(component.Definition.Identity, component);
        return _byPlace[Key(component.Part, component.Definition, component.Scope)] = component;
    }
}
