using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Pact;

/// <summary>Takes a user's value apart into a plain example, and the rules and generators of the templates in it, by their paths.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
internal sealed class RuleCollector(PactOptions options)
{
    private readonly List<Template> _met = [];
    private readonly OrderedDictionary<string, List<Matcher>> _matchers = [];
    private readonly OrderedDictionary<string, ValueGenerator> _generators = [];

    public List<MatchingRule> Rules => [.. _matchers.Where(entry => entry.Value.Count > 0).Select(entry => new MatchingRule(PactCategory.Body, entry.Key, entry.Value))];

    public List<GeneratorRule> Generators => [.. _generators.Select(entry => new GeneratorRule(PactCategory.Body, entry.Key, entry.Value))];

    /// <exception cref="PlumblineException">The chosen version lacks a matcher, or one is given what it cannot take.</exception>
    public Value Collect(object? example, string path = "$") =>
        example is Template template ? Expand(template, path) : Walk(TemplateConverter.Serialize(example, options.Serializer, _met), path);

    /// <summary>Takes a template's own rules, and none from inside its example.</summary>
    public void Add(Template template, string path)
    {
        if (options.Specification < template.Since)
        {
            throw new PlumblineException($"{template.Name} needs Pact specification {template.Since}, and this pact is {options.Specification}");
        }

        Add(path, template.Matchers);
        if (template.Generator is { } generator)
        {
            _generators[path] = generator;
        }
    }

    private void Add(string path, params IEnumerable<Matcher> matchers)
    {
        if (!RuleWriter.IsPortable(path))
        {
            throw new PlumblineException($"{path}: other Pact tools cannot read a rule for this key; leave the value plain, and put Match.Like around the object that holds it");
        }

        var all = (_matchers.GetValueOrDefault(path) ?? []).Union(matchers).ToList();
        _matchers[path] = all.Count(matcher => matcher is TypeMatcher) > 1 ? all.FindAll(matcher => matcher != new TypeMatcher()) : all;
    }

    private Value Walk(Value json, string path) => json.Kind switch
    {
        ValueKind.Object => Value.ObjectOf([.. json.Members.Select(member => (member.Name, Walk(member.Value, RulePath.Append(path, member.Name))))]),
        ValueKind.Array => Value.ArrayOf([.. json.Items.Select((item, index) => Walk(item, $"{path}[{index}]"))]),
        _ => TemplateConverter.MarkedBy(json, _met) is { } template ? Expand(template, path) : json,
    };

    private Value Expand(Template template, string path)
    {
        Add(template, path);
        return template.Shape switch
        {
            TemplateShape.Item => Value.ArrayOf(Enumerable.Repeat(Collect(template.Example, path + "[*]"), Math.Max(((TypeMatcher)template.Matchers[0]).Min ?? 1, 1))),
            TemplateShape.Member => Value.ObjectOf([((string)template.Example!, Collect(template.Each, path + ".*"))]),
            TemplateShape.Variants => Variants((object?[])template.Example!, path),
            TemplateShape.EachKey or TemplateShape.EachValue => Each(template, path),
            _ when template.Generator is ProviderStateGenerator state => Typed(state, Collect(template.Example, path), path),
            _ => Collect(template.Example, path),
        };
    }

    private Value Typed(ProviderStateGenerator state, Value example, string path)
    {
        _generators[path] = state with { DataType = example.Kind == ValueKind.String ? "STRING" : null };
        return example;
    }

    private Value Variants(object?[] items, string path)
    {
        var (examples, variants) = (new List<Value>(), new List<ArrayVariant>());
        foreach (var item in items)
        {
            var inner = new RuleCollector(options);
            examples.Add(inner.Collect(item));
            variants.Add(new ArrayVariant(variants.Count, inner.Rules, inner.Generators));
        }

        Add(path, new ArrayContainsMatcher(variants));
        return Value.ArrayOf(examples);
    }

    private Value Each(Template template, string path)
    {
        var (example, inner) = (Collect(template.Example, path), new RuleCollector(options));
        var (one, isForKeys) = (inner.Collect(template.Each), template.Shape == TemplateShape.EachKey);
        if (example.Count == 0 || (isForKeys && example.Kind != ValueKind.Object))
        {
            throw new PlumblineException($"{template.Name} needs as its example {(isForKeys ? "an object" : "an object or a list")} that is not empty, not {JsonText.Brief(example)}");
        }

        var (rules, isList) = (inner.Rules, example.Kind == ValueKind.Array);
        var every = path + (isList ? "[*]" : ".*");
        if (isForKeys || rules is [{ Key: "$" }])
        {
            Add(path, isForKeys ? new EachKeyMatcher(inner._matchers["$"], one) : new EachValueMatcher(rules[0].Matchers, one));
        }
        else
        {
            // Under eachValue the reference drops every deeper rule, so those are said with wildcards instead.
            Add(path, isList ? new TypeMatcher() : new ValuesMatcher());
            rules.ForEach(rule => Add(every + rule.Key[1..], rule.Matchers));
        }

        foreach (var rule in isForKeys ? [] : inner.Generators)
        {
            _generators[every + rule.Key[1..]] = rule.Generator;
        }

        return example;
    }
}
