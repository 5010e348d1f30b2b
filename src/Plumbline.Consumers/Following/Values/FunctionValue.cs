using System.Runtime.InteropServices;

namespace Plumbline.Consumers;

/// <summary>One of the consumer's functions, with the scope that it was made in.</summary>
internal sealed class FunctionValue(FunctionSyntax syntax, Scope scope, Symbolic? self = null) : Symbolic
{
    public FunctionSyntax Syntax { get; } = syntax;

    public Scope Scope { get; } = scope;

    /// <summary>The instance or class that it was taken from.</summary>
    public Symbolic? Self { get; } = self;

    /// <summary>The class that declares it.</summary>
    public ClassValue? Owner { get; init; }

    /// <summary>All the methods of its name, where there are several.</summary>
    public IReadOnlyList<ClassMember>? Overloads { get; init; }

    public bool WasCalled { get; set; }

    /// <summary>What JavaScript hangs on a function, such as its prototype.</summary>
    public ObjectValue? Properties { get; set; }

    public FunctionValue BoundTo(Symbolic self) => new(Syntax, Scope, self) { Owner = Owner, Overloads = Overloads };
}

/// <summary>One of the consumer's classes, structs or interfaces.</summary>
internal sealed class ClassValue : Symbolic
{
    private readonly Dictionary<string, List<ClassMember>> _members = [];
    private readonly List<(TypeSyntax Syntax, Scope Scope)> _bases = [];
    private ClassValue[]? _lineage;

    public ClassValue(ClassSyntax syntax, Scope scope)
    {
        Syntax = syntax;
        Scope = AddPart(syntax, scope);
    }

    public ClassSyntax Syntax { get; }

    /// <summary>The scope of its members.</summary>
    public Scope Scope { get; }

    /// <summary>Its own members, in the order written.</summary>
    public List<ClassMember> Members { get; } = [];

    public Dictionary<string, Slot> Statics { get; } = [];

    /// <summary>Its <see cref="TypeReference.Fields"/> where it has no type arguments, once asked for.</summary>
    public TypedField[]? TypedFields { get; set; }

    /// <summary>An instance that was made with unknown arguments.</summary>
    public ObjectValue? Typical { get; set; }

    /// <summary>For a mixin, the class that it is a part of; else itself. Null until asked.</summary>
    public ClassValue? Host { get; set; }

    public IEnumerable<TypeReference> Bases => _bases.Select(entry => new TypeReference(entry.Syntax, entry.Scope));

    /// <summary>Itself, then the consumer's own classes that it derives from or embeds, nearest first.</summary>
    public IReadOnlyList<ClassValue> Lineage
    {
        get
        {
            if (_lineage is null)
            {
                // Set first, so that classes that derive from each other end.
                _lineage = [this];
                _lineage = [.. Bases.SelectMany(type => type.Class?.Lineage ?? []).Prepend(this).Distinct()];
            }

            return _lineage;
        }
    }

    /// <summary>Adds the members of one declaration, of which a partial class has several.</summary>
    public Scope AddPart(ClassSyntax part, Scope outer)
    {
        var scope = new Scope(outer, outer.Birth) { Class = this };
        _bases.AddRange(part.Bases.Select(type => (type, scope)));
        foreach (var member in part.Members)
        {
            Add(member, scope);
        }

        return scope;
    }

    public void Add(Syntax member, Scope scope)
    {
        var name = member switch
        {
            FieldSyntax field => field.Name.Value,
            FunctionSyntax function => function.Traits.HasFlag(Traits.Constructor) ? ClassMember.Constructor : function.Name,
            ClassSyntax nested => nested.Name,
            _ => null,
        };
        if (member is FieldSyntax { Type: { } embedded } candidate && candidate.Traits.HasFlag(Traits.Embedded))
        {
            _bases.Add((embedded, scope));
        }

        if (name is not null)
        {
            TypedFields = null;
            Members.Add(new ClassMember(member, scope, this));
            (CollectionsMarshal.GetValueRefOrAddDefault(_members, name, out _) ??= []).Add(Members[^1]);
        }
    }

    /// <summary>The members of a name, its own or else inherited.</summary>
    public IReadOnlyList<ClassMember>? Find(string name) =>
        _members.GetValueOrDefault(name) ?? (_bases.Count == 0 ? null : Lineage.Select(type => type._members.GetValueOrDefault(name)).FirstOrDefault(found => found is not null));

    public IReadOnlyList<ClassMember>? FindOwn(string name) => _members.GetValueOrDefault(name);
}

/// <summary>A field, function or class in a class, with the scope that it is written in.</summary>
internal sealed record ClassMember(Syntax Syntax, Scope Scope, ClassValue Owner)
{
    /// <summary>The name under which constructors are found.</summary>
    public const string Constructor = "new";

    public Traits Traits => Syntax switch { FieldSyntax declared => declared.Traits, FunctionSyntax function => function.Traits, _ => Traits.Static };
}

/// <summary>A file of the consumer's, or a package of Go.</summary>
internal sealed class ModuleValue(SourceFile file, ModuleSyntax syntax) : Symbolic
{
    public SourceFile File { get; } = file;

    public ModuleSyntax Syntax { get; } = syntax;

    public Scope Scope { get; set; } = null!;

    /// <summary>The modules whose names it takes wholesale.</summary>
    public List<ImportSyntax> Wildcards { get; } = [];

    /// <summary>CommonJS's <c>module</c>, once the code mentions it.</summary>
    public ObjectValue? CommonJs { get; set; }

    /// <summary>Its functions and methods, each to be followed with unknown arguments.</summary>
    public List<Entry> Entries { get; } = [];

    /// <summary>Whether following its functions sent a request.</summary>
    public bool Sends { get; set; }
}
