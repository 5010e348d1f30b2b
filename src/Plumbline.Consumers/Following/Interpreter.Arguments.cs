namespace Plumbline.Consumers;

// Evaluating a call's arguments.
internal sealed partial class Interpreter
{
    /// <summary>The method that a call reaches, where overloads leave no doubt.</summary>
    private static (FunctionSyntax Syntax, Scope Scope)? MethodOf(Symbolic target, string? name) =>
        name is null ? target is FunctionValue { Overloads: null } function ? (function.Syntax, function.Scope) : null
        : (target as ClassValue ?? (target as ObjectValue)?.Class)?.Find(name) is [{ Syntax: FunctionSyntax method } only] ? (method, only.Scope) : null;

    /// <summary>A library knows what <c>new()</c> means as the first argument of its methods.</summary>
    private Syntax[] WithImpliedType(Syntax[] arguments, Symbolic target, string? method) =>
        arguments is [NewSyntax { Type: null } made, ..] && method is not null && (Materialized(ChoiceValue.WithoutNull(target)) as LibraryValue)?.FirstParameterOf(method) is { } type
            ? [new NewSyntax(new TypeSyntax(type) { Start = made.Start, End = made.Start }, made.Arguments, made.Initializer) { Start = made.Start, End = made.End }, .. arguments[1..]]
            : arguments;

    /// <summary>The parameters of a known callee give <c>new()</c> its type.</summary>
    private List<Argument> EvaluateArguments(Syntax[] syntax, (FunctionSyntax Syntax, Scope Scope)? callee = null)
    {
        var arguments = new List<Argument>(syntax.Length);
        foreach (var argument in syntax)
        {
            var value = argument is VariableSyntax { Target: NameSyntax variable } output ? Output(variable.Name, output.Type) : Evaluate(argument,
                argument is NewSyntax or ListSyntax && callee?.Syntax.Parameters.ElementAtOrDefault(arguments.Count)?.Type is { } wanted ? new TypeReference(wanted, callee.Value.Scope) : null);
            switch (argument, Settled(value))
            {
                case (NamedArgumentSyntax named, _):
                    arguments.Add(new Argument(value, new FieldName(named.Name, new Place(File, named.Start, named.Start + named.Name.Length), NameForm.Key)) { Place = At(argument) });
                    break;
                case (SpreadSyntax { IsNamed: false }, ListValue { IsOpen: false, Items.Count: < 64 } list):
                    arguments.AddRange(list.Items.Select(item => new Argument(item)));
                    break;
                case (SpreadSyntax { IsNamed: true }, ObjectValue fields):
                    arguments.AddRange(fields.Fields.Values.Where(slot => slot.Value != ConstantValue.Absent).Select(slot => new Argument(slot.Present, slot.Name) { IsConditional = slot.IsConditional }));
                    arguments.AddRange(fields.IsOpen ? [new Argument(new UnknownValue()) { IsSpread = true, SpreadsNames = true }] : []);
                    break;
                default:
                    arguments.Add(new Argument(value) { IsSpread = argument is SpreadSyntax, SpreadsNames = argument is SpreadSyntax { IsNamed: true }, Place = At(argument) });
                    break;
            }
        }

        return arguments;
    }

    private ReferenceValue Output(string name, TypeSyntax? type)
    {
        var slot = _walk.Scope.Declare(name, frame: _walk.Frame);
        slot.Type = TypeOf(type);
        return new ReferenceValue(slot);
    }
}
