using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class Interpreter
{
    /// <summary>The value, or else another where it is null or absent. The field that gave it is then one that the code can do without.</summary>
    public Symbolic OrElse(Symbolic value, Func<Symbolic> fallback)
    {
        if (ChoiceValue.IsNull(value))
        {
            return fallback();
        }

        Lower(value, Need.Optional);
        if (value.Options.All(option => option is ConstantValue or TextValue or ObjectValue or ListValue or FunctionValue or LibraryValue or ExternalValue && !ChoiceValue.IsNull(option)))
        {
            return value;
        }

        var other = Perhaps(fallback);

        // In a ?? b, the second field is only a second chance.
        if (value.Options.Any(option => option is PayloadValue))
        {
            Lower(other, Need.Optional);
        }

        return ChoiceValue.Join(ChoiceValue.Join(ChoiceValue.WithoutNull(value).Options.Select(option => option is PayloadValue payload ? payload.With(isSafe: true) : option)), other);
    }

    /// <summary>Evaluates an expression.</summary>
    /// <param name="syntax">The expression.</param>
    /// <param name="expected">The type that its place gives it, for <c>new()</c> and Go's elided types.</param>
    private Symbolic Evaluate(Syntax syntax, TypeReference? expected = null) => IsSpent() ? new UnknownValue() : syntax switch
    {
        NameSyntax name => Lookup(name),
        MemberSyntax member => Member(Evaluate(member.Target), new FieldName(member.Name, NamePlace(member), NameForm.Member), member.IsOptional),
        CallSyntax call => EvaluateCall(call),
        TextSyntax text => new TextValue(new TextPiece(text.Value, ContentOf(text), _walk.Frame.Function is null ? null : _walk.Frame)),
        ConstantSyntax constant => constant.Kind == Kinds.Null ? ConstantValue.Null : new ConstantValue(constant.Kind, constant.Json),
        BinarySyntax binary => EvaluateBinary(binary),
        AssignSyntax assignment => EvaluateAssignment(assignment),
        ObjectSyntax literal => EvaluateObject(literal),
        UnarySyntax unary => EvaluateUnary(unary, expected),
        TemplateSyntax template => TextValue.Concat([.. template.Parts.Select(part => Settled(Evaluate(part)))]),
        IndexSyntax index => Index(Evaluate(index.Target), index.Index is null ? null : Evaluate(index.Index), At(index), index.IsOptional),
        FunctionSyntax function => MakeFunction(function, _walk.Scope),
        ListSyntax list => EvaluateList(list.Items, expected, isSet: Language == Language.Python && File.Text.AsSpan(list.Start) is ['{', ..]),
        NewSyntax construction => EvaluateNew(construction, expected),
        ConditionalSyntax conditional => EvaluateConditional(conditional, expected),

        // A type guard casts a value to find out whether it has that type.
        CastSyntax cast when _walk.Frame.Function?.Syntax.ReturnType is { IsPredicate: true } => Evaluate(cast.Operand),
        CastSyntax cast => Declare(Evaluate(cast.Operand), TypeOf(cast.Type), isCast: true),
        TypeTestSyntax test => EvaluateTypeTest(test),
        ComprehensionSyntax comprehension => EvaluateComprehension(comprehension),
        TypeSyntax type => new TypeValue(new TypeReference(type, _walk.Scope)),
        ClassSyntax declared => MakeClass(declared, _walk.Scope),
        SpreadSyntax spread => Evaluate(spread.Operand),
        NamedArgumentSyntax named => Evaluate(named.Value),
        OpaqueSyntax opaque => EvaluateParts(opaque.Parts),
        EntrySyntax or ParameterSyntax or FieldSyntax or CaseSyntax or CatchSyntax or ModuleSyntax => new UnknownValue(),
        _ => EvaluateParts(syntax),
    };

    private UnknownValue EvaluateParts(params ReadOnlySpan<Syntax> parts)
    {
        foreach (var part in parts)
        {
            if (part is FunctionSyntax)
            {
                Evaluate(part);
            }
            else
            {
                Run(part);
            }
        }

        return new UnknownValue();
    }

    private Symbolic EvaluateAssignment(AssignSyntax assignment)
    {
        var value = assignment.Operator is { } @operator
            ? EvaluateBinary(new BinarySyntax(@operator, assignment.Target, assignment.Value) { Start = assignment.Start, End = assignment.End })
            : Evaluate(assignment.Value, assignment is { Value: NewSyntax { Type: null }, Target: NameSyntax name } ? DeclaredTypeOf(name.Name) : null);
        Bind(assignment.Target, value, false);
        return value;
    }

    private TypeReference? DeclaredTypeOf(string name) => FindSlot(name, out var owner)?.Type
        ?? ((owner as ObjectValue)?.Class?.Find(name) is [{ Syntax: FieldSyntax { Type: { } type } } field, ..] ? new TypeReference(type, field.Scope) : null);

    private Symbolic EvaluateConditional(ConditionalSyntax conditional, TypeReference? expected)
    {
        Symbolic? first = null, second = null;
        var condition = Condition(conditional.Condition);
        Decide(condition, () => first = Arm(conditional.WhenTrue), () => second = Arm(conditional.WhenFalse));
        return first is not null && second is not null ? ChoiceValue.Join(first, second, condition) : first ?? second ?? new UnknownValue();

        Symbolic? Arm(Syntax arm) => Evaluate(arm, expected) is var value && _walk.Ended is null ? Guarded(value) : null;
    }

    private Symbolic EvaluateUnary(UnarySyntax unary, TypeReference? expected)
    {
        switch (unary.Operator, unary.Operand)
        {
            case ("!", var operand):
                return new ClaimValue("!", Condition(operand)) { Place = At(unary) };
            case ("&", NameSyntax name) when FindSlot(name.Name, out _) is { Value: not (ObjectValue or PayloadValue or LibraryValue) } slot:
                return new ReferenceValue(slot);
            case ("delete", MemberSyntax or IndexSyntax):
                Bind(unary.Operand, ConstantValue.Absent, false);
                return ConstantValue.True;
        }

        var value = Evaluate(unary.Operand, expected);
        switch (unary.Operator, value)
        {
            case ("await", ReplyValue reply):
                reply.Call.HandlesErrors |= _walk.IsCaught;
                return value;
            case ("await", LibraryValue pending):
                return pending.Awaited(this);
            case ("*", _):
                Use(value, Kinds.All, "is dereferenced", At(unary));
                return Settled(value);
            case ("await" or "&" or "!!", _):
                return value;
            case ("typeof", _):
                Lower(value, Need.Tested);
                return new ClaimValue(ClaimValue.TypeOf, value) { Place = At(unary) };
            case ("-", ConstantValue { Kind: Kinds.Integer or Kinds.Fraction, Json: not ['-', ..] } number):
                return new ConstantValue(number.Kind, $"-{number.Json}");
            default:
                return new UnknownValue();
        }
    }

    private ClaimValue EvaluateTypeTest(TypeTestSyntax test)
    {
        var value = Evaluate(test.Operand);
        if (test.Name is { } name)
        {
            _walk.Scope.Declare(name, ChoiceValue.WithoutNull(value), _walk.Frame);
        }

        Lower(value, Need.Tested);
        return test.Type is null || (value.Type?.Class is not null && Language != Language.Go)
            ? new ClaimValue("!=", value, ConstantValue.Null) { Place = At(test) }
            : new ClaimValue(ClaimValue.IsOfType, value, Evaluate(test.Type)) { Place = At(test) };
    }

    private ObjectValue EvaluateObject(ObjectSyntax literal, ObjectValue? made = null)
    {
        made ??= NewObject();
        foreach (var entry in literal.Entries)
        {
            var name = KeyOf(entry);
            var value = entry.Value is FunctionSyntax { Traits: var traits } method && !traits.HasFlag(Traits.Lambda)
                ? MakeFunction(method, _walk.Scope, made)
                : Evaluate(entry.Value, name is null ? null : made.Type?.Field(name.Text)?.Type ?? made.Type?.MapValue);
            if (entry.Value is SpreadSyntax)
            {
                Merge(made, value);
            }
            else
            {
                SetField(made, name, value);
            }
        }

        return made;
    }

    private ListValue EvaluateList(IEnumerable<Syntax> items, TypeReference? type, bool isSet = false, bool isWatched = false)
    {
        var list = new ListValue { IsSet = isSet, IsWatched = isWatched, Declared = Language == Language.Go && type?.Item is not null ? type : null };
        foreach (var item in items)
        {
            var value = Evaluate(item, item is NewSyntax { Type: null } ? type?.Item : null);
            if (item is not SpreadSyntax)
            {
                list.Items.Add(value);
            }
            else if (value is ListValue known && known.Items.Count < 64)
            {
                list.Items.AddRange(known.Items);
                list.IsOpen |= known.IsOpen;
            }
            else
            {
                list.Append(ItemOf(value, At(item)));
            }
        }

        return list;
    }

    private Symbolic EvaluateComprehension(ComprehensionSyntax comprehension)
    {
        var (frame, scope, outerItems) = (_walk.Frame, _walk.Scope, _walk.Frame.Yielded);

        // One item for each of a known list, as when the parts of a URL are cleaned before they are joined.
        var count = comprehension.Loops is ForEachSyntax { Source: NameSyntax or ListSyntax, Body: JumpSyntax } loop && Evaluate(loop.Source) is ListValue { IsOpen: false } source ? source.Items.Count : -1;
        var items = frame.Yielded = new ListValue
        {
            IsProjection = comprehension.Loops is ForEachSyntax { Source: NameSyntax or MemberSyntax or IndexSyntax or CallSyntax { Arguments: [] }, Body: JumpSyntax },
        };
        _walk.Scope = new Scope(scope, Now);
        if (count != 0)
        {
            Run(comprehension.Loops);
        }

        items.IsOpen = items.Items.Count != count;
        (frame.Yielded, _walk.Scope) = (outerItems, scope);
        return comprehension.IsDictionary ? ObjectOf(items) : items;
    }
}
