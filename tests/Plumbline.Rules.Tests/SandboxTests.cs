using System.Text;

namespace Plumbline.Rules.Tests;

public sealed class SandboxTests
{
    private static readonly ScriptLimits Small = new() { MemoryBytes = 16 * 1024 * 1024, Time = TimeSpan.FromMinutes(1) };

    [Theory]
    [InlineData("null")]
    [InlineData("""{"a":[1,2.5,true,null,"é😀"],"__proto__":{"b":1}}""")]
    [InlineData("\"\\ud800\"")]
    public void A_value_comes_back_as_it_went_in(string json)
    {
        using var sandbox = new Sandbox();

        Assert.Equal(Value.Parse(json), sandbox.Compile(Source("value => value"))(Value.Parse(json)));
    }

    [Fact]
    public void Undefined_crosses_both_ways()
    {
        using var sandbox = new Sandbox();

        Assert.False(sandbox.Compile(Source("value => value === undefined ? undefined : 1"))(default(Value)).Exists);
    }

    [Theory]
    [InlineData("System")]
    [InlineData("importNamespace")]
    [InlineData("clrHelper")]
    [InlineData("require")]
    [InlineData("process")]
    [InlineData("fetch")]
    [InlineData("Atomics")]
    [InlineData("ShadowRealm")]
    [InlineData("console.log.GetType")]
    public void Nothing_leads_outside(string name)
    {
        using var sandbox = new Sandbox();

        Assert.Equal("undefined", sandbox.Compile(Source($"() => typeof {name}"))().GetString());
    }

    [Theory]
    [InlineData("eval('1')", "disabled")]
    [InlineData("(() => {}).constructor('return 1')", "disabled")]
    [InlineData("import fs from 'fs'", "import")]
    public void No_other_code_is_loaded(string script, string cause)
    {
        using var sandbox = new Sandbox();

        Assert.Contains(cause, Assert.Throws<PlumblineException>(() => sandbox.Run(Source(script))).Cause);
    }

    [Theory]
    [InlineData("let a = 1;\nlet b = ;", "s.js:2:9: Unexpected token ';'")]
    [InlineData("// é\r\n  missing();", "s.js:2:3: missing is not defined")]
    [InlineData("function f() {\n  throw new Error('no');\n}\nf();", "s.js:2:9: no")]
    [InlineData("\n'x'.repeat(1e9);", "s.js:2:")]
    public void An_error_has_its_place(string script, string message)
    {
        using var sandbox = new Sandbox();

        Assert.StartsWith(message, Assert.Throws<PlumblineException>(() => sandbox.Run(Source(script))).Message);
    }

    [Theory]
    [InlineData("const kept = []; for (;;) kept.push({ kept });")]
    [InlineData("let text = 'x'; for (;;) text += text;")]
    [InlineData("'x'.repeat(5e8)")]
    [InlineData("''.padEnd(5e8)")]
    [InlineData("new Array(1e9).fill(0)")]
    [InlineData("Array.from({ length: 1e9 })")]
    [InlineData("new Array(4e5).join('x'.repeat(1000))")]
    [InlineData("'x'.repeat(2e4).replaceAll('x', 'y'.repeat(2e4))")]
    [InlineData("'x'.repeat(2e4).replace(/x/g, 'y'.repeat(2e4))")]
    [InlineData("JSON.stringify(new Array(1e3).fill('y'.repeat(1e4)))")]
    [InlineData("''.concat(...new Array(2e4).fill('y'.repeat(2e4))).indexOf('z')")]
    [InlineData("new ArrayBuffer(1e9)")]
    [InlineData("new Float64Array(1e8)")]
    [InlineData("new (new Uint8Array(1).constructor)(1e9)")]
    public void Memory_is_refused_before_much_is_taken(string body)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("limit of 16 MB", CauseOf(body, Small));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10L * Small.MemoryBytes);
    }

    [Theory]
    [InlineData("const f = () => 1 + f(); f();")]
    [InlineData("const f = () => f(); f();")]
    [InlineData("const o = { get a() { return this.a + 1; } }; o.a;")]
    [InlineData("let a = []; for (let i = 0; i < 2e5; i++) a = [a]; return a;")]
    [InlineData("let a = []; for (let i = 0; i < 2e5; i++) a = [a]; String(a);")]
    [InlineData("let a = []; for (let i = 0; i < 2e5; i++) a = [a]; a.flat(Infinity);")]
    public void Endless_depth_is_an_error(string body) => Assert.Matches("too deeply|call stack|depth", CauseOf(body, Small with { MemoryBytes = 1 << 28 }));

    [Fact]
    public void Source_that_nests_too_deeply_is_an_error()
    {
        using var sandbox = new Sandbox();

        Assert.Throws<PlumblineException>(() => sandbox.Run(Source(new string('[', 200_000))));
    }

    [Fact]
    public void A_script_cannot_catch_the_limit_on_statements() =>
        Assert.Contains("limit of 5000 statements", CauseOf("for (;;) try { for (;;); } catch {}", Small with { Statements = 5000 }));

    [Fact]
    public void Time_is_limited()
    {
        using var sandbox = new Sandbox(new ScriptLimits { Statements = int.MaxValue, MemoryBytes = int.MaxValue, Time = TimeSpan.FromSeconds(0.2) });

        Assert.Contains("limit of 0.2 s", Assert.Throws<PlumblineException>(() => sandbox.Run(Source("for (;;);"))).Cause);
    }

    [Theory]
    [InlineData("/^(a+)+\\1$/")]
    [InlineData("new RegExp('^(a+)+\\\\1$', 'u')")]
    public void A_match_is_limited(string pattern) =>
        Assert.Contains("regular expression passed its limit of 0.05 s",
            CauseOf($"{pattern}.test('a'.repeat(60) + '!')", new() { RegexTime = TimeSpan.FromSeconds(0.05) }));

    [Fact]
    public void Guarded_built_ins_work_as_usual()
    {
        using var sandbox = new Sandbox();
        var function =
            sandbox.Compile(Source("() => ['ab'.repeat(2), '7'.padStart(3, '0'), [...Uint8Array.of(1, 2).map(n => n * 2)], new Uint8Array(2) instanceof Uint8Array]"));

        Assert.Equal("""["abab","007",[2,4],true]""", function().ToString());
    }

    [Fact]
    public void Threads_share_one_state()
    {
        using var sandbox = new Sandbox();
        var next = sandbox.Compile(Source("let count = 0; () => ++count"));

        Assert.Equal(500, Enumerable.Range(0, 500).AsParallel().WithDegreeOfParallelism(8).Select(_ => next()).Distinct().Count());
    }

    [Fact]
    public void The_console_and_defined_functions_reach_the_caller()
    {
        var log = new StringWriter();
        using var sandbox = new Sandbox(log: log);
        sandbox.Define("pair", Value.ArrayOf);

        sandbox.Run(Source("console.log('got', pair(1, { a: 2 }), undefined)"));

        Assert.Equal("got [1,{\"a\":2}] undefined\n", log.ToString());
    }

    private static SourceText Source(string text) => new("s.js", Encoding.UTF8.GetBytes(text));

    /// <summary>Also shows that the sandbox works afterwards.</summary>
    private static string CauseOf(string body, ScriptLimits limits)
    {
        using var sandbox = new Sandbox(limits);
        var function = sandbox.Compile(Source($"fail => {{ if (fail) {{ {body} }} return 'fine'; }}"));

        var error = Assert.Throws<PlumblineException>(() => function(Value.True));

        Assert.Equal("fine", function(Value.False).GetString());
        return error.Cause;
    }
}
