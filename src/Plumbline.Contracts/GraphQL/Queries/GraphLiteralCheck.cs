using GraphQLParser.AST;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>A place where a variable is used.</summary>
/// <param name="Node">As written.</param>
/// <param name="Expected">The type that the place takes; null where that is not known.</param>
/// <param name="HasDefault">Whether the place has a default of its own.</param>
internal sealed record GraphVariableUse(GraphQLVariable Node, GraphTypeRef? Expected, bool HasDefault);

/// <summary>Holds literals against input types, and notes the variables in them.</summary>
internal sealed class GraphLiteralCheck(GraphSchema schema, Action<string, ASTNode, string> report)
{
    public List<GraphVariableUse> Variables { get; } = [];

    public static string DeprecationOf(GraphMember member) => $"{member} is deprecated{(member.DeprecationReason is { } reason ? $": {Wording.Cut(reason, 200)}" : "")}";

    /// <summary>Checks the arguments of a field or a directive.</summary>
    /// <param name="given">Each name and value.</param>
    /// <param name="owner">Null where it is unknown.</param>
    /// <param name="defined">Its arguments or, for an input type, its fields.</param>
    /// <param name="at">The place to blame for one that is missing.</param>
    public void CheckMembers(IEnumerable<(GraphQLName Name, GraphQLValue Value)> given, GraphElement? owner, OrderedDictionary<string, GraphMember>? defined, ASTNode at)
    {
        var (seen, isOneOf) = (new HashSet<string>(), owner is GraphType { IsOneOf: true });
        var (noun, unknown, missing) = owner is GraphType
            ? ("field", GraphRules.WrongValue, GraphRules.WrongValue)
            : ("argument", GraphRules.UnknownArgument, GraphRules.MissingArgument);
        foreach (var (name, value) in given)
        {
            var member = defined?.GetValueOrDefault(name.StringValue);
            if (!seen.Add(name.StringValue))
            {
                report(GraphRules.DuplicateName, name, $"{name.StringValue} is given more than once");
            }
            else if (member is null && defined is not null)
            {
                report(unknown, name, $"{owner} has no {noun} {name.StringValue}{Suggestion.For(name.StringValue, defined.Keys)}");
            }
            else if (member?.IsDeprecated == true)
            {
                report(GraphRules.Deprecated, name, DeprecationOf(member));
            }

            Check(value, isOneOf ? member?.Type.NonNull() : member?.Type, member?.Coordinate ?? "", member?.HasDefault == true);
        }

        foreach (var member in defined?.Values.Where(member => member.IsRequired && !seen.Contains(member.Name)) ?? [])
        {
            report(missing, at, $"{owner} needs the {noun} {member.Name}, of the type {member.Type}");
        }

        if (isOneOf && seen.Count != 1)
        {
            report(GraphRules.WrongValue, at, $"{owner} takes exactly one of its fields, not {seen.Count}");
        }
    }

    /// <param name="literal">The value.</param>
    /// <param name="type">Null where it is unknown.</param>
    /// <param name="place">What messages call the place.</param>
    /// <param name="hasDefault">Whether the place has a default.</param>
    public void Check(GraphQLValue literal, GraphTypeRef? type, string place, bool hasDefault = false)
    {
        var isOpen = type is null || type.Named.IsComposite || (type.Item is null && type.Named.IsCustomScalar);
        switch (literal)
        {
            case GraphQLVariable variable:
                Variables.Add(new GraphVariableUse(variable, type, hasDefault));
                break;
            case GraphQLNullValue when type?.IsNonNull != true:
                break;
            case GraphQLListValue list when isOpen || type!.Item is not null:
                list.Values?.ForEach(item => Check(item, type?.Item, place));
                break;
            case GraphQLObjectValue map when isOpen || type!.Named.Kind == GraphKind.InputObject || type.Named.IsCustomScalar:
                var input = type?.Named is { Kind: GraphKind.InputObject } named ? named : null;
                CheckMembers((map.Fields ?? []).Select(field => (field.Name, field.Value)), input, input?.Members, map);
                break;
            case not GraphQLNullValue when isOpen || Suits(literal, type!.Named):
                break;
            default:
                Refuse(literal, type!, place);
                Check(literal, null, place);
                break;
        }
    }

    private bool Suits(GraphQLValue literal, GraphType type)
    {
        if (type.Kind == GraphKind.Enum)
        {
            var member = literal is GraphQLEnumValue value ? type.Members.GetValueOrDefault(value.Name.StringValue) : null;
            if (member?.IsDeprecated == true)
            {
                report(GraphRules.Deprecated, literal, DeprecationOf(member));
            }

            return member is not null;
        }

        // JSON does not tell 1.0 from 1, nor an enum's value from a string, but a literal does.
        return type.IsCustomScalar || (type.Kind == GraphKind.Scalar && literal is not (GraphQLEnumValue or GraphQLListValue or GraphQLObjectValue)
            && (literal is not GraphQLFloatValue || type.Name == "Float")
            && Validator.IsValid(schema.Values.Of(new GraphTypeRef(type), GraphView.Input), GraphLiterals.ToValue(literal)));
    }

    private void Refuse(GraphQLValue literal, GraphTypeRef type, string place)
    {
        var found = Secrets.LooksSecret(place.TrimEnd(':', ')').Split('.', '(', '$')[^1]) ? Secrets.Mask : Wording.Cut(GraphLiterals.Print(literal), 60);
        var hint = (literal, type.Named) switch
        {
            (GraphQLIntValue, { Name: "Int" }) => ", which does not fit in 32 bits",
            (GraphQLStringValue, { Kind: GraphKind.Enum }) => "; an enum's value has no quotes",
            (GraphQLEnumValue value, { Kind: GraphKind.Enum }) => Suggestion.For(value.Name.StringValue, type.Named.Members.Keys),
            _ => "",
        };
        report(GraphRules.WrongValue, literal, $"{place}: expected {type}, found {found}{hint}");
    }
}
