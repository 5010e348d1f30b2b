namespace Plumbline.Consumers;

/// <summary>What the words of a chain have said so far.</summary>
internal sealed record ChaiChain(TestLog Log, Symbolic Actual, Place Start)
{
    public bool IsNegated { get; init; }

    /// <summary>True after <c>include</c>, where a list of keys or members need not be whole.</summary>
    public bool IsPartial { get; init; }

    public bool WantsAny { get; init; }
}

/// <summary>What <c>expect(value).to</c> gives in Vitest and Chai. Most of its words are Jest's matchers under other names.</summary>
internal sealed class ChaiSubject(ChaiChain chain) : LibraryValue
{
    public override Symbolic? Member(Interpreter interpreter, string name, Place place)
    {
        var call = new Invocation(interpreter, place, []);
        return name switch
        {
            "not" => new ChaiSubject(chain with { IsNegated = true }),
            "include" or "includes" or "contain" or "contains" => new ChaiSubject(chain with { IsPartial = true }),
            "any" => new ChaiSubject(chain with { WantsAny = true }),
            "length" or "lengthOf" => new ChaiSubject(chain with { Actual = interpreter.Member(chain.Actual, "length", place) }),
            "ok" => As("toBeTruthy", call),
            "true" or "false" => As("toBe", call, ConstantValue.Of(name == "true")),
            "null" => As("toBeNull", call),
            "undefined" => As("toBeUndefined", call),
            "exist" => As("toBe", call, new MatcherValue(Expectation.Equal(Value.Null).Negated())),
            "empty" => As("toHaveLength", call, ConstantValue.Of(0)),
            _ => this,
        };
    }

    public override Symbolic? Call(Invocation call)
    {
        var probes = chain.Log.Probes(call.Interpreter);
        switch (call.Name)
        {
            case "property" when call[0] is { Literal: { } name }:
                As("toHaveProperty", call);
                return new ChaiSubject(new(chain.Log, call.Interpreter.Member(chain.Actual, name, call.NamePlace), chain.Start));
            case "status":
                return new ChaiSubject(chain with { Actual = call.Interpreter.Member(chain.Actual, "status", call.NamePlace) }).As("toBe", call);
            case "keys" or "members" when probes.Expected(call.Name == "members" || call[0] is ListValue ? call[0] : new ListValue(call.Arguments.Select(argument => argument.Value))) is ListOf all:
                List<Expectation> each = [.. all.Items.Select(item => new Includes(item))];
                return As("toBe", call, new MatcherValue(chain.WantsAny ? new AnyOf(each) : chain.IsPartial ? new AllOf(each) : Lenses.Unordered(Lenses.Listed(all))));
            case "within":
                return As("toBe", call, new MatcherValue(new AllOf([Expectation.Compared(">=", probes.Expected(call[0])), Expectation.Compared("<=", probes.Expected(call[1]))])));
        }

        return As(call.Name switch
        {
            "equal" or "equals" or "eq" or "eql" => "toEqual",
            "a" or "an" or "instanceOf" or "instanceof" => "toBeTypeOf",
            "include" or "includes" or "contain" or "contains" => call[0] is ObjectValue ? "toMatchObject" : "toContain",
            "length" or "lengthOf" => "toHaveLength",
            "above" or "gt" or "greaterThan" => "toBeGreaterThan",
            "least" or "gte" => "toBeGreaterThanOrEqual",
            "below" or "lt" or "lessThan" => "toBeLessThan",
            "most" or "lte" => "toBeLessThanOrEqual",
            "closeTo" or "approximately" => "toBeCloseTo",
            "oneOf" => "toBeOneOf",
            "match" => "toMatch",
            _ => "",
        }, call);
    }

    private ChaiSubject As(string matcher, Invocation call, Symbolic? argument = null)
    {
        new JestSubject(chain.Log, chain.Actual, chain.Start, chain.IsNegated).Call(call with { Name = matcher, Arguments = argument is null ? call.Arguments : [new(argument)] });
        return this;
    }
}
