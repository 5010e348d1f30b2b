using Plumbline.Contracts;
using Plumbline.Schema;
using Field = Plumbline.Contracts.Field;

namespace Plumbline;

/// <summary>What was seen of the fields of queries, paths or forms. They are text, so a type is one that every value spells.</summary>
internal sealed class SeenFields
{
    private readonly SortedDictionary<string, Sightings> _fields = new(StringComparer.Ordinal);

    public int Messages { get; private set; }

    public IEnumerable<string> Names => _fields.Keys;

    /// <summary>Counts the fields of one message, with their escapes undone.</summary>
    public void Add(IEnumerable<Field> fields)
    {
        Messages++;
        foreach (var named in fields.GroupBy(field => field.Name))
        {
            var seen = _fields.TryGetValue(named.Key, out var known) ? known : _fields[named.Key] = new Sightings();
            (seen.Messages, seen.IsRepeated) = (seen.Messages + 1, seen.IsRepeated || named.Count() > 1);
            foreach (var field in named)
            {
                seen.Add(field);
            }
        }
    }

    public bool AlwaysHas(string name) => _fields[name].Messages == Messages;

    /// <summary>A type and a format, and never a value.</summary>
    public DraftObject SchemaOf(string name)
    {
        var seen = _fields.GetValueOrDefault(name);
        var item = seen switch
        {
            null => new DraftObject { ["type"] = "string" },
            { IsFile: true } => new DraftObject { ["type"] = "string", ["format"] = "binary" },
            { IsDocument: true } => new DraftObject(),
            { Type: not (null or "string") } when !Secrets.LooksSecret(name) => new DraftObject { ["type"] = seen.Type },
            _ => new DraftObject { ["type"] = "string", ["format"] = Draft.Of(InferredSchema.Of(seen.Texts)["format"]) },
        };
        return seen?.IsRepeated == true ? new DraftObject { ["type"] = "array", ["items"] = item } : item;
    }

    public DraftObject AsObject() => new()
    {
        ["type"] = "object",
        ["properties"] = DraftObject.Of(Names.Select(name => (name, (Draft?)SchemaOf(name)))).UnlessEmpty(),
        ["required"] = DraftArray.OfTexts(Names.Where(AlwaysHas)).UnlessEmpty(),
    };

    private sealed class Sightings
    {
        // Longer runs of digits are ids or card numbers, which a number would round.
        private const int MostDigits = 15;

        public int Messages { get; set; }

        public bool IsRepeated { get; set; }

        public bool IsFile { get; private set; }

        public bool IsDocument { get; private set; }

        public string? Type { get; private set; }

        public Profile Texts { get; } = new();

        public void Add(Field field)
        {
            IsFile |= field.FileName is not null;
            IsDocument |= field.ContentType is { Syntax: not BodySyntax.Text };
            var text = field.Text;
            var type = text is "true" or "false" ? "boolean"
                : Readings.Number(text) is not { Exists: true } number || number.AsText() != text || text.Length > MostDigits || text.AsSpan().ContainsAny('e', 'E') ? "string"
                : text.Contains('.') ? "number"
                : "integer";
            Type = Type is null || Type == type ? type : (Type, type) is ("integer", "number") or ("number", "integer") ? "number" : "string";
            Texts.AddWhole(new Sample(Value.Of(IsFile ? "" : text), null, IsXml: false));
        }
    }
}
