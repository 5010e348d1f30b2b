namespace Plumbline.Consumers;

/// <summary>
/// What some code that we do not have means: an HTTP client, a JSON reader, a language's built-in functions, a test framework.
/// Each question goes to a language's libraries in turn, and null means "not mine". One instance serves one analysis.
/// </summary>
internal abstract class Library
{
    public abstract Language Language { get; }

    /// <summary>A file that has one of these, as whole words, is parsed and followed, and so are the files that use it.</summary>
    public virtual IReadOnlyList<string> Words => [];

    /// <summary>Any call or construction that is not of the consumer's own function: of an external name, or of a method of any value.</summary>
    public virtual Symbolic? Call(Invocation call) => null;

    /// <summary>A member of an external name, a reply, a payload, a text, a list or an unknown value. A payload's declared fields come first.</summary>
    public virtual Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => null;

    /// <summary><c>target[key]</c>, unless the target is one of the consumer's own objects or lists.</summary>
    public virtual Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) => null;

    /// <summary>An assignment to a member of an external name, such as <c>axios.defaults.baseURL</c>. True if it is this library's.</summary>
    public virtual bool Assign(Interpreter interpreter, ExternalValue target, string name, Symbolic value) => false;

    /// <summary>An operator other than a logical one, such as Python's <c>%</c> on text.</summary>
    public virtual Symbolic? Operate(Interpreter interpreter, string @operator, Symbolic left, Symbolic right, Place place) => null;

    /// <summary>What it means to use a reply itself as a condition.</summary>
    public virtual Symbolic? Truth(ReplyValue reply) => null;

    /// <summary>A value of which only the type is known, such as an injected client. Also the base of a class that derives from that type.</summary>
    public virtual Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) => null;

    /// <summary>The consumer's own object or list is given a declared type.</summary>
    public virtual void Typed(Symbolic value, TypeReference type)
    {
    }

    /// <summary>What a handler catches, given the requests that its try block sent.</summary>
    public virtual Symbolic? Caught(Interpreter interpreter, IReadOnlyList<ReplyValue> sent) => null;

    /// <summary>An argument for a function that is followed without a caller, such as a test's fixture.</summary>
    public virtual Symbolic? Supply(Interpreter interpreter, FunctionValue function, ParameterSyntax parameter) => null;

    /// <summary>An assert statement. True if this library takes it over; otherwise its condition is assumed.</summary>
    public virtual bool Asserted(Interpreter interpreter, Symbolic condition, Place place) => false;

    /// <summary>After all files were followed.</summary>
    public virtual void Finish(Interpreter interpreter)
    {
    }
}

/// <summary>An object of a library, such as a client or a request that is being built. It is asked before the libraries are.</summary>
internal abstract class LibraryValue : Symbolic
{
    /// <summary>The name of the type that one of its methods takes first.</summary>
    public virtual string? FirstParameterOf(string method) => null;

    /// <summary>A call of one of its methods, or of itself where <see cref="Invocation.Name"/> is empty.</summary>
    public virtual Symbolic? Call(Invocation call) => null;

    /// <summary>A member, or <c>this["name"]</c>.</summary>
    public virtual Symbolic? Member(Interpreter interpreter, string name, Place place) => null;

    /// <summary>An assignment to a member or by index. The name is null where it is not known.</summary>
    public virtual void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
    }

    /// <summary>What awaiting it gives, for a request that is sent only then.</summary>
    public virtual Symbolic Awaited(Interpreter interpreter) => this;

    /// <summary>What a new variable of Go gets, where assignment copies a struct.</summary>
    public virtual Symbolic Copy(Interpreter interpreter) => this;

    /// <summary>It is handed to a function that is not followed, which may add to it.</summary>
    public virtual void Escape()
    {
    }

    /// <summary>What it is inside a string or as a URL, a query or a body: text, an <see cref="EncodedValue"/> or an object.</summary>
    public virtual Symbolic AsText() => new UnknownValue();
}

/// <summary>A function that a library hands out, such as the setter of a state.</summary>
internal sealed class LibraryFunction(Func<Invocation, Symbolic> body) : LibraryValue
{
    public override Symbolic? Call(Invocation call) => call.Name == "" ? body(call) : null;

    /// <summary>Runs when it is stored or handed on, after which not all of its calls are seen.</summary>
    public Action? Escaped { get; init; }

    public override void Escape() => Escaped?.Invoke();
}
