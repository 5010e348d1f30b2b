namespace Plumbline.Consumers;

// Functions and classes.
internal sealed partial class PythonParser
{
    // The annotations of the class body being read, as written: they say more about a field than its type.
    private Dictionary<VariableSyntax, Syntax>? _annotations;

    private Syntax Definition(int start, int indent, bool isAsync)
    {
        List<CallSyntax> decorators = [];
        while (Accept("@"))
        {
            var decorator = Closed(NamedExpression(), NewLine);
            decorators.Add(decorator as CallSyntax ?? Over(new CallSyntax(decorator, []), decorator));
        }

        var outer = _annotations;
        var definition = Accept("class") ? Class(indent, [.. decorators]) : (Syntax)Function(indent, [.. decorators], isAsync || Accept("async"));
        _annotations = outer;
        return Finish(definition, start);
    }

    private ClassSyntax Class(int indent, CallSyntax[] decorators)
    {
        var (name, typeParameters) = (ExpectWord().Text, TypeParameters());
        var arguments = Accept("(") ? ListUntil(")", Argument) : [];
        var annotations = _annotations = [];
        return new PythonClass(arguments, decorators, annotations).Declare(name, typeParameters, Suite(indent));
    }

    private FunctionSyntax Function(int indent, CallSyntax[] decorators, bool isAsync)
    {
        Expect("def");
        var (name, typeParameters) = (ExpectWord().Text, Closed(TypeParameters(), "("));
        var traits = (isAsync ? Traits.Async : Traits.None) | (name == "__init__" ? Traits.Constructor : Traits.None);
        var first = Traits.None;
        foreach (var decorator in decorators)
        {
            var marker = PythonTypes.LastName(decorator.Callee);
            traits |= marker switch { "staticmethod" or "classmethod" => Traits.Static, "property" or "cached_property" => Traits.Getter, _ => Traits.None };
            first |= marker == "classmethod" ? Traits.Receiver : Traits.None;

            // These must not take the name from the getter, or from the function that has the body.
            name += marker is "setter" or "deleter" or "overload" ? "." + marker : "";
        }

        var parameters = Parameters(")", first);
        var returnType = Accept("->") ? PythonTypes.Of(Expression()) : null;
        _annotations = null;
        return new FunctionSyntax(name, parameters, Suite(indent)) { ReturnType = returnType, TypeParameters = typeParameters, Decorators = decorators, Traits = traits };
    }

    private FunctionSyntax Lambda()
    {
        var start = Advance().Start;
        return Finish(new FunctionSyntax(null, Parameters(":", Traits.None), Expression()) { Traits = Traits.Lambda }, start);
    }

    private ParameterSyntax[] Parameters(string close, Traits first)
    {
        List<ParameterSyntax> parameters = [];
        while (!Is(close))
        {
            var start = Token.Start;
            var traits = Accept("*") ? Traits.Rest : Accept("**") ? Traits.NamedRest : parameters.Count == 0 ? first : Traits.None;
            if (!Accept("/") && !(traits == Traits.Rest && Is(",")))
            {
                var name = NameOf(ExpectWord());
                var type = close == ")" && Accept(":") ? PythonTypes.Of(Expression()) : null;
                var gathers = traits is Traits.Rest or Traits.NamedRest;
                parameters.Add(Finish(new ParameterSyntax(name, gathers ? null : type, Accept("=") ? Expression() : null) { Traits = traits }, start));
            }

            if (!Accept(","))
            {
                break;
            }
        }

        Expect(close);
        return [.. parameters];
    }

    private string[] TypeParameters() => !Accept("[") ? [] : ListUntil("]", () =>
    {
        _ = Accept("*") || Accept("**");
        var name = ExpectWord().Text;
        _ = Accept(":") ? Expression() : null;
        _ = Accept("=") ? Expression() : null;
        return name;
    });
}
