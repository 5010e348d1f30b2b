using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Describes bodies, queries and headers for the model.</summary>
/// <param name="siteOf">Finds the call that passes a value in.</param>
/// <param name="mergesChoices">False where the request has several URLs or methods, so that a choice of values may go with those.</param>
internal sealed class SentValues(Func<object, Place> siteOf, bool mergesChoices)
{
    private const int Deepest = 5;
    private const int MostValues = 400;

    private int _values;

    /// <summary>Whether a body is a form, where it says so itself.</summary>
    public static bool? IsForm(Symbolic body) => Plain(body) switch
    {
        EncodedValue encoded => encoded.IsForm,
        TextValue text => Texts.Start(text).TrimStart() is not ['{' or '[', ..],
        ChoiceValue choice => choice.Options.Select(IsForm).FirstOrDefault(isForm => isForm is not null),
        _ => null,
    };

    public static Kinds KindsOf(Symbolic value) => Interpreter.Settled(value) switch
    {
        TextValue or EncodedValue => Kinds.String,
        ConstantValue constant => constant.Kind == Kinds.Fraction && !constant.Json.AsSpan().ContainsAny('.', 'E') ? Kinds.Number : constant.Kind,
        UnknownValue unknown => unknown.Kinds != Kinds.All ? unknown.Kinds : unknown.Type?.Kinds ?? Kinds.All,
        ChoiceValue choice => choice.Options.Aggregate(Kinds.None, (kinds, option) => kinds | KindsOf(option)),
        ListValue => Kinds.Array,
        ObjectValue owner => owner.Class is null ? Kinds.Object : owner.Type?.Kinds ?? Kinds.All,
        _ => Kinds.All,
    };

    public SentValue Body(Symbolic body) => Plain(body) switch
    {
        EncodedValue { IsForm: true } form => Query([], [form]),
        EncodedValue encoded => Describe(encoded.Content, encoded.Naming, 0),
        TextValue text when IsForm(text) == false => new UrlVariants(null, 0).Of(text) is [var only] ? JsonTemplate.Read(only, siteOf(text)) : SentValue.Unknown,
        TextValue text => Texts.Start(text).Contains('=', StringComparison.Ordinal) ? Query([], [text]) : SentValue.Unknown,
        ChoiceValue choice => mergesChoices ? Union([.. choice.Options.Select(Body)]) : SentValue.Unknown,
        ObjectValue fields => Describe(fields, Serializer.Plain, 0),
        ListValue list => Describe(list, Serializer.Plain, 0),
        UnknownValue { Type.Class: not null } typed => Describe(typed, Serializer.Plain, 0),
        _ => SentValue.Unknown,
    };

    /// <summary>The parameters in the alternative query strings of a URL, and in further values.</summary>
    public SentValue Query(IReadOnlyList<TextPiece[]> strings, IEnumerable<Symbolic?> more)
    {
        List<SentValue> parts = [.. strings.Count == 0 ? [] : (SentValue[])[Union([.. strings.Select(QueryString)])], .. more.OfType<Symbolic>().Select(Parameters)];
        return All(parts);
    }

    private static Symbolic Plain(Symbolic value) => ChoiceValue.WithoutNull(Interpreter.Settled(value)) is var plain && plain is LibraryValue library ? library.AsText() : plain;

    /// <summary>The members of C#'s anonymous objects are named by the serialiser, as those of a class are. A dictionary's keys are not.</summary>
    private static FieldName Named(FieldName name, Serializer naming) => name is { Form: NameForm.Key or NameForm.Shorthand, Place.File.Language: Language.CSharp }
        ? name with { Text = naming.Rename?.Invoke(name.Text) ?? name.Text, Matching = naming.Matching }
        : name;

    private static SentValue All(List<SentValue> parts) => new()
    {
        Kinds = Kinds.Object,
        IsComplete = parts.TrueForAll(part => part.IsComplete),
        Fields = [.. parts.SelectMany(part => part.Fields).Reverse().DistinctBy(field => field.Name.Text).Reverse()],
        Site = parts.Select(part => part.Site).LastOrDefault(site => site.Exists),
    };

    /// <summary>One value for alternatives: a field that only some have is conditional.</summary>
    private static SentValue Union(SentValue[] options) => options is [var only] ? only : new SentValue
    {
        Kinds = options.Aggregate(Kinds.None, (kinds, option) => kinds | option.Kinds),
        IsComplete = options.All(option => option.IsComplete),
        Lacks = name => options.All(option => option.IsComplete || option.Lacks?.Invoke(name) == true),
        Fields = [.. options.SelectMany(option => option.Fields).GroupBy(field => field.Name.Text).Select(same => new SentField(
            same.First().Name, Union([.. same.Select(field => field.Value)]), same.Count() < options.Length || same.Any(field => field.IsConditional)))],
        Site = options.Select(option => option.Site).FirstOrDefault(site => site.Exists),
    };

    private SentValue Parameters(Symbolic value) => Plain(value) switch
    {
        ConstantValue { Kind: Kinds.Null } => SentValue.Nothing,
        EncodedValue { Naming: var naming, Content: ObjectValue { Class: not null } typed } => Describe(typed, naming, 0),
        EncodedValue encoded => Parameters(encoded.Content),
        TextValue text => Union([.. new UrlVariants(null, 0).Of(text).Select(QueryString)]),
        ChoiceValue choice => mergesChoices ? Union([.. choice.Options.Select(Parameters)]) : SentValue.Unknown,
        ListValue pairs => All([.. pairs.Items.Select(pair => pair is ListValue { Items: [var key, var item] } && Interpreter.NameOf(key) is { } name
            ? new SentValue { IsComplete = true, Fields = [new SentField(name, Describe(item, Serializer.Plain, 1), pairs.IsOpen)] } : SentValue.Unknown), pairs.IsOpen ? SentValue.Unknown : SentValue.Nothing]),
        var other => Describe(other, Serializer.Plain, 0),
    };

    private SentValue QueryString(TextPiece[] pieces)
    {
        var parts = new List<SentValue>();
        for (var rest = (TextPiece[]?)pieces; rest is not null;)
        {
            (var pair, rest) = SplitUrl.Cut(rest, '&');
            var (key, value) = SplitUrl.Cut(pair, '=');
            if (key is [{ Text: { } text } piece])
            {
                var name = new FieldName(Uri.UnescapeDataString(text.TrimStart('?')), piece.Written, piece.Written.End - piece.Written.Start == text.Length ? NameForm.Quoted : NameForm.Implied);
                var sent = value is [{ Hole: { } hole }, ..] ? new SentValue { Identity = hole, Literal = hole is ConstantValue { Kind: not Kinds.Null } constant && value.Length == 1 ? Value.Of(constant.Json) : default }
                    : value is [{ Text: { } literal }] ? new SentValue { Kinds = Kinds.String, Literal = Value.Of(Uri.UnescapeDataString(literal)) } : SentValue.Unknown;

                // A hole after known text may be more of the query, as in "?a=1" + rest.
                parts.Add(new SentValue { IsComplete = value is not [_, .., { Hole: not ConstantValue }], Fields = [new SentField(name, sent)], Site = siteOf(piece) });
            }
            else if (key.Length > 0)
            {
                parts.Add(key is [{ Hole: EncodedValue encoded }] ? Parameters(encoded) : SentValue.Unknown);
            }
        }

        return All(parts);
    }

    private SentValue Describe(Symbolic value, Serializer naming, int depth)
    {
        var site = depth == 0 ? siteOf(value) : default;
        switch (Interpreter.Settled(value))
        {
            case var _ when depth > Deepest || ++_values > MostValues:
                return SentValue.Unknown;
            case ChoiceValue choice:
                return mergesChoices || depth > 0 ? Union([.. ChoiceValue.WithoutNull(choice).Options.Select(option => Describe(option, naming, depth + (option is ChoiceValue ? 1 : 0)))]) : SentValue.Unknown;
            case ObjectValue { Class: not null } or UnknownValue when value.Type is { HasKnownFields: true } type && (value is UnknownValue || type.Scope.Module.File.Language != Language.JavaScript):
                return Typed(value, type, naming, depth, site);
            case ObjectValue { Class: null } owner:
                return new SentValue
                {
                    Kinds = Kinds.Object,
                    IsComplete = !owner.IsOpen && (mergesChoices || !owner.Fields.Values.Any(slot => slot.IsConditional)),
                    Fields = [.. owner.Fields.Values.Where(slot => slot is { Name: not null } && slot.Value != ConstantValue.Absent && (mergesChoices || !slot.IsConditional))
                        .Select(slot => new SentField(Named(slot.Name!, naming), Describe(slot.Present, naming, depth + 1), slot.IsConditional))],
                    Lacks = mergesChoices && owner.Form is { } form ? form.Lacks : null,
                    Site = site,
                    Identity = owner,
                };

            // A field that starts as an empty list may be given anything later.
            case ListValue { Items: [], Type: null } blank when depth > 0:
                return new SentValue { Identity = blank };
            case ListValue list:
                return new SentValue { Kinds = Kinds.Array, Items = [.. list.Items.Take(8).Select(item => Describe(item, naming, depth + 1))], Site = site, Identity = list };
            case LibraryValue library when library.AsText() is ObjectValue or ListValue:
                return Describe(library.AsText(), naming, depth + 1);

            // Whether null is sent, or drops the field, depends on the serialiser.
            case ConstantValue { Kind: Kinds.Null }:
                return new SentValue { Identity = value };
            case var other:
                return new SentValue
                {
                    Kinds = KindsOf(other),
                    Literal = other is ConstantValue constant ? Value.Parse(constant.Json) : other.Literal is { } text ? Value.Of(text) : default,
                    Site = site,
                    Identity = other,
                };
        }
    }

    private SentValue Typed(Symbolic value, TypeReference type, Serializer naming, int depth, Place site)
    {
        var instance = value as ObjectValue;
        var fields = new List<SentField>();
        foreach (var field in type.Fields)
        {
            var slot = instance?.Fields.GetValueOrDefault(field.Syntax.Name.Value);
            var isSet = slot is not null && slot.Value != ConstantValue.Absent;
            var isOptional = field.Syntax.Traits.HasFlag(Traits.Optional) || type.IsPartial;
            if (isSet || !isOptional || instance is not { IsOpen: false } || type.Scope.Module.File.Language != Language.Go)
            {
                var sent = isSet && slot!.Present is not (UnknownValue { Type: null } or PayloadValue) ? slot.Present
                    : !isSet && instance is { IsOpen: false } && field.Syntax.Type is { IsNullable: true } ? ConstantValue.Null : new UnknownValue(null, field.Type);
                fields.Add(new SentField(field.DeclaredName(naming), Describe(sent, naming, depth + 1), isSet ? slot!.IsConditional : isOptional || instance is not null));
            }
        }

        // What code adds to a value of an interface, or what a getter computes, is sent too.
        var hasOthers = value is UnknownValue { Members: { } members } && members.Keys.Any(name => type.Field(name) is null);
        var hasGetters = type.Class!.Lineage.SelectMany(part => part.Members).Any(member => member.Traits.HasFlag(Traits.Rest) || (member.Traits & (Traits.Getter | Traits.Ignored | Traits.Static)) == Traits.Getter);
        return new SentValue { Kinds = Kinds.Object, IsComplete = !hasOthers && !hasGetters, Fields = fields, Site = site, Identity = value };
    }
}
