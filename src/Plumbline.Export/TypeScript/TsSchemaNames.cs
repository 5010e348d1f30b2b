using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>
/// The aliases of the named types: <c>SchemaPet</c>, and <c>InputPet</c> where a request differs. The prefixes keep them
/// clear of reserved words, and of the globals that the client uses.
/// </summary>
internal sealed class TsSchemaNames
{
    private readonly Dictionary<NamedType, string> _stems = [];
    private readonly HashSet<NamedType> _withInput = [];

    public TsSchemaNames(IReadOnlyList<NamedType> types)
    {
        var taken = new UniqueNames(StringComparer.Ordinal);
        foreach (var type in types.OrderBy(type => Stem(type.Name) != type.Name))
        {
            _stems[type] = taken.Take(Stem(type.Name));
        }

        var users = types.SelectMany(type => type.Type.Tree().OfType<ReferenceType>().Select(reference => (reference.Target, User: type)))
            .ToLookup(use => use.Target, use => use.User);
        var pending = new Queue<NamedType>(types.Where(type => type.Type.Tree().Any(TsDirections.DiffersInRequests)));
        while (pending.TryDequeue(out var type))
        {
            foreach (var user in _withInput.Add(type) ? users[type] : [])
            {
                pending.Enqueue(user);
            }
        }
    }

    public bool HasInput(NamedType type) => _withInput.Contains(type);

    public string Of(NamedType type, Direction direction) => (direction == Direction.Request && HasInput(type) ? "Input" : "Schema") + _stems[type];

    private static string Stem(string name) =>
        string.Concat(name.Select((letter, i) => !char.IsAsciiLetterOrDigit(letter) ? "" : i > 0 && char.IsAsciiLetterOrDigit(name[i - 1]) ? $"{letter}" : $"{char.ToUpperInvariant(letter)}"));
}
