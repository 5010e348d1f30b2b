namespace Plumbline.Consumers;

/// <summary>A function, method, constructor, property with a body, or lambda.</summary>
/// <param name="name">Null for a lambda. With a name, and standing as a statement, it declares that name.</param>
/// <param name="parameters">Python's <c>self</c> is among them.</param>
/// <param name="body">A block, an expression whose value is returned, or null where there is none.</param>
internal sealed class FunctionSyntax(string? name, ParameterSyntax[] parameters, Syntax? body) : Syntax
{
    public string? Name { get; } = name;

    public ParameterSyntax[] Parameters { get; } = parameters;

    public Syntax? Body { get; } = body;

    /// <summary>Several results of Go are the arguments of a type named <c>Tuple</c>.</summary>
    public TypeSyntax? ReturnType { get; init; }

    public string[] TypeParameters { get; init; } = [];

    /// <summary>Decorators, attributes and annotations. One without arguments is a call with none.</summary>
    public CallSyntax[] Decorators { get; init; } = [];

    /// <summary>Go's receiver. The function stands beside its type, not in it.</summary>
    public ParameterSyntax? Receiver { get; init; }

    /// <summary>Go's named results.</summary>
    public ParameterSyntax[] Results { get; init; } = [];

    public Traits Traits { get; init; }
}

/// <summary>A parameter. Its target is a name, or a list or object that takes the argument apart.</summary>
internal sealed class ParameterSyntax(Syntax target, TypeSyntax? type = null, Syntax? fallback = null) : Syntax
{
    public Syntax Target { get; } = target;

    public TypeSyntax? Type { get; } = type;

    public Syntax? Default { get; } = fallback;

    public CallSyntax[] Decorators { get; init; } = [];

    public Traits Traits { get; init; }
}

/// <summary>What modifiers say about a declaration.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>Also constants, and Python's static and class methods.</summary>
    Static = 1,

    Async = 2,

    /// <summary>A call of the base's constructor is a call of <c>super</c> that starts the body.</summary>
    Constructor = 4,

    /// <summary>Runs when it is read: a getter, or a property with a body.</summary>
    Getter = 8,

    /// <summary>An arrow function or lambda, which has no <c>this</c> of its own.</summary>
    Lambda = 16,

    /// <summary>A parameter that gathers the remaining arguments, or a field that stands for fields whose names are not known.</summary>
    Rest = 32,

    /// <summary>Python's <c>**kwargs</c>.</summary>
    NamedRest = 64,

    /// <summary>A parameter that is also a field: of a record, a primary constructor, or TypeScript's <c>private x</c>.</summary>
    Field = 128,

    /// <summary>The <c>this</c> parameter of a C# extension method, or the <c>cls</c> of a class method of Python.</summary>
    Receiver = 256,

    /// <summary>A field that may be absent: <c>x?:</c>, <c>NotRequired</c>, a model's field with a default, or <c>omitempty</c>.</summary>
    Optional = 512,

    /// <summary>A field whose absence makes reading fail: C#'s <c>required</c>, or a field of a Python model with no default.</summary>
    Required = 1024,

    /// <summary>A field that is never serialised: <c>json:"-"</c>, JsonIgnore, transient, or one that the serialiser cannot see.</summary>
    Ignored = 2048,

    /// <summary>Go's embedded field, whose own fields count as the outer type's.</summary>
    Embedded = 4096,

    /// <summary>A property of C# with no setter, which only a constructor or its initializer can fill.</summary>
    GetOnly = 8192,
}

/// <summary>A class, struct, record, interface or enum, or an object type written in place.</summary>
internal sealed class ClassSyntax(string? name, TypeSyntax[] bases, Syntax[] members) : Syntax
{
    public string? Name { get; } = name;

    public TypeSyntax[] Bases { get; } = bases;

    /// <summary>Fields, functions and classes. A record or a primary constructor gives both fields and a constructor.</summary>
    public Syntax[] Members { get; } = members;

    public string[] TypeParameters { get; init; } = [];

    public CallSyntax[] Decorators { get; init; } = [];

    /// <summary>True for an interface or an object type, which no code constructs.</summary>
    public bool IsInterface { get; init; }

    /// <summary>True for an enum, whose members are static fields.</summary>
    public bool IsEnum { get; init; }

    /// <summary>True where the fields do not tell how it is written as JSON: it has an index signature, extension data or a converter.</summary>
    public bool IsOpen { get; init; }
}

/// <summary>A field, or a property without a body.</summary>
/// <param name="name">Its name in the code, which is also its place.</param>
/// <param name="type">Null where none is written.</param>
/// <param name="value">What it starts as.</param>
internal sealed class FieldSyntax(TextSyntax name, TypeSyntax? type, Syntax? value) : Syntax
{
    public TextSyntax Name { get; } = name;

    public TypeSyntax? Type { get; } = type;

    public Syntax? Value { get; } = value;

    /// <summary>Its name in JSON, where a tag, attribute or alias gives one.</summary>
    public TextSyntax? WireName { get; init; }

    public CallSyntax[] Decorators { get; init; } = [];

    public Traits Traits { get; init; }
}

/// <summary>Another name for a type: TypeScript's <c>type A = B</c>, or Go's <c>type A B</c>.</summary>
internal sealed class AliasSyntax(string name, TypeSyntax type) : Syntax
{
    public string Name { get; } = name;

    public TypeSyntax Type { get; } = type;

    public string[] TypeParameters { get; init; } = [];
}

/// <summary>
/// A type. Any array or slice is <c>Array</c> of its item, a map of Go <c>Map</c> of key and value, a union <c>Union</c> and an
/// intersection <c>Intersection</c> of their parts, and a literal type its primitive. What has no such form is <c>any</c>.
/// As an expression, it is <c>typeof(T)</c> or <c>T.class</c>.
/// </summary>
/// <param name="name">As written, with its dots: <c>string</c>, <c>List</c>, <c>http.Client</c>.</param>
/// <param name="arguments">Its type arguments.</param>
internal sealed class TypeSyntax(string name, params TypeSyntax[] arguments) : Syntax
{
    public string Name { get; } = name;

    public TypeSyntax[] Arguments { get; } = arguments;

    /// <summary>True for TypeScript's <c>x is T</c>.</summary>
    public bool IsPredicate { get; set; }

    /// <summary>True for <c>T?</c>, <c>T | null</c>, <c>Optional[T]</c> and <c>*T</c>, of which this is the <c>T</c>.</summary>
    public bool IsNullable { get; set; }

    /// <summary>The members of an object type or struct written in place. Its name is then empty.</summary>
    public ClassSyntax? Inline { get; init; }
}

/// <summary>One name that an import brings in. <c>require("x")</c> stays a call.</summary>
/// <param name="module">As written: <c>./api</c>, <c>..models</c>, <c>net/http</c>, <c>java.net.http</c>.</param>
/// <param name="member">What is taken from it: a name, <c>default</c>, <c>*</c> for all, or null for the module itself.</param>
/// <param name="name">The name that it gets here. Null with <c>*</c>.</param>
internal sealed class ImportSyntax(string module, string? member, string? name) : Syntax
{
    public string Module { get; } = module;

    public string? Member { get; } = member;

    public string? Name { get; } = name;
}

/// <summary>
/// <c>export default value</c> or <c>export { value as name }</c>. All top-level names can be imported anyway, so an exported
/// declaration is only that declaration, and <c>export ... from</c> only an import.
/// </summary>
internal sealed class ExportSyntax(string name, Syntax value) : Syntax
{
    public string Name { get; } = name;

    public Syntax Value { get; } = value;
}
