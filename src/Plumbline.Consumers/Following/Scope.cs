namespace Plumbline.Consumers;

/// <summary>The names that a module, class, function or block declares.</summary>
internal sealed class Scope
{
    private Dictionary<string, Slot>? _slots;

    public Scope(Scope parent, Birth birth) => (Parent, Module, Interpreter, Birth) = (parent, parent.Module, parent.Interpreter, birth);

    public Scope(Interpreter interpreter, ModuleValue module, Scope? parent, Birth birth) => (Parent, Module, Interpreter, Birth) = (parent, module, interpreter, birth);

    public Scope? Parent { get; }

    public ModuleValue Module { get; }

    public Interpreter Interpreter { get; }

    public Birth Birth { get; }

    /// <summary>The class whose members are written in it.</summary>
    public ClassValue? Class { get; init; }

    /// <summary>The call whose parameters it holds.</summary>
    public Frame? Frame { get; init; }

    public IEnumerable<KeyValuePair<string, Slot>> Slots => _slots ?? [];

    public Slot? Own(string name) => _slots?.GetValueOrDefault(name);

    public void Share(string name, Slot slot) => (_slots ??= [])[name] = slot;

    public Slot Declare(string name, Symbolic? value = null, Frame? frame = null) =>
        (_slots ??= [])[name] = new Slot(Birth) { Value = value ?? ConstantValue.Absent, Frame = frame };
}
