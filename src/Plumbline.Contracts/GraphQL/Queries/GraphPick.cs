using System.Collections.Immutable;
using System.Text;

namespace Plumbline.Contracts;

/// <summary>An argument of a query that we make.</summary>
internal sealed record GraphArgument(string Name, GraphTypeRef Type, Value Value);

/// <summary>A selection of a query that we make, as a witness or as a test.</summary>
/// <param name="Head">A field's name, a directive such as <c>@skip</c>, or a fragment's start such as <c>... on Dog</c>.</param>
internal sealed record GraphPick(string Head)
{
    public static GraphPick TypeName { get; } = new("__typename");

    /// <summary>The definition of the field that it selects, for whoever must know it.</summary>
    public GraphMember? Field { get; init; }

    public bool IsFragment => Head.StartsWith('.');

    public string? Alias { get; init; }

    public ImmutableList<GraphArgument> Arguments { get; init; } = [];

    public GraphPick? Directive { get; init; }

    public ImmutableList<GraphPick> Children { get; init; } = [];

    public static GraphPick On(GraphType type, params IEnumerable<GraphPick> children) => new($"... on {type}") { Children = [.. children] };

    /// <summary>The request that has this as its only root selection.</summary>
    /// <param name="operationKind">Such as <c>query</c>.</param>
    /// <param name="usesVariables">Whether values go in variables, rather than in the text wherever they can.</param>
    public Value ToRequest(string operationKind, bool usesVariables)
    {
        var (body, variables) = (new StringBuilder(), new OrderedDictionary<string, GraphArgument>());
        Write(body, variables, usesVariables);
        var head = variables.Count > 0 ? $"{operationKind}({string.Join(", ", variables.Select(entry => $"${entry.Key}: {entry.Value.Type}"))}) "
            : operationKind == "query" ? "" : operationKind + " ";
        var query = ("query", Value.Of($"{head}{{ {body} }}"));
        return Value.ObjectOf(variables.Count == 0 ? [query] : [query, ("variables", Value.ObjectOf(variables.Select(entry => (entry.Key, entry.Value.Value))))]);
    }

    private void Write(StringBuilder text, OrderedDictionary<string, GraphArgument> variables, bool usesVariables)
    {
        string Declare(GraphArgument argument)
        {
            var name = argument.Name;
            for (var number = 2; !variables.TryAdd(name, argument); number++)
            {
                name = $"{argument.Name}{number}";
            }

            return "$" + name;
        }

        text.Append(Alias is null ? Head : $"{Alias}: {Head}");
        if (Arguments.Count > 0)
        {
            text.Append('(').AppendJoin(", ", Arguments.Select(argument =>
                $"{argument.Name}: {(usesVariables ? null : GraphLiterals.Write(argument.Value, argument.Type)) ?? Declare(argument)}")).Append(')');
        }

        Directive?.Write(text.Append(' '), variables, usesVariables);
        if (Children.Count > 0)
        {
            text.Append(" {");
            Children.ForEach(child => child.Write(text.Append(' '), variables, usesVariables));
            text.Append(" }");
        }
    }
}
