using System.Collections.Concurrent;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One type of object in one edition: its rows of the tables, ready for look-up.</summary>
internal sealed class ObjectForm
{
    private static readonly FieldRow[] Rows = [.. DocumentFields.Rows, .. OperationFields.Rows, .. SchemaFields.Rows, .. AsyncApiFields.Rows];
    private static readonly ConcurrentDictionary<int, ObjectForm> Built = new();

    private readonly NameTable<FieldForm> _fields;

    private ObjectForm(ObjectKind kind, Editions edition)
    {
        (Kind, Edition) = (kind, edition);
        var (fields, required) = (new Dictionary<string, FieldForm>(), new List<string>());
        foreach (var row in Rows.Where(row => row.Owner == kind && (row.In & edition) != 0))
        {
            if (row.Names == FieldRow.Others)
            {
                Others = (FieldForm.Map)row.Type;
                continue;
            }

            foreach (var name in row.Names.Split(' '))
            {
                fields[name] = row.Type;
                required.AddRange((row.RequiredIn & edition) != 0 ? [name] : []);
            }
        }

        (_fields, Names, Required) = (new NameTable<FieldForm>(fields), [.. fields.Keys], [.. required]);
    }

    public ObjectKind Kind { get; }

    public Editions Edition { get; }

    public string[] Names { get; }

    public string[] Required { get; }

    /// <summary>The members that the author names, such as paths or statuses.</summary>
    public FieldForm.Map? Others { get; }

    /// <summary>Whether it may have any other member.</summary>
    public bool IsOpen => Kind == ObjectKind.Schema && (Edition & SchemaFields.Open) != 0;

    public static ObjectForm Of(ObjectKind kind, Editions edition) => Built.GetOrAdd(((int)edition << 8) | (int)kind, static key => new((ObjectKind)(key & 255), (Editions)(key >> 8)));

    public FieldForm? Find(Value key) => _fields.Find(key.Document, key.Node, key.Node.Hash);
}
