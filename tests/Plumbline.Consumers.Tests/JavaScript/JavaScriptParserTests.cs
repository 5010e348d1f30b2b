using System.Text;

namespace Plumbline.Consumers.Tests;

public class JavaScriptParserTests
{
    private const string Varied = """
        #!/usr/bin/env node
        import axios, { type AxiosInstance as Http } from "axios"
        import * as qs from 'qs' with { type: 'js' }
        export * from './models'
        export { a as default, b } from './other'
        type Keys<T> = { readonly [K in keyof T as `get${K & string}`]-?: T[K] extends (infer U extends string)[] ? U : never }
        export function over(a: string): void
        export function over(this: Window, a?: any, ...rest: number[]): asserts a is string {}
        @Injectable({ root: true })
        export abstract class Api<in out T = {}> extends Base<T> implements A, B {
          static #count = 0; static { Api.#count **= 2 }
          [key: string]: unknown
          get = async <R,>({ id = 1 }: Args, next?: (x: R) => void): Promise<R> => id ? (next) : x => /[/'](")/g.test(`a${`b${x}`}`)
          constructor(@Inject() private readonly http: Http) { super() }
          abstract find(): void
          async *[Symbol.asyncIterator]() { outer: for await (const [, b] of this.pages!) do continue outer; while (b >>= 1) }
        }
        const view = <List<Item> a-b="it's\" {...rest} ok>don't // {items.map(i => <><li key={i?.[0] ?? .5} /></>)}{/* no */}</List> satisfies Node
        """;

    [Fact]
    public void Every_kind_of_declaration_is_read()
    {
        var body = Parse(Varied, "a.tsx").Body;

        Assert.Equal(
            ["default axios", "AxiosInstance Http", " qs", "* ", "a default", "b b"],
            body.OfType<ImportSyntax>().Select(import => $"{import.Member} {import.Name}"));
        Assert.Equal([Traits.Optional, Traits.Rest], body.OfType<FunctionSyntax>().Single().Parameters.Select(parameter => parameter.Traits));
        Assert.Equal(["#count", "static {}", "get", "constructor", "[]"], body.OfType<ClassSyntax>().Single().Members.Select(member => (member as FieldSyntax)?.Name.Value ?? ((FunctionSyntax)member).Name));
        var props = (ObjectSyntax)((CallSyntax)body.OfType<VariableSyntax>().Single().Value!).Arguments[0];
        Assert.Equal(["a-b", null, "ok", "children"], props.Entries.Select(entry => (entry.Key as TextSyntax)?.Value));
    }

    [Theory]
    [InlineData("a.ts", "f<T>(x)", "Call")]
    [InlineData("a.js", "f<T>(x)", "Binary")]
    [InlineData("a.ts", "a < b || c > (d)", "Binary")]
    [InlineData("a.ts", "<User>(x).y", "Cast")]
    [InlineData("a.ts", "<T>(x: T) => x", "Function")]
    [InlineData("a.js", "<T>(x) y</T>", "Call")]
    [InlineData("a.ts", "a ? (b) : c => d", "Conditional")]
    [InlineData("a.ts", "a ? (b): c => d : e", "Conditional")]
    [InlineData("a.js", "a ?.5 : 1..toFixed()", "Conditional")]
    [InlineData("a.js", "a / b / c", "Binary")]
    [InlineData("a.js", "a\n(b)", "Call")]
    [InlineData("a.js", "a\n++b", "Name Assign")]
    [InlineData("a.js", "a = () => {}\n[b] = c", "Assign Assign")]
    [InlineData("a.js", "if (a) /'/.test(b)", "If")]
    [InlineData("a.js", "return\na", "Jump Name")]
    [InlineData("a.ts", "type\nA = async\nlet.x; module.exports = declare", "Name Assign Member Assign")]
    [InlineData("a.ts", "let a: Map<K, Set<V>>= b as const, c!: new () => T", "Variable Variable")]
    [InlineData("a.ts", "namespace A { export const b = 1 } declare module 'x' { interface C {} }", "Variable Block")]
    [InlineData("a.js", "for (var k in a || b); for (a.b in c); for (;;);", "ForEach Loop Block")]
    public void What_is_ambiguous_is_read_as_the_language_reads_it(string name, string source, string kinds) =>
        Assert.Equal(kinds, string.Join(' ', Parse(source, name).Body.Select(node => node.GetType().Name[..^"Syntax".Length])));

    [Theory]
    [InlineData("readonly User[] | null", "Array<User>?")]
    [InlineData("| 'a' | 'b' | undefined", "string?")]
    [InlineData("A & B | (-1)[]", "Union<Intersection<A,B>,Array<number>>")]
    [InlineData("api.Page<T['x'], typeof fetch>", "api.Page<any,typeof fetch>")]
    public void A_type_keeps_what_tells_a_payload(string written, string expected)
    {
        static string Show(TypeSyntax type) =>
            type.Name + (type.Arguments.Length > 0 ? $"<{string.Join(',', type.Arguments.Select(Show))}>" : "") + (type.IsNullable ? "?" : "");

        Assert.Equal(expected, Show(((AliasSyntax)Parse($"type X = {written}", "a.ts").Body[0]).Type));
    }

    [Fact]
    public void The_pieces_of_a_template_keep_their_places()
    {
        const string source = "`/users/${user . id}?a=1`";

        var parts = ((TemplateSyntax)Parse(source, "a.js").Body[0]).Parts;

        Assert.Equal(["/users/", "user . id", "?a=1"], parts.Select(part => source[part.Start..part.End]));
    }

    [Fact]
    public void Broken_code_is_a_syntax_error_and_nothing_worse()
    {
        var random = new Random(1);
        var outcomes = Enumerable.Range(0, 400).Select(round => random.Next(Varied.Length - 9) is var at && round % 4 == 0 ? Varied[..at] : Varied.Remove(at, random.Next(1, 9)))
            .Select(source => Record.Exception(() => Parse(source, "a.tsx"))).OfType<Exception>().ToList();

        Assert.NotEmpty(outcomes);
        Assert.All(outcomes, outcome => Assert.IsType<SyntaxException>(outcome));
        Assert.Throws<SyntaxException>(() => Parse(new string('(', 100_000), "a.js"));
    }

    private static ModuleSyntax Parse(string source, string name) => Parsers.Parse(new SourceFile(name, Language.JavaScript, Encoding.UTF8.GetBytes(source)));
}
