using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>A kind of resource that clients can create: by a POST to a collection, by a PUT to an id of their choice, or alone at a fixed path.</summary>
internal sealed class ResourceKind
{
    /// <param name="noun">The word for one of them.</param>
    /// <param name="onCollection">The operations on the collection.</param>
    /// <param name="onItem">Those on one resource.</param>
    public ResourceKind(string noun, IReadOnlyList<Operation> onCollection, IReadOnlyList<Operation> onItem)
    {
        Noun = noun;
        IsPosted = onCollection.Any(operation => operation.Method == "POST");
        Variable = onItem.Select(operation => operation.Parameters.FirstOrDefault(parameter =>
            parameter.In == ParameterLocation.Path && operation.Path.TrimEnd('/').EndsWith($"{{{parameter.Name}}}", StringComparison.Ordinal))).FirstOrDefault();
        Writable = Changes.Writable(onCollection.Concat(onItem), noun);
        Shown = [.. onItem.Concat(onCollection.Where(operation => operation.Method == "POST"))
            .SelectMany(operation => ReplyMaker.SuccessOf(operation).Response?.Content ?? [])];
        Projection = new Projection(Writable);
    }

    public string Noun { get; }

    public bool IsPosted { get; }

    /// <summary>The path parameter that names one; null where no path does.</summary>
    public Parameter? Variable { get; }

    public HashSet<string> Writable { get; }

    /// <summary>The bodies in which one is shown.</summary>
    public IReadOnlyList<Representation> Shown { get; }

    public Projection Projection { get; }

    /// <summary>The names that its id may have as a field, the likeliest first.</summary>
    public IEnumerable<string> IdNames(IEnumerable<string> declared)
    {
        var variable = Names.Plain(Variable?.Name ?? "id");
        var own = declared.Where(name => Names.Plain(name) is var plain && (plain == variable || Noun + plain == variable || plain == Noun + variable)).ToList();
        return own.Count > 0 && !Names.IsIdVariable(variable)
            ? own
            : own.Union(declared.Where(name => Names.Plain(name) is var plain && (plain == "id" || plain == Noun + "id")));
    }

    /// <summary>Ids for a new resource that suit every schema that it must meet; the first is the plainest.</summary>
    public static IEnumerable<string> NewIds(long number, IReadOnlyList<Shape> shapes)
    {
        var uuid = string.Create(CultureInfo.InvariantCulture, $"00000000-0000-4000-8000-{number:x12}");
        var solved = shapes.Take(1).SelectMany(shape => Solved(shape, number));
        return new[] { number.ToString(CultureInfo.InvariantCulture), uuid }.Concat(solved)
            .Where(id => ParameterEncoder.Encode(new Parameter("id", ParameterLocation.Path), Value.Of(id)) is not null
                && shapes.All(shape => shape.Accepts(Readings.Inner(shape, id))));
    }

    private static IEnumerable<string> Solved(Shape shape, long seed)
    {
        try
        {
            return [.. Generator.Generate(shape.AsNode(), GenerationMode.Valid, seed).Take(8).Select(generated => generated.Value.AsText()).OfType<string>()];
        }
        catch (PlumblineException)
        {
            return [];
        }
    }
}
