namespace Plumbline.Consumers;

// The consumer's own decorators in Python, which may check a reply or unwrap it.
internal sealed partial class Interpreter
{
    /// <summary>Calls a function through its wrappers. Null where it has none that we can follow.</summary>
    private Symbolic? CallDecorated(FunctionValue function, Invocation call)
    {
        if (function.Syntax.Decorators is [] || function.Scope.Module.File.Language != Language.Python || _walk.Frame.Depth > MostCallDepth / 2)
        {
            return null;
        }

        // The wrapper gets the instance as its first argument, and hands it back so.
        var takesSelf = function.Self is not (null or ClassValue) && !function.Syntax.Traits.HasFlag(Traits.Static);
        Symbolic wrapped = new LibraryFunction(inner => CallBare(function, takesSelf && inner[0] is not null ? inner with { Arguments = [.. inner.Arguments.Skip(1)] } : inner));
        foreach (var decorator in function.Syntax.Decorators.Reverse())
        {
            // One that is written without brackets ends where its name does.
            var outerScope = _walk.Scope;
            _walk.Scope = function.Scope;
            var applied = Evaluate(decorator.End == decorator.Callee.End ? decorator.Callee : decorator);
            _walk.Scope = outerScope;
            if (applied is FunctionValue && Apply(applied, wrapped) is FunctionValue wrapper && !IsRunning(wrapper.Syntax))
            {
                wrapped = wrapper;
            }
        }

        return wrapped is not FunctionValue outermost ? null
            : CallBare(outermost, takesSelf ? call with { Arguments = [new Argument(function.Self!), .. call.Arguments] } : call);
    }
}
