namespace Plumbline.Schema;

internal ref partial struct Evaluator
{
    private bool CheckObject<TMode>(SchemaNode schema, ObjectRules rules, int index, Marks marks)
        where TMode : struct, IMode
    {
        var nodes = _nodes;
        var count = nodes[index].Length;
        if ((!TMode.Collects && count < rules.Required.Length)
            || (count < rules.MinProperties && !Fail<TMode>(schema, "minProperties", index))
            || (count > rules.MaxProperties && !Fail<TMode>(schema, "maxProperties", index)))
        {
            return false;
        }

        var names = rules.Names;
        var looksFurther = rules.AdditionalProperties is not null || rules.PatternProperties.Length > 0 || rules.PropertyNames is not null;
        var required = 0;
        for (int key = index + 1, position = 0; position < count; position++)
        {
            var isDeclared = false;
            if (names.Find(_document, nodes[key], nodes[key].Hash) is { } known)
            {
                required += known.RequiredCount;
                if (known.Schema is not null)
                {
                    if (!Check<TMode>(known.Schema, key + 1, default))
                    {
                        return false;
                    }

                    isDeclared = true;
                    marks.Mark(position);
                }
            }

            if (looksFurther && !CheckByName<TMode>(schema, rules, key, isDeclared, marks, position))
            {
                return false;
            }

            key = nodes[key + 1].IsContainer ? nodes[key + 1].Start : key + 2;
        }

        return (required == rules.Required.Length || (TMode.Collects && RecordMissing(schema, rules, index)))
            && (rules.DependentRequired.Length == 0 || CheckCompanions<TMode>(schema, rules, index));
    }

    private bool CheckByName<TMode>(SchemaNode schema, ObjectRules rules, int key, bool isDeclared, Marks marks, int position)
        where TMode : struct, IMode
    {
        if (rules.PropertyNames is { } names && !Check<YesOrNo>(names, key, default) && !(TMode.Collects && RecordBadName(schema, names, key)))
        {
            return false;
        }

        foreach (var (pattern, matched) in rules.PatternProperties)
        {
            if (pattern.IsMatch(_document.TextOf(_nodes[key])))
            {
                if (!Check<TMode>(matched, key + 1, default))
                {
                    return false;
                }

                isDeclared = true;
                marks.Mark(position);
            }
        }

        if (isDeclared || rules.AdditionalProperties is null)
        {
            return true;
        }

        marks.Mark(position);
        return CheckExtra<TMode>(schema, "additionalProperties", rules.AdditionalProperties, key, key + 1);
    }

    private bool CheckCompanions<TMode>(SchemaNode schema, ObjectRules rules, int index)
        where TMode : struct, IMode
    {
        foreach (var (name, companions) in rules.DependentRequired)
        {
            foreach (var companion in Has(index, name) ? companions : [])
            {
                if (!Has(index, companion) && !(TMode.Collects
                    && Record(schema, "dependentRequired", index, $"expected the property {JsonText.Quote(companion)} beside {JsonText.Quote(name)}, found none")))
                {
                    return false;
                }
            }
        }

        return true;
    }

    // Scans rather than use the document's index of large objects, which would allocate.
    private readonly bool Has(int index, string name)
    {
        var bytes = name.Length <= 256 ? stackalloc byte[name.Length * 3] : new byte[name.Length * 3];
        bytes = bytes[..Utf8Text.Encode(name, bytes)];
        return _document.ScanForMember(index, bytes, NameHash.Of(bytes)) >= 0;
    }

    private bool RecordMissing(SchemaNode schema, ObjectRules rules, int index)
    {
        foreach (var name in rules.Required)
        {
            if (!At(index)[name].Exists)
            {
                Record(schema, "required", index, $"expected the required property {JsonText.Quote(name)}, found none");
            }
        }

        return true;
    }

    private bool RecordBadName(SchemaNode schema, SchemaNode names, int key)
    {
        var reason = Collect(names, key, default)[0];
        return Record(schema, "propertyNames", key, $"the name is refused: {reason.Message ?? ViolationText.Describe(reason, hidesValue: false)}");
    }
}
