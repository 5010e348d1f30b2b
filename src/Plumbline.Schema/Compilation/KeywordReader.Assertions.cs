namespace Plumbline.Schema;

// The keywords that test a value themselves.
internal sealed partial class KeywordReader
{
    private bool ReadAssertion(Value value)
    {
        switch (_keyword)
        {
            case "type":
                ReadType(value);
                break;
            case "enum" when Expect(value, ValueKind.Array, "an array"):
                node.Enum = new ValueSet(value.Items.Select(AsDeclaredType));
                break;
            case "const" when Since(SchemaDialect.Draft6):
                node.Const = new ValueSet([AsDeclaredType(value)]);
                break;
            case "minimum" when Expect(value, ValueKind.Number, "a number"):
                _ = _source["exclusiveMinimum"u8].IsTrue ? Number.ExclusiveMinimum = value.GetNumber() : Number.Minimum = value.GetNumber();
                break;
            case "maximum" when Expect(value, ValueKind.Number, "a number"):
                _ = _source["exclusiveMaximum"u8].IsTrue ? Number.ExclusiveMaximum = value.GetNumber() : Number.Maximum = value.GetNumber();
                break;
            case "exclusiveMinimum" when IsExclusiveBound(value):
                Number.ExclusiveMinimum = value.GetNumber();
                break;
            case "exclusiveMaximum" when IsExclusiveBound(value):
                Number.ExclusiveMaximum = value.GetNumber();
                break;
            case "multipleOf" when (value.Kind == ValueKind.Number && value.GetNumber().Sign > 0) || Refuse(value, "a number above 0"):
                Number.MultipleOf = value.GetNumber();
                break;
            case "minLength" when IsCount(value, out var count):
                String.MinLength = count;
                break;
            case "maxLength" when IsCount(value, out var count):
                String.MaxLength = count;
                break;
            case "pattern" when Expect(value, ValueKind.String, "a string") && ReadPattern(value) is { } pattern:
                String.Pattern = pattern;
                break;
            case "minItems" when IsCount(value, out var count):
                Array.MinItems = count;
                break;
            case "maxItems" when IsCount(value, out var count):
                Array.MaxItems = count;
                break;
            case "uniqueItems" when Expect(value, ValueKind.Boolean, "true or false"):
                Array.UniqueItems = value.IsTrue;
                break;
            case "minContains" when Since(SchemaDialect.Draft201909) && IsCount(value, out var count):
                Array.MinContains = count;
                break;
            case "maxContains" when Since(SchemaDialect.Draft201909) && IsCount(value, out var count):
                Array.MaxContains = count;
                break;
            case "minProperties" when IsCount(value, out var count):
                Object.MinProperties = count;
                break;
            case "maxProperties" when IsCount(value, out var count):
                Object.MaxProperties = count;
                break;

            // A Swagger 2.0 parameter is its own schema, and its "required" is a boolean.
            case "required" when value.Kind != ValueKind.Boolean || _dialect.OpenApi != SchemaDialect.OpenApi20 || !_source["in"u8].Exists:
                Object.Required = Names(value);
                break;
            case "dependentRequired" when Since(SchemaDialect.Draft201909) && Expect(value, ValueKind.Object, "an object"):
                Object.DependentRequired = [.. Object.DependentRequired, .. value.Members.Select(member => (member.Name, Names(member.Value)))];
                break;
            default:
                return false;
        }

        return true;
    }

    private void ReadType(Value value)
    {
        var kinds = Kinds.None;
        foreach (var name in value.Kind == ValueKind.Array ? [.. value.Items] : (Value[])[value])
        {
            // An unquoted null in YAML is the null value, and nobody means anything else by it.
            var named = name.Kind == ValueKind.Null && (value.Kind == ValueKind.Array || compiler.IsLenient) ? Kinds.Null
                : _dialect.IsEarlyOpenApi && name.AsString() == "file" ? Kinds.String
                : KindNames.Parse(name.AsString());
            if (named == Kinds.None)
            {
                Refuse(name, "null, boolean, integer, number, string, array or object");
                return;
            }

            kinds |= named;
        }

        if (kinds != Kinds.None || Refuse(value, "a type or a list of at least one"))
        {
            node.Types = kinds;
            node.Format = value.Kind == ValueKind.String && value.Utf8.SequenceEqual("file"u8) ? "binary" : node.Format;
            node.NeedsPlainInteger = _dialect.Draft == SchemaDialect.Draft4;
        }
    }

    // In a contract, `type: string, enum: [1.0, 200, true]` means the texts: as written, no value could ever pass.
    private Value AsDeclaredType(Value listed) =>
        _dialect.OpenApi is not null && listed.Kind is ValueKind.Number or ValueKind.Boolean && _source["type"u8].AsString() == "string"
            ? Value.Of(listed.AsText()!)
            : listed;

    private bool IsExclusiveBound(Value value)
    {
        // Contracts mix the two forms up, and neither can be mistaken for the other.
        var isDraft4 = _dialect.Draft == SchemaDialect.Draft4;
        var takesBoth = compiler.IsLenient || _dialect.IsEarlyOpenApi;
        return value.Kind switch
        {
            ValueKind.Boolean when isDraft4 || takesBoth => false,
            ValueKind.Number when !isDraft4 || takesBoth => true,
            var kind => Refuse(value, isDraft4 ? "true or false in draft 4" : "a number", kind == ValueKind.Boolean ? "; a boolean is draft 4's form" : ""),
        };
    }

    private bool IsCount(Value value, out int count)
    {
        var isCount = (value.IsInteger && value.GetNumber().Sign >= 0) || Refuse(value, "a whole number of 0 or more");
        count = isCount ? value.GetNumber().ToCount() : 0;
        return isCount;
    }

    private Pattern? ReadPattern(Value source)
    {
        var (pattern, error) = compiler.ParsePattern(source.GetString());
        if (pattern is null)
        {
            compiler.Flaw(new PlumblineException($"{JsonText.Brief(source)} is not an ECMA-262 regular expression: {error}", source.Location));
        }

        return pattern;
    }

    private string[] Names(Value list)
    {
        const string Wanted = "an array of property names";
        return Expect(list, ValueKind.Array, Wanted)
            ? [.. list.Items.Where(name => (compiler.IsLenient && name.AsText() is not null) || Expect(name, ValueKind.String, Wanted))
                .Select(name => name.AsText()!).Distinct()]
            : [];
    }
}
