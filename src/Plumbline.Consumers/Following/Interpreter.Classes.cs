namespace Plumbline.Consumers;

// The consumer's own classes, and the instances that stand for those that we do not see made.
internal sealed partial class Interpreter
{
    private readonly List<ClassValue> _classes = [];
    private readonly List<ClassValue> _mixed = [];
    private readonly Dictionary<ClassMember, ClassValue> _nested = [];

    /// <summary>The classes of the files that were read so far.</summary>
    public IReadOnlyList<ClassValue> Classes => _classes;

    /// <summary>The one instance of a class that stands for those that we do not see made.</summary>
    public ObjectValue TypicalInstance(ClassValue type) => type.Typical ?? SetUp(type.Scope, () =>
    {
        var instance = type.Typical = new ObjectValue(Now, TypeOf(type)) { Class = type, IsOpen = true };
        Initialize(instance, null);
        return instance;
    });

    /// <summary>The type that a class is.</summary>
    public static TypeReference TypeOf(ClassValue type)
    {
        var scope = new Scope(type.Scope, type.Scope.Birth);
        scope.Declare("this", type);
        return new TypeReference(new TypeSyntax("this") { Start = type.Syntax.Start, End = type.Syntax.End }, scope);
    }

    /// <summary>The modules that hold parts of a module's clients: their mixins, and the groups of methods that they hand themselves to.</summary>
    public static IEnumerable<SourceFile> PartsOf(ModuleValue module) => module.Scope.Slots.Select(entry => entry.Value.Value).OfType<ClassValue>().Where(type => type.Scope.Module == module).ToArray()
        .SelectMany(type => (IsMixed(type) ? type.Lineage : []).Concat(type.Typical?.Fields.Values.Select(slot => slot.Value).OfType<ObjectValue>()
            .Where(part => part == part.Class?.Typical).Select(part => part.Class!) ?? []))
        .Select(type => type.Scope.Module.File);

    private static bool IsMixed(ClassValue type) => type.Scope.Module.File.Language == Language.Python && type.Syntax.Bases.Length > 1;

    /// <summary>A mixin's methods use those of the one class that mixes it in.</summary>
    private ClassValue HostOf(ClassValue type)
    {
        if (type.Scope.Module.File.Language != Language.Python || type.Find(ClassMember.Constructor) is not null)
        {
            return type;
        }

        return type.Host ??= _mixed.ToArray().Where(other => other.Lineage.Contains(type) && other.Bases.Any(parent => parent.Class == type)).ToList() is [var only] ? only : type;
    }

    private ClassValue MakeClass(ClassSyntax syntax, Scope scope)
    {
        var type = new ClassValue(syntax, scope);
        _classes.Add(type);
        _mixed.AddRange(IsMixed(type) ? [type] : []);
        AddEntries(type, 0);
        return type;
    }

    private void AddEntries(ClassValue type, int from)
    {
        foreach (var member in type.Members[from..])
        {
            if (member.Syntax is FunctionSyntax { Body: not null } method)
            {
                member.Scope.Module.Entries.Add(new Entry(new FunctionValue(method, member.Scope) { Owner = type }));
            }
            else if (member.Syntax is ClassSyntax nested)
            {
                _nested[member] = MakeClass(nested, member.Scope);
            }
        }
    }

    /// <summary>What a value is for the purpose of reading its members. Where only its type is known, that type decides.</summary>
    private Symbolic Materialized(Symbolic value)
    {
        if ((value = Settled(value)) is not UnknownValue { Type: { } type } unknown)
        {
            return value;
        }

        unknown.Typical ??= type.Class switch
        {
            null => Libraries.Select(library => library.OfType(this, type, unknown.Name)).FirstOrDefault(made => made is not null),
            { Syntax.IsInterface: true } contract => Implementation(contract) is { } only ? TypicalInstance(only) : null,
            var own => own.Lineage.Any(part => part.Members.Exists(member => member.Syntax is FunctionSyntax { Body: not null })) ? TypicalInstance(own) : null,
        };
        return unknown.Typical ??= unknown;
    }

    // Of several, those in files that send nothing are fakes for tests.
    private ClassValue? Implementation(ClassValue contract)
    {
        var methods = contract.Members.Select(member => (member.Syntax as FunctionSyntax)?.Name).OfType<string>().ToList();
        var found = methods.Count == 0 ? [] : _classes.ToArray().Where(type => !type.Syntax.IsInterface && methods.TrueForAll(name => type.FindOwn(name) is not null)
            && (Language == Language.Go || type.Lineage.Contains(contract))).ToList();
        return found is [var only] ? only : found.FindAll(type => Sources.UsesLibrary(type.Scope.Module.File)) is [var real] ? real : null;
    }
}
