using Plumbline.Schema;

namespace Plumbline.Consumers;

// What a declared type says about a value.
internal sealed partial class Interpreter
{
    private const int DeepestDeclaration = 4;
    private const int MostDeclaredFields = 500;

    /// <summary>The value under a type. For a payload, that records the type's fields as relied on.</summary>
    /// <param name="value">The value.</param>
    /// <param name="type">Null where none is declared.</param>
    /// <param name="isCast">True where the type replaces one that the value has already.</param>
    public Symbolic Declare(Symbolic value, TypeReference? type, bool isCast = false)
    {
        switch (value)
        {
            case var _ when type is null:
                return value;
            case UnknownValue { Type: null, Members: null, Kinds: Kinds.All, IsSegment: false } unknown:
                return new UnknownValue(unknown.Name, type);
            case ObjectValue or ListValue:
                Array.ForEach(Libraries, library => library.Typed(value, type));
                return value;
            case ExternalValue external when IsNominal:
                return new UnknownValue(external.Name, type);
            case ChoiceValue choice when choice.Options.Any(option => option is PayloadValue):
                return choice.Options.OfType<PayloadValue>().DistinctBy(payload => (payload.Reply.Signature, payload.Path.ToString())).Count() > 1
                    ? value : ChoiceValue.Join(choice.Options.Select(option => Declare(option, type, isCast)));

            // "-> dict" is written on wrappers that return any JSON, and nothing checks it.
            case PayloadValue when Language == Language.Python && type.MapValue is { Class: null }:
                return value;
            case PayloadValue payload when type.Kinds != Kinds.All || type.Class is not null:
                // A variable's type converts nothing in a compiled language, and Python's hints are not checked, so a model there is made by a call.
                if ((!isCast && (IsNominal || payload.Type?.Class is not null)) || (!isCast && Language == Language.Python && type.Class is { } model && !IsTypedDictionary(model)))
                {
                    return value;
                }

                RecordDeclared(payload.Reply, payload.Path, type, payload.Serializer, OutcomeOf(payload), []);
                return payload.With(type);
            default:
                return value;
        }
    }

    private static bool IsTypedDictionary(ClassValue type) => type.Lineage.SelectMany(part => part.Bases).Any(parent => parent.Name == "TypedDict");

    private void RecordDeclared(ReplyValue reply, FieldPath path, TypeReference type, Serializer serializer, Outcome outcome, List<ClassValue> within)
    {
        if (path.Depth > DeepestPath || _walk.Facts.Has(path, Fact.Inspected) || !reply.Declarations.Add((path, type.Syntax, outcome)))
        {
            return;
        }

        if (type.Kinds != Kinds.All)
        {
            var written = type.Item is not null ? "a list" : type.Class?.Syntax.Name ?? (type.Class is null ? type.Name : "an object");
            var refusesNull = Language == Language.CSharp && !type.IsNullable && TypeNames.IsValueType(type.Name) && !_walk.Facts.Has(path, Fact.Present);
            Record(reply, new FieldUse(path, type.Place, serializer.Accepts?.Invoke(type) ?? type.Kinds, $"is declared as {written}", refusesNull, outcome)
            {
                IsDeclared = true,
                ReadsNumericText = serializer.ReadsNumericText,
            });
        }

        if (type.Item is { } item)
        {
            RecordDeclared(reply, path.Each, item, serializer, outcome, within);
        }

        if (type.Class is not { Syntax.IsEnum: false } own || own.Syntax.IsOpen || within.Contains(own) || within.Count >= DeepestDeclaration || reply.Reads.Count > MostDeclaredFields)
        {
            return;
        }

        foreach (var field in type.Fields.Where(field => !reply.Written.Contains(path.Field(field.DeclaredName(serializer)))))
        {
            var (name, traits) = (field.DeclaredName(serializer), field.Syntax.Traits);
            var need = traits.HasFlag(Traits.Required) ? Need.Required
                : type.IsPartial || traits.HasFlag(Traits.Optional) || field.Syntax.Type is { IsNullable: true } || field.Syntax.Value is ConstantSyntax ? Need.Optional : Need.Expected;
            Record(reply, path.Field(name), name, need, outcome);
            if (field.Type is { } inner)
            {
                RecordDeclared(reply, path.Field(name), inner, serializer, outcome, [.. within, own]);
            }
        }
    }
}
